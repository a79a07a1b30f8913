package dev.stoker.demo.queues;

import dev.stoker.connect.Environment;
import dev.stoker.connect.Session;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import dev.stoker.queues.JobFilter;
import dev.stoker.queues.JobQueue;
import dev.stoker.queues.QueueSource;
import dev.stoker.queues.Queues;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.job.QueuedJob;
import dev.stoker.queues.source.Backends;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Plays the demo's customers and workers, so that its queues move without PHP. */
public final class DemoTraffic {
    /** While this file exists. */
    public static final String SWITCH = "writable/demo-traffic.txt";

    private static final int CALM_DEPTH = 40;
    private static final Logger LOG = LoggerFactory.getLogger(DemoTraffic.class);

    private final Session session;
    private final QueueSource source;
    private final Random random = new Random();
    private final Map<String, QueuedJob> inHand = new HashMap<>();

    private final CountDownLatch stopped = new CountDownLatch(1);
    private final Thread thread = new Thread(this::run, "stoker-demo-traffic");

    private DemoTraffic(Session session, QueueSource source) {
        this.session = session;
        this.source = source;
    }

    /** Empty for every project but the demo, and for the demo too once it points at any server. */
    public static Optional<DemoTraffic> of(Session session, Queues queues) {
        boolean demo = isSwitchedOn(session)
                && session.environment().name().equals(Environment.LOCAL)
                && !session.environment().production()
                && session.isLocalFile();
        return queues.sources().stream()
                .filter(source -> demo && source.id().equals(Backends.CODEIGNITER))
                .filter(source -> source.store().traits().retryTarget().equals("database"))
                .findFirst()
                .map(source -> new DemoTraffic(session, source));
    }

    /** On a thread of its own, until it is stopped or switched off. */
    public void start() {
        thread.setDaemon(true);
        thread.start();
    }

    public boolean isRunning() {
        return thread.isAlive();
    }

    /** Waits for the step that is under way. */
    public void stop() {
        stopped.countDown();
        try {
            thread.join();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** All of it is one entry in the activity log. */
    private void run() {
        try {
            source.gate().run("Play the demo's queue traffic", () -> {
                while (rest() && isSwitchedOn(session)) {
                    step();
                }
                inHand.values().forEach(job -> source.store().settle(job, null, source.now()));
            });
        } catch (StokerException | CancellationException ended) {
            LOG.info("The demo's traffic has ended: {}", ended.toString());
        }
    }

    private boolean rest() {
        try {
            return !stopped.await(1, TimeUnit.SECONDS);
        } catch (InterruptedException interrupted) {
            return false;
        }
    }

    /** A second in the life of the shop. */
    private void step() {
        long now = source.now();
        for (ShopJob kind : List.of(ShopJob.RECEIPT, ShopJob.TRACKING, ShopJob.LABEL)) {
            if (random.nextInt(10) < (kind == ShopJob.RECEIPT ? 7 : 3)) {
                source.store().publish(kind.queue, List.of(kind.create(random, 0)), now);
            }
        }
        JobQueue emails = source.queue(ShopJob.RECEIPT.queue);
        work(emails, now);
        if (emails.totals().count(JobState.READY) > CALM_DEPTH && random.nextInt(10) < 4) {
            work(emails, now);
        }
        if (random.nextInt(3) == 0) {
            work(source.queue(ShopJob.LABEL.queue), now);
            work(source.queue(ShopJob.REPORT.queue), now);
        }
    }

    private void work(JobQueue queue, long now) {
        QueuedJob done = inHand.remove(queue.name());
        if (done != null) {
            boolean fails =
                    !done.type().equals(ShopJob.REPORT.type) && random.nextInt(done.attempts() == 0 ? 25 : 2) == 0;
            source.store().settle(done, fails ? ShopJob.failure(done, random, 2) : null, now);
        }
        take(queue, now).ifPresent(job -> inHand.put(queue.name(), job));
    }

    static Optional<QueuedJob> take(JobQueue queue, long now) {
        return queue.page(JobFilter.of(JobState.READY), 0, 1, Progress.NONE).rows().stream()
                .findFirst()
                .flatMap(ready -> queue.store().take(ready, now));
    }

    private static boolean isSwitchedOn(Session session) {
        return Files.exists(session.project().root().resolve(SWITCH));
    }
}
