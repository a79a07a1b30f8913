package dev.stoker.queues;

import static dev.stoker.queues.QueueFixture.all;
import static dev.stoker.queues.QueueFixture.counts;
import static dev.stoker.queues.QueueFixture.fail;
import static dev.stoker.queues.QueueFixture.failReady;
import static dev.stoker.queues.QueueFixture.jobs;
import static dev.stoker.queues.QueueFixture.numbered;
import static dev.stoker.queues.job.JobState.DELAYED;
import static dev.stoker.queues.job.JobState.FAILED;
import static dev.stoker.queues.job.JobState.READY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.connect.Session;
import dev.stoker.connect.gate.LockedException;
import dev.stoker.core.Progress;
import dev.stoker.queues.QueueFixture.Kind;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.job.NewJob;
import dev.stoker.queues.job.PhpJson;
import dev.stoker.queues.job.QueuedJob;
import dev.stoker.queues.job.RetryOptions;
import dev.stoker.queues.job.Times;
import dev.stoker.queues.plan.Action;
import dev.stoker.queues.plan.Outcome;
import dev.stoker.queues.plan.Plan;
import dev.stoker.queues.store.QueueStore.Failure;
import dev.stoker.queues.store.QueueStore.Settled;
import dev.stoker.queues.work.Worker;
import dev.stoker.testing.database.TestSessions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EveryBackendTest {
    @TempDir
    Path temp;

    private QueueFixture fixture;

    private JobQueue open(Kind kind) {
        fixture = new QueueFixture(kind, temp);
        return fixture.queue();
    }

    @AfterEach
    void close() {
        fixture.close();
    }

    @ParameterizedTest
    @EnumSource
    void aLongNumberShowsAndRetriesWithItsDigits(Kind kind) {
        JobQueue queue = open(kind);
        String payload = "{\"user\":248480010225057793,\"ratio\":1.0,\"none\":{}}";
        fail(queue, payload, "Gone");

        assertThat(PhpJson.readable(jobs(queue, FAILED).get(0).payload())).contains("\"user\": 248480010225057793,");
        assertThat(all(queue, Action.RETRY, FAILED).done()).isOne();
        assertThat(jobs(queue, READY)).extracting(QueuedJob::payload).containsExactly(payload);
        assertThat(counts(queue)).isEqualTo("1 ready");
    }

    @ParameterizedTest
    @EnumSource
    void aFailureAfterTheListWasShownSurvivesDeleteAll(Kind kind) {
        JobQueue queue = open(kind);
        Stream.of("[1]", "[2]", "[3]").forEach(payload -> fail(queue, payload, "Seen"));
        JobFilter shown = JobFilter.of(FAILED).upTo(queue.horizon());
        queue.plan(Action.DELETE, jobs(queue, FAILED).subList(2, 3)).apply(Progress.NONE);
        fail(queue, "[4]", "Before the click");
        Plan plan = queue.plan(Action.DELETE, shown, Progress.NONE);
        fail(queue, "[5]", "Before the answer");

        assertThat(plan.title()).isEqualTo("Delete 2 jobs in default");
        assertThat(plan.apply(Progress.NONE).done()).isEqualTo(2);
        assertThat(jobs(queue, FAILED)).extracting(QueuedJob::payload).containsExactly("[5]", "[4]");
    }

    @ParameterizedTest
    @EnumSource
    void pagesAndSearchesWithoutLosingOrRepeatingAJob(Kind kind) {
        JobQueue queue = open(kind);
        queue.publish(numbered(700), Progress.NONE);
        String id =
                queue.publish(new NewJob("report", "{\"link\":\"https:\\/\\/example.com\\/caf\\u00e9\"}", 3600, ""));

        List<QueuedJob> paged = new ArrayList<>(
                queue.page(JobFilter.of(READY), 0, 400, Progress.NONE).rows());
        paged.addAll(queue.page(JobFilter.of(READY), 400, 400, Progress.NONE).rows());

        assertThat(paged).extracting(QueuedJob::payload).hasSize(700).doesNotHaveDuplicates();
        for (String text : List.of("REPORT", "example.com/CAFÉ")) {
            assertThat(queue.page(JobFilter.of(READY, DELAYED).searching(text), 0, 10, Progress.NONE)
                            .rows())
                    .extracting(QueuedJob::id)
                    .containsExactly(id);
        }
        assertThat(queue.count(JobFilter.of(READY, DELAYED).searching(id), Progress.NONE))
                .isOne();
        assertThat(all(queue, Action.RUN_NOW, DELAYED).done()).isOne();
        assertThat(counts(queue)).isEqualTo("701 ready");
        assertThat(fixture.queueAt(queue.source().now() + 90).totals().oldestWait())
                .isGreaterThanOrEqualTo(90);
    }

    @ParameterizedTest
    @EnumSource
    void aGroupIsRetriedAndAJobIsEdited(Kind kind) {
        JobQueue queue = open(kind);
        queue.publish(numbered(12), Progress.NONE);
        failReady(
                queue,
                job -> job.payload().matches(".*[05]}")
                        ? "Disk full"
                        : "Order " + job.payload().hashCode() + " not found");
        List<FailureGroup> groups = queue.failureGroups("", Progress.NONE);

        assertThat(groups).extracting(FailureGroup::count).containsExactly(9L, 3L);
        queue.plan(
                        Action.RETRY,
                        JobFilter.of(FAILED).causedBy(groups.get(0).cause().key()),
                        Progress.NONE)
                .apply(Progress.NONE);
        assertThat(counts(queue)).isEqualTo("9 ready, 3 failed");
        assertThat(queue.count(JobFilter.of(FAILED).searching("disk FULL"), Progress.NONE))
                .isEqualTo(3);

        Plan one = queue.plan(Action.RETRY, List.of(groups.get(1).example()));
        one.apply(new RetryOptions(true, false, "{\"edited\":true}"), Progress.NONE);
        assertThat(jobs(queue, READY))
                .anyMatch(job -> job.payload().equals("{\"edited\":true}") && job.attempts() == 0);
        assertThat(one.apply(Progress.NONE)).isEqualTo(new Outcome(Action.RETRY, 0, 1, 0, 0));
    }

    @ParameterizedTest
    @EnumSource
    void aJobThatAWorkerTookSinceIsNotDeleted(Kind kind) {
        JobQueue queue = open(kind);
        queue.publish(numbered(2), Progress.NONE);
        Plan plan = queue.plan(Action.DELETE, JobFilter.of(READY), Progress.NONE);
        QueuedJob first = jobs(queue, READY).get(0);
        long now = queue.source().now();
        QueuedJob taken = queue.store().take(first, now).orElseThrow();

        assertThat(queue.store().take(first, now)).isEmpty();
        assertThat(plan.apply(Progress.NONE).summary()).isEqualTo("Deleted 1 job. Already gone or changed: 1.");

        all(fixture.queueAt(now + 600), Action.REPAIR, JobState.STUCK, JobState.RESERVED);
        assertThat(queue.store().settle(taken, new Failure("Late", 0, "", 1, null), now))
                .isEqualTo(Settled.TAKEN_AWAY);
        assertThat(counts(fixture.queueAt(now + 600))).isEqualTo("1 ready");
    }

    @ParameterizedTest
    @EnumSource
    void aWorkerBacksOffAsThePackageDoes(Kind kind) {
        long now = open(kind).source().now();
        fixture.queueAt(now).publish(new NewJob("email", "[]"));
        List<Long> pauses = new ArrayList<>();
        for (int attempt = 0; attempt < 3; attempt++) {
            JobQueue queue = fixture.queueAt(now);
            new Worker(queue, new Worker.Options(List.of(), 1, 0, true), line -> {})
                    .run(job -> Optional.of(new Failure("No", 7, "run:0", kind == Kind.STW ? null : 3, null)));
            for (QueuedJob job : jobs(queue, JobState.RETRYING)) {
                pauses.add(job.time() - now);
                now = job.time();
            }
        }

        assertThat(pauses).isEqualTo(kind == Kind.STW ? List.of(120L, 240L) : List.of(60L, 60L));
        assertThat(counts(fixture.queue())).isEqualTo("1 failed");
        assertThat(jobs(fixture.queue(), FAILED).get(0).error())
                .isEqualTo(kind == Kind.STW ? "No" : "Exception: 7 - No\nfile: run:0");
    }

    @ParameterizedTest
    @EnumSource
    void expirySparesJobsThatAreNotDueAndClearTakesThem(Kind kind) {
        JobQueue queue = open(kind);
        fail(queue, "[]", "Kept by codeigniter4/queue");
        fixture.queueAt(queue.source().now() - 2 * Times.DAY)
                .publish(
                        List.of(new NewJob("email", "[1]"), new NewJob("email", "[2]", 3 * Times.DAY, "")),
                        Progress.NONE);
        queue.publish(new NewJob("email", "[3]"));
        JobQueue other = queue.source().queue("default2");
        other.publish(new NewJob("email", "[4]"));

        queue.plan(Action.DELETE, JobFilter.of(JobFilter.EXPIRING).olderThan(Times.DAY), Progress.NONE)
                .apply(Progress.NONE);
        assertThat(jobs(queue, READY, DELAYED)).extracting(QueuedJob::payload).containsExactly("[3]", "[2]");

        queue.clear();
        assertThat(counts(queue)).isEqualTo(kind == Kind.STW ? "" : "1 failed");
        assertThat(counts(other)).isEqualTo("1 ready");
    }

    @ParameterizedTest
    @EnumSource(names = {"STW", "CIQ_REDIS", "SQLITE"})
    void lockedProductionRefusesEveryWrite(Kind kind) {
        fail(open(kind), "[]", "No");
        fixture.queue().publish(new NewJob("email", "[]", 999, ""));
        fixture.files.file(".env", "CI_ENVIRONMENT = production\n");
        try (Session locked = TestSessions.open(fixture.files.open(), temp.resolve("home"))) {
            JobQueue queue = Queues.open(locked, fixture.home).sources().get(0).queue("default");
            List<Runnable> writes = new ArrayList<>(List.of(
                    queue::clear,
                    () -> queue.publish(new NewJob("email", "[]")),
                    () -> queue.publish(numbered(2), Progress.NONE),
                    () -> new Worker(queue, new Worker.Options(List.of(), 1, 0, true), line -> {})
                            .run(job -> Optional.empty())));
            Stream.of(Action.values()).forEach(action -> writes.add(() -> all(queue, action, JobState.values())));

            writes.forEach(write -> assertThatThrownBy(write::run).isInstanceOf(LockedException.class));
            assertThat(counts(queue)).isEqualTo("1 delayed, 1 failed");
        }
    }
}
