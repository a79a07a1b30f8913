package dev.stoker.queues.ciq;

import static dev.stoker.queues.QueueFixture.all;
import static dev.stoker.queues.QueueFixture.counts;
import static dev.stoker.queues.QueueFixture.jobs;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.core.Progress;
import dev.stoker.queues.JobQueue;
import dev.stoker.queues.QueueFixture;
import dev.stoker.queues.QueueFixture.Kind;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.job.NewJob;
import dev.stoker.queues.job.QueuedJob;
import dev.stoker.queues.plan.Action;
import dev.stoker.queues.work.Worker;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CiqStoreTest {
    private static final String FAILED_ROW =
            "INSERT INTO app_queue_jobs_failed (connection, queue, payload, exception, failed_at) VALUES ('database', 'default', '%s', 'No', 1)";

    @TempDir
    Path temp;

    @Test
    void publishesTheRecordThatPhpWouldToRedis() {
        try (QueueFixture fixture = new QueueFixture(Kind.CIQ_REDIS, temp)) {
            fixture.files.config("App", "public string $appTimezone = 'Asia/Jakarta';");
            String id = fixture.queueAt(1_767_225_600).publish(new NewJob("email", "{\"to\": \"é\"}", 0, "high"));

            assertThat(fixture.redis.client().zrange("sh[o]p:queues:default:high", 0, -1))
                    .containsExactly(
                            "{\"id\":" + id
                                    + ",\"queue\":\"default\",\"payload\":{\"job\":\"email\",\"data\":{\"to\":\"\\u00e9\"},\"metadata\":[]},\"priority\":\"high\",\"status\":0,\"attempts\":0,"
                                    + "\"available_at\":{\"date\":\"2026-01-01 07:00:00.000000\",\"timezone_type\":3,\"timezone\":\"Asia\\/Jakarta\"}}");
        }
    }

    @Test
    void anOldReleaseGetsNoMetadataAndOnlyWhatItsWorkersCanRun() {
        try (QueueFixture fixture = new QueueFixture(Kind.MARIADB, temp)) {
            fixture.files.file("vendor/codeigniter4/queue/src/Payload.php", "<?php");
            JobQueue queue = fixture.queue();
            queue.publish(new NewJob("email", "[\"é/\"]"));

            assertThatThrownBy(() -> queue.publish(new NewJob("sms", "[]"))).hasMessageContaining("No handler");
            assertThatThrownBy(() -> queue.publish(new NewJob("email", "[]", 0, "low")))
                    .hasMessageContaining("no priority");
            assertThatThrownBy(() -> queue.publish(new NewJob("email", "\"text\"")))
                    .hasMessageContaining("object or list");
            assertThatThrownBy(() -> queue.publish(new NewJob("email", "[\"" + "é".repeat(40_000) + "\"]")))
                    .hasMessageContaining("65,535");
            assertThatThrownBy(() -> queue.source().queue("Mail").publish(new NewJob("email", "[]")))
                    .hasMessageContaining("not a name");
            assertThat(fixture.database.column("SELECT payload FROM app_queue_jobs"))
                    .containsExactly("{\"job\":\"email\",\"data\":[\"é\\/\"]}");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"CIQ_REDIS", "SQLITE"})
    void aRetriedChainGoesOnAndHigherPrioritiesComeFirst(Kind kind) {
        try (QueueFixture fixture = new QueueFixture(kind, temp)) {
            fixture.database.execute(
                    FAILED_ROW.formatted(
                            "{\"job\":\"email\",\"data\":[1],\"metadata\":{\"chainedJobs\":[{\"job\":\"email\",\"data\":[2],\"metadata\":[]},"
                                    + "{\"job\":\"report\",\"data\":[3],\"metadata\":{\"queue\":\"reports\",\"delay\":300}}]}}"));
            JobQueue queue = fixture.queue();
            all(queue, Action.RETRY, JobState.FAILED);
            queue.publish(new NewJob("email", "[0]", 0, "high"));
            List<String> ran = new ArrayList<>();

            new Worker(queue, new Worker.Options(List.of(), 1, 0, true), line -> {}).run(job -> {
                ran.add(job.payload());
                return Optional.empty();
            });

            assertThat(ran).containsExactly("[0]", "[1]", "[2]");
            assertThat(jobs(queue.source().queue("reports"), JobState.DELAYED))
                    .extracting(QueuedJob::payload)
                    .containsExactly("[3]");
        }
    }

    @Test
    void unreadableEntriesAreShownAndOtherProgramsKeysAreNot() {
        try (QueueFixture fixture = new QueueFixture(Kind.CIQ_REDIS, temp)) {
            fixture.database.execute(FAILED_ROW.formatted("{\"job\":"));
            fixture.redis.client().hset("sh[o]p:queues:default::reserved", "0", "{\"status\":1}");
            fixture.redis.client().zadd("sh[o]p:queues:default:default", 1, "rubbish");
            fixture.redis.client().zadd("sh[o]p:queues:default:delayed", 1, "{\"uuid\":\"of another framework\"}");
            fixture.redis
                    .client()
                    .zadd("shop:queues:other:default", 1, "{\"id\":1,\"queue\":\"other\",\"payload\":[]}");
            JobQueue queue = fixture.queue();

            assertThat(queue.source().discover(Progress.NONE))
                    .extracting(JobQueue::name)
                    .containsExactly("default");
            assertThat(counts(queue)).isEqualTo("1 failed, 2 damaged");
            assertThat(jobs(queue, JobState.FAILED))
                    .extracting(QueuedJob::payload)
                    .containsExactly("{\"job\":");
            assertThat(all(queue, Action.RETRY, JobState.FAILED).done()).isZero();
            assertThat(all(queue, Action.REPAIR, JobState.DAMAGED).done()).isEqualTo(2);
            queue.clear();
            assertThat(fixture.redis.client().dbSize()).isEqualTo(2);
        }
    }

    @Test
    void keptJobsAreListedAndDeleted() {
        try (QueueFixture fixture = new QueueFixture(Kind.CIQ_REDIS, temp)) {
            fixture.files.config(
                    "Queue",
                    "public string $defaultHandler = 'predis'; public bool $keepDoneJobs = true; public array $predis = ['port' => "
                            + fixture.redis.port() + "];");
            JobQueue queue = fixture.queue();
            queue.publish(QueueFixture.numbered(50), Progress.NONE);
            new Worker(queue, new Worker.Options(List.of(), 1, 0, true), line -> {}).run(job -> Optional.empty());

            assertThat(jobs(queue, JobState.DONE))
                    .hasSize(50)
                    .doesNotHaveDuplicates()
                    .allMatch(job -> job.stored().text().contains("\"status\":2"));
            assertThat(all(queue, Action.DELETE, JobState.DONE).done()).isEqualTo(50);
            assertThat(fixture.redis.client().dbSize()).isZero();
        }
    }

    @Test
    void aFailedRowStaysWhenItsJobCannotBePushed() {
        try (QueueFixture fixture = new QueueFixture(Kind.CIQ_REDIS, temp)) {
            QueueFixture.fail(fixture.queue(), "[]", "No");
            fixture.redis.client().set("sh[o]p:queues:default:default", "in the way");
            assertThatThrownBy(() -> all(fixture.queue(), Action.RETRY, JobState.FAILED))
                    .hasMessageContaining("holds a string");

            fixture.files.config("Queue", "public string $defaultHandler = 'rabbitmq';");
            assertThatThrownBy(() -> all(fixture.queue(), Action.RETRY, JobState.FAILED))
                    .hasMessageContaining("only its failures");
            assertThat(counts(fixture.queue())).isEqualTo("1 failed");
        }
    }
}
