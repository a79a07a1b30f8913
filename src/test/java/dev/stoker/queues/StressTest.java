package dev.stoker.queues;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.connect.Session;
import dev.stoker.core.Progress;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.job.JsonFields;
import dev.stoker.queues.plan.Action;
import dev.stoker.queues.store.QueueStore.Failure;
import dev.stoker.queues.work.Worker;
import dev.stoker.testing.Eventually;
import dev.stoker.testing.database.TestSessions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A publisher, four workers and two people pressing "retry all", each with a session of their own. */
class StressTest {
    @TempDir
    Path temp;

    /** Back ends that wait for a disk get fewer jobs, unless {@code -Dstress} is given. */
    @ParameterizedTest
    @CsvSource({"STW, 20000", "CIQ_REDIS, 1000", "SQLITE, 300", "POSTGRES, 300", "MARIADB, 300"})
    void noJobIsLostOrDoubled(QueueFixture.Kind kind, int usual) throws Exception {
        int count = System.getProperty("stress") == null ? usual : 20_000;
        AtomicIntegerArray runs = new AtomicIntegerArray(count);
        AtomicInteger completed = new AtomicInteger();
        AtomicInteger busy = new AtomicInteger(1);
        Worker.Handler handler = job -> {
            int number = (int) JsonFields.of(job.payload()).number("n").orElseThrow();
            if (runs.incrementAndGet(number) < needed(number)) {
                return Optional.of(new Failure("Not yet", 1, "test", number % 2 + 1, 0));
            }
            completed.incrementAndGet();
            return Optional.empty();
        };
        ExecutorService threads = Executors.newCachedThreadPool();
        try (QueueFixture fixture = new QueueFixture(kind, temp)) {
            List<Consumer<JobQueue>> roles = new ArrayList<>(Collections.nCopies(
                    4, queue -> new Worker(queue, new Worker.Options(List.of(), 1, 0, true), line -> {}).run(handler)));
            roles.addAll(Collections.nCopies(2, queue -> QueueFixture.all(queue, Action.RETRY, JobState.FAILED)));
            List<Future<?>> running = roles.stream()
                    .<Future<?>>map(role -> threads.submit(() -> repeat(fixture, role, () -> busy.get() > 0)))
                    .toList();
            JobQueue queue = fixture.queue();
            queue.publish(QueueFixture.numbered(count), Progress.NONE);
            // Each wait is for progress, so that a slow machine passes and a lost job does not.
            while (completed.get() < count && running.stream().noneMatch(Future::isDone)) {
                int before = completed.get();
                Eventually.await(
                        "job " + (before + 1) + " of " + count,
                        () -> completed.get() > before || running.stream().anyMatch(Future::isDone));
            }
            busy.set(0);
            for (Future<?> role : running) {
                role.get();
            }

            assertThat(QueueFixture.counts(queue)).isEmpty();
            assertThat(IntStream.range(0, count).filter(number -> runs.get(number) != needed(number)))
                    .isEmpty();
        } finally {
            busy.set(0);
            threads.shutdown();
        }
    }

    private static int needed(int number) {
        return number % 25 == 0 ? 4 : number % 5 == 0 ? 2 : 1;
    }

    private void repeat(QueueFixture fixture, Consumer<JobQueue> role, BooleanSupplier wanted) {
        try (Session session = TestSessions.open(fixture.files.open(), temp.resolve("home"))) {
            JobQueue queue = Queues.open(session, fixture.home).sources().get(0).queue("default");
            while (wanted.getAsBoolean()) {
                role.accept(queue);
                LockSupport.parkNanos(20_000_000);
            }
        }
    }
}
