package dev.stoker.queues.stw;

import static dev.stoker.queues.QueueFixture.all;
import static dev.stoker.queues.QueueFixture.counts;
import static dev.stoker.queues.QueueFixture.jobs;
import static dev.stoker.queues.QueueFixture.stwRecord;
import static dev.stoker.queues.job.JobState.FAILED;
import static dev.stoker.queues.job.JobState.READY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.connect.redis.ProjectRedis;
import dev.stoker.core.Progress;
import dev.stoker.queues.JobFilter;
import dev.stoker.queues.JobQueue;
import dev.stoker.queues.QueueFixture;
import dev.stoker.queues.Queues;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.job.NewJob;
import dev.stoker.queues.job.QueuedJob;
import dev.stoker.queues.job.RetryOptions;
import dev.stoker.queues.job.Times;
import dev.stoker.queues.plan.Action;
import dev.stoker.queues.plan.Outcome;
import dev.stoker.queues.plan.Plan;
import dev.stoker.queues.source.QueueSettings;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import redis.clients.jedis.Jedis;

class StwStoreTest {
    private static final long NOW = 1_767_268_800;

    @TempDir
    Path temp;

    private QueueFixture fixture;
    private Jedis redis;
    private JobQueue queue;

    @BeforeEach
    void open() {
        fixture = new QueueFixture(QueueFixture.Kind.STW, temp);
        redis = fixture.redis.client();
        queue = fixture.queueAt(NOW);
    }

    @AfterEach
    void close() {
        fixture.close();
    }

    @Test
    void publishesTheRecordThatPhpWould() {
        String id = queue.publish(new NewJob("é/😀", "{\"a\":1}", 60, ""));

        assertThat(UUID.fromString(id).version()).isEqualTo(4);
        assertThat(redis.zscore("default", id)).isEqualTo(NOW + 60.0);
        assertThat(redis.hget("default:jobs", id))
                .isEqualTo(
                        "{\"id\":\"" + id
                                + "\",\"type\":\"\\u00e9\\/\\ud83d\\ude00\",\"data\":\"{\\\"a\\\":1}\",\"created_at\":1767268800,"
                                + "\"process_at\":1767268860,\"attempts\":0,\"max_attempts\":3,\"status\":\"pending\",\"error\":null,\"updated_at\":1767268800}");
    }

    @Test
    void dataIsAnArrayForTheFirstReleasesAndBecomesTextAfterAnUpgrade() {
        JobQueue old = fixture.installed(ProjectRedis.STW_PACKAGE, "v0.1.3").queueAt(NOW);
        String first = old.publish(new NewJob("email", "{\"a\": 1}"));
        assertThatThrownBy(() -> old.publish(new NewJob("email", "text"))).hasMessageContaining("not valid JSON");
        String second = fixture.installed(ProjectRedis.STW_PACKAGE, "dev-main")
                .queueAt(NOW)
                .publish(new NewJob("email", "{\"a\":1}"));
        assertThat(redis.hmget("default:jobs", first, second))
                .allMatch(record -> record.contains("\"data\":{\"a\":1},"));

        QueueFixture.failReady(old, job -> "No");
        all(fixture.installed(ProjectRedis.STW_PACKAGE, "v0.1.22").queueAt(NOW), Action.RETRY, FAILED);
        assertThat(redis.hget("default:jobs", first)).contains("\"data\":\"{\\\"a\\\":1}\",");
    }

    @Test
    void findsANameWithAColonAndLeavesForeignKeysAlone() {
        queue.source().queue("task:email").publish(new NewJob("email", "[]"));
        redis.set("visits", "42");
        redis.zadd("scores", 1, "ana");
        redis.hset("site:jobs", "open", "3");
        redis.lpush("logins:failed", "ana");
        Queues queues = fixture.queues()
                .change(settings -> settings.with(new QueueSettings.AddedQueue("stw", "visits"))
                        .with(new QueueSettings.AddedQueue("stw", "later")));

        assertThat(queues.sources().get(0).discover(Progress.NONE))
                .extracting(JobQueue::name)
                .containsExactly("default", "later", "task:email");
        for (String name : List.of("visits", "scores", "site", "logins")) {
            JobQueue foreign = queue.source().queue(name);
            assertThatThrownBy(foreign::clear).hasMessageContaining("not a job queue");
            assertThatThrownBy(() -> foreign.publish(new NewJob("email", "[]")))
                    .hasMessageContaining("not a job queue");
            assertThatThrownBy(() -> all(foreign, Action.REPAIR, JobState.values()))
                    .hasMessageContaining("not a job queue");
        }
        assertThat(redis.exists("visits", "scores", "site:jobs", "logins:failed"))
                .isEqualTo(4);
    }

    @Test
    void aKeyOfTheWrongTypeStopsAWriteBeforeItBegins() {
        fixture.stwFailures(1);
        redis.set("default", "another program's");

        assertThatThrownBy(() -> all(queue, Action.RETRY, FAILED))
                .hasMessageContaining("the key default holds a string");
        assertThatThrownBy(queue::clear).hasMessageContaining("the key default holds a string");
        assertThat(redis.keys("*")).containsExactlyInAnyOrder("default", "default:failed");
    }

    @Test
    void aJobThatIsNotJsonIsListedAsText() {
        queue.publish(new NewJob("email", "[]"));
        redis.zadd("default", 5, "cut");
        redis.hset("default:jobs".getBytes(StandardCharsets.UTF_8), new byte[] {'c', 'u', 't'}, new byte[] {
            '{', '"', (byte) 0xe9
        });
        redis.lpush("default:lost", "{\"id\":\"cut\"}", "{\"id\":\"other\"}");

        assertThat(jobs(queue, JobState.values()))
                .extracting(QueuedJob::payload)
                .containsExactly("[]", "{\"\uFFFD");
        assertThat(all(queue, Action.REPAIR, JobState.MISSING_DATA).done()).isOne();
        assertThat(counts(queue)).isEqualTo("1 ready");
        assertThat(redis.lrange("default:lost", 0, -1)).containsExactly("{\"id\":\"other\"}");
    }

    @Test
    void anOldJobWarnsOfExpiryAndCanBeGivenAFreshCreationTime() {
        redis.lpush(
                "default:failed",
                stwRecord("old", "failed", NOW - 2 * Times.DAY),
                stwRecord("new", "failed", NOW - 3600));
        Plan plan = queue.plan(Action.RETRY, JobFilter.of(FAILED).withIds(List.of("old")), Progress.NONE);

        assertThat(plan.expiryWarning()).startsWith("1 job was created more than a day ago");
        plan.apply(new RetryOptions(false, true, null), Progress.NONE);
        assertThat(jobs(queue, READY)).extracting(QueuedJob::createdAt).containsExactly(NOW);
        assertThat(queue.plan(Action.RETRY, JobFilter.of(FAILED), Progress.NONE).expiring())
                .isZero();
    }

    @Test
    void retryWaitsUntilAPhpWorkerHasFinishedFailingTheJob() {
        redis.lpush("default:failed", stwRecord("a", "failed", NOW));
        redis.hset("default:jobs", "a", stwRecord("a", "processing", NOW));

        assertThat(all(queue, Action.RETRY, FAILED)).isEqualTo(new Outcome(Action.RETRY, 0, 0, 1, 0));
        redis.hdel("default:jobs", "a");
        assertThat(all(queue, Action.RETRY, FAILED).done()).isOne();
    }

    @Test
    void deletingAFailureTakesItsCopyButNotARunningJob() {
        for (String id : List.of("copied", "running")) {
            redis.lpush("default:failed", stwRecord(id, "failed", 1000));
            redis.hset("default:jobs", id, stwRecord(id, "failed", 1000));
        }
        redis.zadd("default:processing", (double) NOW, "running");
        redis.hset("default:jobs", "only-here", stwRecord("only-here", "failed", 1000));

        assertThat(counts(queue)).isEqualTo("1 processing, 3 failed");
        assertThat(all(queue, Action.DELETE, FAILED).done()).isEqualTo(3);
        assertThat(redis.hkeys("default:jobs")).containsExactly("running");
    }

    @Test
    void aReaderMissesNoJobWhileWorkersTakeFromTheFront() {
        queue.publish(QueueFixture.numbered(3000), Progress.NONE);
        List<String> seen = new ArrayList<>();

        queue.each(
                JobFilter.of(READY),
                false,
                Progress.NONE,
                job -> redis.zrem("default", job.id()) > 0 && seen.add(job.id()));

        assertThat(seen).hasSize(3000).doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void anyMixtureOfEntriesIsReadAndAnySubsetIsTakenOut(int seed) {
        Random random = new Random(seed);
        List<String> failed = new ArrayList<>();
        for (int number = 0; number < 600; number++) {
            String id = "job" + number;
            switch (random.nextInt(8)) {
                case 0 -> redis.lpush("default:failed", "{\"id\":\"" + id + "\",\"error\":\"x\",\"failed_at\":1}");
                case 1 ->
                    redis.lpush("default:failed", stwRecord(id, "failed", 1).substring(0, random.nextInt(80)));
                case 2, 3, 4 -> {
                    redis.lpush(
                            "default:failed",
                            id,
                            "email",
                            stwRecord("inner", "failed", 1),
                            "1",
                            "2",
                            "3",
                            "3",
                            "failed",
                            "",
                            "9");
                    failed.add(0, id);
                }
                default -> {
                    redis.lpush("default:failed", stwRecord(id, "failed", 1));
                    failed.add(0, id);
                }
            }
        }
        assertThat(jobs(queue, FAILED)).extracting(QueuedJob::id).isEqualTo(failed);
        List<QueuedJob> everything = jobs(queue, FAILED, JobState.FAILED_STUB, JobState.DAMAGED);
        assertThat(everything).hasSize(600);

        // The second plan's positions are out of date once the first is applied.
        List<QueuedJob> deleted = everything.stream()
                .filter(job -> job.state() != JobState.DAMAGED && random.nextInt(3) == 0)
                .toList();
        List<QueuedJob> retried = jobs(queue, FAILED).stream()
                .filter(job -> random.nextInt(seed) == 0)
                .toList();
        Plan second = queue.plan(Action.RETRY, retried);
        assertThat(queue.plan(Action.DELETE, deleted).apply(Progress.NONE).isComplete())
                .isTrue();
        second.apply(Progress.NONE);

        assertThat(jobs(queue, READY))
                .extracting(QueuedJob::id)
                .containsExactlyInAnyOrderElementsOf(retried.stream()
                        .filter(job -> !deleted.contains(job))
                        .map(QueuedJob::id)
                        .toList());
        assertThat(jobs(queue, FAILED, JobState.FAILED_STUB, JobState.DAMAGED))
                .extracting(job -> job.stored().text())
                .isEqualTo(everything.stream()
                        .filter(job -> !deleted.contains(job) && !retried.contains(job))
                        .map(job -> job.stored().text())
                        .toList());
    }
}
