package dev.stoker.ui.common.task;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.core.StokerException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TasksTest {
    private final Deque<Runnable> background = new ArrayDeque<>();
    private final List<Object> seen = new ArrayList<>();
    private final Tasks tasks =
            new Tasks(background::add, Runnable::run, failure -> seen.add("shown " + failure.getMessage()));

    @Test
    void aJobIsListedWhileItRunsAndThenGivesItsResult() {
        Job job = tasks.of("Adding", progress -> 1 + 1).onDone(seen::add).start();
        assertThat(tasks.running()).containsExactly(job);

        runAll();

        assertThat(seen).containsExactly(2);
        assertThat(tasks.running()).isEmpty();
    }

    @Test
    void onlyCancellableWorkStops() {
        tasks.of("Reading", progress -> "read")
                .cancellable()
                .onDone(seen::add)
                .onCancel(() -> seen.add("stopped"))
                .start()
                .cancel();
        tasks.of("Writing", progress -> "written").onDone(seen::add).start().cancel();

        runAll();

        assertThat(seen).containsExactlyInAnyOrder("stopped", "written");
    }

    @Test
    void aClosedScopeHearsNothingButAFailedWriteIsStillShown() {
        Tasks scope = tasks.scope();
        scope.of("Reading", progress -> "read").onDone(seen::add).start();
        scope.doing("Writing", progress -> {
                    throw new StokerException("disk full", "Free some space.");
                })
                .onFailure(seen::add)
                .start();

        scope.close();
        runAll();

        assertThat(seen).containsExactly("shown disk full");
    }

    @Test
    void anOrderedScopeKeepsItsOrderWhateverTheThreadsDo() {
        Tasks ordered = tasks.inOrder();
        IntStream.range(0, 3)
                .forEach(i ->
                        ordered.of("Saving", progress -> i).onDone(seen::add).start());

        runAll();

        assertThat(seen).containsExactly(0, 1, 2);
    }

    /** Newest first, as an unlucky scheduler might. */
    private void runAll() {
        while (!background.isEmpty()) {
            background.removeLast().run();
        }
    }
}
