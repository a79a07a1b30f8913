package dev.stoker.demo.queues;

import dev.stoker.connect.Connections;
import dev.stoker.connect.Environment;
import dev.stoker.connect.Session;
import dev.stoker.connect.link.Prompts;
import dev.stoker.connect.redis.ProjectRedis;
import dev.stoker.connect.secrets.Keychain;
import dev.stoker.core.StokerHome;
import dev.stoker.demo.DemoFiles;
import dev.stoker.demo.DemoPart;
import dev.stoker.project.Project;
import dev.stoker.queues.QueueSource;
import dev.stoker.queues.Queues;
import dev.stoker.queues.source.Backends;
import dev.stoker.queues.store.QueueStore;
import dev.stoker.queues.watch.History;
import dev.stoker.queues.watch.Sample;
import java.util.List;
import java.util.Random;
import org.jooq.DSLContext;

/** The shop's queues in SQLite: a backlog of mail that is draining, failures with a few causes, and a report whose worker died. */
public final class QueuesDemo implements DemoPart {
    private static final int BACKLOG = 180;
    private static final int WATCHED_SECONDS = 900;
    private static final int SAMPLE_SECONDS = 10;

    @Override
    public String step() {
        return "Queueing jobs";
    }

    @Override
    public void files(DemoFiles files) {
        files.bundle(QueuesDemo.class, "queues.txt").requires(ProjectRedis.CIQ_PACKAGE, "1.0.0", "CodeIgniter\\Queue");
    }

    @Override
    public void data(Project project, StokerHome home) {
        try (Session session = new Connections(project, home, Keychain.NONE).open(Environment.LOCAL, Prompts.NONE)) {
            Queues queues = Queues.open(session, home);
            QueueSource source = queues.source(Backends.CODEIGNITER);
            Random random = new Random(5);
            session.database().write("Create the demo's queues", sql -> {
                createTables(sql);
                addJobs(source, random);
                sql.execute(
                        "INSERT INTO queue_jobs (queue, payload, status, attempts, available_at, created_at) VALUES ('reports', ?, 1, 0, ?, ?)",
                        "{\"job\":\"sales-report\",\"data\":{\"days\":365,\"formats\":[\"pdf\"]}}",
                        source.now() - 5000,
                        source.now() - 5000);
                return true;
            });
            addHistory(new History(queues.historyFile(source)), source.now(), random);
        }
    }

    private static void createTables(DSLContext sql) {
        String shared =
                "id INTEGER PRIMARY KEY AUTOINCREMENT, queue VARCHAR NOT NULL, payload TEXT NOT NULL, priority VARCHAR NOT NULL DEFAULT 'default', ";
        sql.execute(
                "CREATE TABLE queue_jobs (" + shared
                        + "status TINYINT NOT NULL DEFAULT 0, attempts TINYINT NOT NULL DEFAULT 0, available_at INT NOT NULL, created_at INT NOT NULL)");
        sql.execute(
                "CREATE INDEX queue_priority_status_available_at ON queue_jobs (queue, priority, status, available_at)");
        sql.execute("CREATE TABLE queue_jobs_failed (" + shared
                + "connection VARCHAR NOT NULL, exception TEXT NOT NULL, failed_at INT NOT NULL)");
        sql.execute("CREATE INDEX queue_jobs_failed_queue ON queue_jobs_failed (queue)");
    }

    private static void addJobs(QueueSource source, Random random) {
        long now = source.now();
        QueueStore store = source.store();
        for (int left = 52; left > 0; left--) {
            ShopJob kind = left % 9 == 0 ? ShopJob.LABEL : left % 5 == 0 ? ShopJob.TRACKING : ShopJob.RECEIPT;
            long time = now - 120 - 3L * left * left;
            store.publish(kind.queue, List.of(kind.create(random, 0)), time);
            DemoTraffic.take(source.queue(kind.queue), now)
                    .ifPresent(job -> store.settle(job, ShopJob.failure(job, random, 1), time));
        }
        for (int left = BACKLOG; left > 0; left--) {
            ShopJob kind = left % 3 == 0 ? ShopJob.TRACKING : ShopJob.RECEIPT;
            store.publish(kind.queue, List.of(kind.create(random, 0)), now - left);
        }
        for (int hours = 1; hours <= 6; hours++) {
            store.publish(ShopJob.LABEL.queue, List.of(ShopJob.LABEL.create(random, 0)), now - hours);
            store.publish(ShopJob.REPORT.queue, List.of(ShopJob.REPORT.create(random, 3600L * hours * hours)), now);
        }
    }

    /** As if Stoker had watched a sale fill the mail queue. */
    private static void addHistory(History history, long now, Random random) {
        long depth = 0;
        for (int second = 0; second <= WATCHED_SECONDS; second += SAMPLE_SECONDS) {
            double rise = Math.max(0, Math.min(1, (second - 240) / 240.0));
            long next = Math.round(rise * rise * (3 - 2 * rise) * (BACKLOG + 0.4 * (WATCHED_SECONDS - second)))
                    + random.nextInt(5);
            long drained = Math.max(depth - next, rise > 0 ? 12 + random.nextInt(3) : 6 + random.nextInt(3));
            long time = now - WATCHED_SECONDS + second;
            long seconds = second == 0 ? 0 : SAMPLE_SECONDS;
            int labels = 2 + random.nextInt(3);
            history.add(
                    ShopJob.RECEIPT.queue,
                    new Sample(
                            time,
                            seconds,
                            next,
                            drained + next - depth,
                            drained,
                            rise > 0 && random.nextInt(6) == 0 ? 1 : 0));
            history.add(ShopJob.LABEL.queue, new Sample(time, seconds, 6, labels, labels, 0));
            history.add(ShopJob.REPORT.queue, new Sample(time, seconds, 0, 0, 0, 0));
            depth = next;
        }
        history.save(now);
    }
}
