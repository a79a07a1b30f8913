package dev.stoker.campaigns.delivery;

import dev.stoker.connect.link.UnreachableException;
import dev.stoker.connect.mail.Carrier;
import dev.stoker.connect.mail.Letter;
import dev.stoker.connect.mail.MailAddress;
import dev.stoker.connect.mail.Receipt;
import dev.stoker.connect.mail.Receipt.Fate;
import dev.stoker.connect.mail.Route;
import dev.stoker.core.StokerException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A run's connections. They open and deliver on threads of their own, and report back to the thread that owns this. */
final class CarrierPool implements AutoCloseable {
    private static final Duration AFTER_SURPLUS = Duration.ofSeconds(10);

    private final Route route;
    private final Pace pace;
    private final ExecutorService threads = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "stoker-mail");
        thread.setDaemon(true);
        return thread;
    });
    private final BlockingQueue<Runnable> reports = new LinkedBlockingQueue<>();
    private final Deque<Carrier> idle = new ArrayDeque<>();
    private final List<Parcel.Result> results = new ArrayList<>();
    private int busy;
    private int opening;
    private int setbacks;
    private long nextOpening = System.nanoTime();
    private @Nullable StokerException problem;
    private boolean closed;

    CarrierPool(Route route, Pace pace) {
        this.route = route;
        this.pace = pace;
    }

    int idle() {
        return idle.size();
    }

    int busy() {
        return busy;
    }

    /** Why no more should be sent in this run. */
    @Nullable
    StokerException problem() {
        return problem;
    }

    /** One connection at first and after a setback, so that a wrong password or a dead server is tried only once. */
    void grow() {
        int allowed = busy > 0 && setbacks == 0 ? pace.connections() : 1;
        while (idle.isEmpty() && busy + opening < allowed && System.nanoTime() - nextOpening >= 0) {
            opening++;
            threads.execute(this::open);
        }
    }

    void deliver(Parcel parcel) {
        Carrier carrier = idle.pop();
        busy++;
        threads.execute(() -> {
            Receipt receipt = new Receipt(Fate.UNCERTAIN, "Stoker failed while it was sending this message.");
            try {
                receipt = attempt(carrier, parcel);
            } finally {
                Parcel.Result result = new Parcel.Result(parcel, receipt);
                reports.add(() -> delivered(carrier, result));
            }
        });
    }

    /** Waits until something happens, and returns the results that came in. */
    List<Parcel.Result> await(long nanos) throws InterruptedException {
        for (Runnable report = reports.poll(nanos, TimeUnit.NANOSECONDS); report != null; report = reports.poll()) {
            report.run();
        }
        List<Parcel.Result> gathered = List.copyOf(results);
        results.clear();
        return gathered;
    }

    @Override
    public synchronized void close() {
        closed = true;
        reports.forEach(Runnable::run);
        idle.forEach(Carrier::close);
        threads.shutdown();
    }

    private void open() {
        try {
            Carrier carrier = route.carriers().get();
            synchronized (this) {
                if (closed) {
                    carrier.close();
                }
                reports.add(() -> {
                    opening--;
                    idle.add(carrier);
                });
            }
        } catch (RuntimeException failure) {
            reports.add(() -> notOpened(
                    failure instanceof StokerException known
                            ? known
                            : new StokerException(
                                    "Could not connect to " + route.description() + ".", "Try again.", failure)));
        }
    }

    private static Receipt attempt(Carrier carrier, Parcel parcel) {
        Letter letter = parcel.letter().get();
        return MailAddress.forSending(letter.to().address()).isEmpty()
                ? new Receipt(Fate.REFUSED, "This is not a valid e-mail address.")
                : carrier.deliver(letter);
    }

    private void notOpened(StokerException failure) {
        opening--;
        if (busy + idle.size() > 0) {
            // The server allows fewer connections than were asked for.
            nextOpening = System.nanoTime() + AFTER_SURPLUS.toNanos();
        } else if (failure instanceof UnreachableException) {
            setBack(failure);
        } else {
            problem = failure;
        }
    }

    private void delivered(Carrier carrier, Parcel.Result result) {
        busy--;
        results.add(result);
        if (carrier.isOpen()) {
            idle.push(carrier);
        } else {
            nextOpening = setbacks == 0 ? System.nanoTime() : nextOpening;
        }
        String said = "Sending to " + route.description() + " stopped: "
                + result.receipt().reply();
        switch (result.receipt().fate()) {
            case INTERRUPTED -> setBack(new UnreachableException(said, "Resume when the server is back."));
            case BLOCKED -> problem = new StokerException(said, "Correct the sender or the login, then resume.");
            // Going on could leave one uncertain message after another.
            case UNCERTAIN ->
                problem = new UnreachableException(
                        said, "Resume to mail the others. That message is not sent again unless you ask.");
            case ACCEPTED, REFUSED, DEFERRED -> setbacks = 0;
        }
    }

    /** Connections that break together count once. */
    private void setBack(StokerException cause) {
        if (setbacks > 0 && System.nanoTime() - nextOpening < 0) {
            return;
        }
        if (setbacks == pace.reconnectDelays().size()) {
            problem = Objects.requireNonNullElse(problem, cause);
        } else {
            nextOpening =
                    System.nanoTime() + pace.reconnectDelays().get(setbacks++).toNanos();
        }
    }
}
