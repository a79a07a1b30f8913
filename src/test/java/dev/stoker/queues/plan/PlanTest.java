package dev.stoker.queues.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.core.Progress;
import dev.stoker.queues.JobFilter;
import dev.stoker.queues.JobQueue;
import dev.stoker.queues.QueueFixture;
import dev.stoker.queues.job.JobState;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlanTest {
    @TempDir
    Path temp;

    /** The smaller limit makes the plan keep fingerprints only. */
    @ParameterizedTest
    @ValueSource(longs = {100_000_000, 300_000})
    void retryAllMovesEachJobOnceThoughAllFailAgainAtOnce(long heldBytes) {
        try (QueueFixture fixture = new QueueFixture(QueueFixture.Kind.STW, temp)) {
            fixture.stwFailures(2000);
            JobQueue queue = fixture.queue();
            List<String> ran = new ArrayList<>();
            Plan plan = Plan.of(queue, Action.RETRY, JobFilter.of(JobState.FAILED), Progress.NONE, heldBytes);

            Outcome outcome = plan.apply(
                    (step, done, total) -> QueueFixture.failReady(queue, job -> "Again " + ran.add(job.id())));

            assertThat(outcome).isEqualTo(new Outcome(Action.RETRY, 2000, 0, 0, 0));
            assertThat(ran).hasSize(2000).doesNotHaveDuplicates();
            assertThat(QueueFixture.jobs(queue, JobState.FAILED)).hasSize(2000).allMatch(job -> job.attempts() == 4);
        }
    }

    @Test
    void aCancelStopsBetweenBatchesAndSaysWhatIsLeft() {
        try (QueueFixture fixture = new QueueFixture(QueueFixture.Kind.STW, temp)) {
            fixture.stwFailures(1200);
            Outcome outcome = fixture.queue()
                    .plan(Action.RETRY, JobFilter.of(JobState.FAILED), Progress.NONE)
                    .apply(new Progress() {
                        private boolean begun;

                        @Override
                        public void update(String step, long done, long total) {
                            begun = true;
                        }

                        @Override
                        public boolean isCancelled() {
                            return begun;
                        }
                    });

            assertThat(outcome.summary()).isEqualTo("Retried 500 jobs. Stopped before the other 700.");
            assertThat(fixture.redis.client().lindex("default:failed", -1)).contains("\"job500\"");
        }
    }

    @Test
    void fiveThousandFailuresReadAsThreeCauses() {
        try (QueueFixture fixture = new QueueFixture(QueueFixture.Kind.STW, temp)) {
            Random random = new Random(5);
            fixture.redis
                    .client()
                    .lpush(
                            "default:failed",
                            IntStream.range(0, 5000)
                                    .mapToObj(number -> QueueFixture.stwRecord("x", "failed", number)
                                            .replace(
                                                    "Mailbox x is full",
                                                    switch (number % 5) {
                                                        case 0 ->
                                                            "Timed out after " + random.nextInt(90_000) / 10.0
                                                                    + "ms at 10.0.0." + number % 255 + ":443";
                                                        case 1, 2 ->
                                                            "No order " + new UUID(random.nextLong(), random.nextLong())
                                                                    + " for user" + number + "@example.com";
                                                        default ->
                                                            "Charge "
                                                                    + HexFormat.of()
                                                                            .toHexDigits(random.nextLong())
                                                                    + " of order #" + number
                                                                    + " was declined on 2026-01-" + (10 + number % 20);
                                                    }))
                                    .toArray(String[]::new));

            assertThat(fixture.queue().failureGroups("", Progress.NONE))
                    .extracting(group -> group.count() + " " + group.cause().error())
                    .containsExactlyInAnyOrder(
                            "1000 Timed out after <*>ms at <*>",
                            "2000 No order <*> for <email>",
                            "2000 Charge <*> of order #<*> was declined on <*>");
        }
    }
}
