package dev.stoker.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.stoker.core.Progress;
import dev.stoker.queues.JobFilter;
import dev.stoker.queues.JobQueue;
import dev.stoker.queues.QueueFixture;
import dev.stoker.queues.QueueFixture.Kind;
import dev.stoker.queues.job.Counts;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.job.JsonFields;
import dev.stoker.queues.job.NewJob;
import dev.stoker.queues.job.PhpJson;
import dev.stoker.queues.job.QueuedJob;
import dev.stoker.queues.plan.Action;
import dev.stoker.testing.Benchmarks;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import redis.clients.jedis.Jedis;

/** Compares bulk writes with one round trip for each command, and a queue of a million jobs with one of a thousand. */
class QueuesBenchmark {
    private static final int BULK = 20_000;
    private static final int ROUNDS = 9;

    /** One part at a time with {@code -Dpart=NAME}. */
    @ParameterizedTest
    @ValueSource(strings = {"bulk", "redis", "failures", "sqlite"})
    void inASmallHeap(String part, @TempDir Path temp) throws Exception {
        assumeTrue(System.getProperty("part", part).equals(part));
        Process run = new ProcessBuilder(Benchmarks.java(
                        "256m", QueuesBenchmark.class, part, temp, Integer.getInteger("jobs", 1_000_000)))
                .redirectErrorStream(true)
                .start();
        run.getInputStream().transferTo(System.out);
        assertThat(run.waitFor()).isZero();
    }

    public static void main(String[] args) throws Exception {
        Path temp = Path.of(args[1]);
        int large = Integer.parseInt(args[2]);
        try (QueueFixture stw = new QueueFixture(Kind.STW, temp.resolve("stw"));
                QueueFixture ciq = new QueueFixture(Kind.CIQ_REDIS, temp.resolve("ciq"));
                QueueFixture sqlite = new QueueFixture(Kind.SQLITE, temp.resolve("sqlite"))) {
            switch (args[0]) {
                case "bulk" -> bulk(stw);
                case "redis" ->
                    watched(stw.redis.client(), () -> {
                        scale("Redis queue", stw, large);
                        scale("CodeIgniter Queue on Redis", ciq, large);
                    });
                case "failures" -> watched(stw.redis.client(), () -> failures(stw, large));
                default -> scale("CodeIgniter Queue on SQLite", sqlite, large);
            }
        }
    }

    /** Redis's own log says how long it was held. That is wall-clock time, so a busy machine adds to it. */
    private static void watched(Jedis redis, Benchmarks.Work work) throws Exception {
        redis.configSet("slowlog-log-slower-than", "1000");
        redis.configSet("slowlog-max-len", "100000");
        work.run();
        double[] millis = redis.slowlogGet(100_000).stream()
                .mapToDouble(call -> call.getExecutionTime() / 1000.0)
                .toArray();
        Benchmarks.atMost("longest Redis call", DoubleStream.of(millis).max().orElse(0), 50, "ms");
        Benchmarks.figure("Redis calls of over 1 ms", millis.length, "calls");
        Benchmarks.figure(
                "Redis calls of over 50 ms",
                (double) DoubleStream.of(millis).filter(time -> time > 50).count(),
                "calls");
        assertThat(redis.info("commandstats")).doesNotContain("cmdstat_keys");
    }

    private static void bulk(QueueFixture fixture) throws Exception {
        JobQueue queue = fixture.queue();
        Jedis redis = fixture.redis.client();
        List<NewJob> jobs = QueueFixture.numbered(BULK);
        List<Benchmarks.Work> ways = List.of(
                () -> publishOneByOne(redis, jobs),
                () -> queue.publish(jobs, Progress.NONE),
                () -> retryOneByOne(redis),
                () -> QueueFixture.all(queue, Action.RETRY, JobState.FAILED));
        double[][] millis = new double[ways.size()][ROUNDS];
        double[][] processor = new double[ways.size()][ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            for (int way = 0; way < ways.size(); way++) {
                redis.flushAll();
                fixture.stwFailures(way < 2 ? 0 : BULK);
                double before = processorMillis(redis);
                millis[way][round] = Benchmarks.millis(ways.get(way));
                processor[way][round] = processorMillis(redis) - before;
                assertThat(List.of(redis.zcard("default"), redis.hlen("default:jobs"), redis.llen("default:failed")))
                        .containsExactly((long) BULK, (long) BULK, 0L);
            }
        }
        for (int way = 0; way < ways.size(); way += 2) {
            String what = (way == 0 ? "publish" : "retry all") + ", 20,000 jobs";
            Benchmarks.figure(what + ", one round trip a command", Benchmarks.median(millis[way]), "ms");
            Benchmarks.figure(what + ", Stoker", Benchmarks.median(millis[way + 1]), "ms");
            Benchmarks.atLeast(
                    what + ", speed-up",
                    Benchmarks.median(millis[way]) / Benchmarks.median(millis[way + 1]),
                    5,
                    "times");
            Benchmarks.figure(
                    what + ", speed-up in processor time",
                    Benchmarks.median(processor[way]) / Benchmarks.median(processor[way + 1]),
                    "times");
        }
    }

    /** Of this thread and Redis together. Unlike the clock, it says much the same on a busy machine. */
    private static double processorMillis(Jedis redis) {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e6
                + 1000
                        * redis.info("cpu")
                                .lines()
                                .filter(line -> line.matches("used_cpu_(sys|user):.*"))
                                .mapToDouble(line -> Double.parseDouble(line.substring(line.indexOf(':') + 1)))
                                .sum();
    }

    private static void publishOneByOne(Jedis redis, List<NewJob> jobs) {
        for (NewJob job : jobs) {
            String id = UUID.randomUUID().toString();
            redis.zadd("default", 1000, id);
            redis.hset(
                    "default:jobs",
                    id,
                    "{\"id\":\"" + id + "\",\"type\":\"email\",\"data\":"
                            + PhpJson.quote(job.payload(), PhpJson.Style.ESCAPED)
                            + ",\"created_at\":1000,\"process_at\":1000,\"attempts\":0,\"max_attempts\":3,\"status\":\"pending\",\"error\":null,\"updated_at\":1000}");
        }
    }

    private static void retryOneByOne(Jedis redis) {
        for (String record = redis.rpop("default:failed"); record != null; record = redis.rpop("default:failed")) {
            JsonFields job = JsonFields.of(record);
            redis.zadd("default", 2000, job.text("id"));
            redis.hset(
                    "default:jobs",
                    job.text("id"),
                    job.with(Map.of("status", "\"pending\"", "process_at", "2000", "updated_at", "2000")));
        }
    }

    /** The two queues take turns, so that a busy moment of the machine slows both. */
    private static void scale(String backend, QueueFixture fixture, int large) throws Exception {
        JobQueue big = fixture.queue();
        JobQueue small = big.source().queue("small");
        small.publish(QueueFixture.numbered(1000), Progress.NONE);
        for (int published = 0; published < large; published += 10_000) {
            big.publish(QueueFixture.numbered(10_000), Progress.NONE);
        }
        int looks = fixture.database == null || backend.endsWith("Redis") ? 300 : 15;
        double[][] millis = new double[2][looks];
        for (int look = 0; look < 2 * looks; look++) {
            JobQueue queue = look % 2 == 0 ? small : big;
            millis[look % 2][look / 2] = Benchmarks.millis(() -> {
                assertThat(queue.totals().all()).isGreaterThanOrEqualTo(1000);
                assertThat(queue.page(JobFilter.of(JobState.READY), 0, 100, Progress.NONE)
                                .rows())
                        .hasSize(100);
            });
        }
        String what = backend + ", totals and first page";
        Benchmarks.figure(what + " of 1,000 jobs", Benchmarks.median(millis[0]), "ms");
        Benchmarks.atMost(
                what + " of " + Counts.jobs(large) + " against that",
                Benchmarks.median(millis[1]) / Benchmarks.median(millis[0]),
                3,
                "times");
        Benchmarks.figure(
                backend + ", exact counts",
                Benchmarks.millis(
                        () -> assertThat(big.exactTotals(Progress.NONE).count(JobState.READY))
                                .isEqualTo(large)),
                "ms");
        big.clear();
    }

    private static void failures(QueueFixture fixture, int large) throws Exception {
        fixture.stwFailures(large);
        JobQueue queue = fixture.queue();
        List<QueuedJob> middle = queue.page(JobFilter.of(JobState.FAILED), large / 2, 100, Progress.NONE)
                .rows();
        Benchmarks.figure(
                "retry 100 from the middle of " + Counts.number(large) + " failures",
                Benchmarks.millis(() -> assertThat(queue.plan(Action.RETRY, middle)
                                .apply(Progress.NONE)
                                .done())
                        .isEqualTo(100)),
                "ms");
        Benchmarks.figure(
                "retry all the others",
                Benchmarks.millis(() -> assertThat(QueueFixture.all(queue, Action.RETRY, JobState.FAILED)
                                .done())
                        .isEqualTo(large - 100)),
                "ms");
        queue.clear();
    }
}
