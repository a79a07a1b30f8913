package dev.stoker.queues;

import dev.stoker.connect.Session;
import dev.stoker.connect.redis.ProjectRedis;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerHome;
import dev.stoker.queues.job.Counts;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.job.NewJob;
import dev.stoker.queues.job.QueuedJob;
import dev.stoker.queues.plan.Action;
import dev.stoker.queues.plan.Outcome;
import dev.stoker.queues.store.QueueStore.Failure;
import dev.stoker.testing.CommandRun;
import dev.stoker.testing.TestProject;
import dev.stoker.testing.TestRedis;
import dev.stoker.testing.database.TestDatabase;
import dev.stoker.testing.database.TestSessions;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A project with one real back end, and the queue {@code default} in it. */
public final class QueueFixture implements AutoCloseable {
    public enum Kind {
        STW,
        CIQ_REDIS,
        SQLITE,
        POSTGRES,
        MARIADB
    }

    public final TestProject files;
    public final StokerHome home;
    public final TestRedis redis;
    public TestDatabase.Created database;
    private final Path temp;
    private Session session;

    public QueueFixture(Kind kind, Path temp) {
        this(kind, temp, TestRedis.empty());
    }

    public QueueFixture(Kind kind, Path temp, TestRedis redis) {
        this.temp = temp;
        this.redis = redis;
        files = TestProject.in(temp.resolve("app")).file(".env", "CI_ENVIRONMENT = development\n");
        home = StokerHome.under(temp.resolve("home"));
        if (kind == Kind.STW) {
            installed(ProjectRedis.STW_PACKAGE, "v0.1.22")
                    .files
                    .config("RedisQueue", "public $host = '127.0.0.1'; public $port = " + redis.port() + ";");
            return;
        }
        TestDatabase sql = kind == Kind.CIQ_REDIS ? TestDatabase.SQLITE : TestDatabase.valueOf(kind.name());
        String id = switch (sql) {
            case SQLITE -> "id INTEGER PRIMARY KEY AUTOINCREMENT";
            case POSTGRES -> "id BIGSERIAL PRIMARY KEY";
            case MARIADB -> "id BIGINT UNSIGNED AUTO_INCREMENT PRIMARY KEY";
        };
        String small = sql == TestDatabase.MARIADB ? "TINYINT UNSIGNED" : "SMALLINT";
        String common = id
                + ", queue VARCHAR(64) NOT NULL, payload TEXT NOT NULL, priority VARCHAR(64) NOT NULL DEFAULT 'default', ";
        database = sql.create(temp)
                .execute(
                        "CREATE TABLE app_queue_jobs (" + common + "status " + small + " NOT NULL DEFAULT 0, attempts "
                                + small + " NOT NULL DEFAULT 0, available_at INT NOT NULL, created_at INT NOT NULL)",
                        "CREATE INDEX lanes ON app_queue_jobs (queue, priority, status, available_at)",
                        "CREATE TABLE app_queue_jobs_failed (" + common
                                + "\"connection\" VARCHAR(64) NOT NULL, exception TEXT NOT NULL, failed_at INT NOT NULL)",
                        "CREATE INDEX failures ON app_queue_jobs_failed (queue)");
        database.configure(files, "'DBPrefix' => 'app_'")
                .config("Queue", """
                public string $defaultHandler = '%s';
                public array $redis = ['host' => '127.0.0.1', 'port' => %d, 'prefix' => 'sh[o]p:'];
                public array $queuePriorities = ['default' => ['high', 'default']];
                public array $jobHandlers = ['email' => \\App\\Jobs\\Email::class, 'report' => \\App\\Jobs\\Report::class];
                """.formatted(kind == Kind.CIQ_REDIS ? "redis" : "database", redis.port()));
        installed(ProjectRedis.CIQ_PACKAGE, "v1.0.0");
    }

    public QueueFixture installed(String name, String version) {
        files.file("composer.lock", "{\"packages\":[{\"name\":\"" + name + "\",\"version\":\"" + version + "\"}]}");
        return this;
    }

    public Session session() {
        if (session == null) {
            session = TestSessions.open(files.open(), temp.resolve("home"));
        }
        return session;
    }

    public Queues queues() {
        return Queues.open(session(), home);
    }

    public JobQueue queue() {
        return queues().sources().get(0).queue("default");
    }

    public JobQueue queueAt(long time) {
        return queues().at(time).sources().get(0).queue("default");
    }

    public CommandRun run(String verb, Object... arguments) {
        return CommandRun.of(
                home,
                Stream.concat(Stream.of("queues", verb, "--project", files.root()), Stream.of(arguments))
                        .toArray());
    }

    public static List<NewJob> numbered(int count) {
        return IntStream.range(0, count)
                .mapToObj(number -> new NewJob("email", "{\"n\":" + number + "}"))
                .toList();
    }

    public static List<QueuedJob> jobs(JobQueue queue, JobState... states) {
        return queue.page(JobFilter.of(states), 0, 100_000, Progress.NONE).rows();
    }

    public static String counts(JobQueue queue) {
        return Counts.byState(queue.exactTotals(Progress.NONE).counts());
    }

    public static Outcome all(JobQueue queue, Action action, JobState... states) {
        return queue.plan(action, JobFilter.of(states), Progress.NONE).apply(Progress.NONE);
    }

    /** Fails every ready job for good, as a worker would. */
    public static void failReady(JobQueue queue, Function<QueuedJob, String> error) {
        long now = queue.source().now();
        for (QueuedJob ready : jobs(queue, JobState.READY)) {
            queue.store()
                    .settle(
                            queue.store().take(ready, now).orElseThrow(),
                            new Failure(error.apply(ready), 0, "Job.php:0", 1, null),
                            now);
        }
    }

    public static void fail(JobQueue queue, String payload, String error) {
        queue.publish(new NewJob("email", payload));
        failReady(queue, job -> error);
    }

    /** A record of the Redis queue package, created and last changed at this time. */
    public static String stwRecord(String id, String status, long time) {
        return "{\"id\":\"%1$s\",\"type\":\"email\",\"data\":\"{\\\"to\\\":\\\"%1$s@example.com\\\"}\",\"created_at\":%3$d,\"process_at\":%3$d,\"attempts\":3,\"max_attempts\":3,\"status\":\"%2$s\",\"error\":\"Mailbox %1$s is full\",\"updated_at\":%3$d}"
                .formatted(id, status, time);
    }

    /** Writes failures of the Redis queue package directly, numbered from the oldest. */
    public void stwFailures(int count) {
        for (int from = 0; from < count; from += 1000) {
            redis.client()
                    .lpush(
                            "default:failed",
                            IntStream.range(from, Math.min(count, from + 1000))
                                    .mapToObj(number -> stwRecord("job" + number, "failed", 1000))
                                    .toArray(String[]::new));
        }
    }

    @Override
    public void close() {
        if (session != null) {
            session.close();
        }
    }
}
