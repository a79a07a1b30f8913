package dev.stoker.ui.patch.model;

import dev.stoker.patch.checklist.Checklist;
import dev.stoker.project.change.PlannedChange;
import dev.stoker.ui.common.task.Job;
import dev.stoker.ui.common.task.Tasks;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The checklist of a plan or of an upgrade. The last reading stays in view while a newer one is made. */
public final class ChecklistModel {
    public sealed interface State {}

    /** There is nothing to check before the merge is committed. */
    public record Waiting() implements State {}

    public record Checking(Job job) implements State {}

    public record Cancelled() implements State {}

    public record NotRead(Throwable failure) implements State {}

    public record Checked(ChecklistReading reading) implements State {}

    private final Tasks queue;
    private Runnable listener = () -> {};
    private Consumer<State> waiting = outcome -> {};
    private State state = new Waiting();
    private @Nullable ChecklistSource source;
    private @Nullable Job job;
    private boolean overtaken;

    public ChecklistModel(Tasks queue) {
        this.queue = queue;
    }

    public State state() {
        return state;
    }

    public Optional<ChecklistReading> reading() {
        return state instanceof Checked checked ? Optional.of(checked.reading()) : Optional.empty();
    }

    /** Is told of every reading, even an equal one, so that a switch whose change failed goes back. */
    public void setListener(Runnable listener) {
        this.listener = listener;
    }

    /** Drops what was read so far. Null means that there is nothing to check. */
    public void use(@Nullable ChecklistSource newSource) {
        if (job != null) {
            job.abandon();
        }
        job = null;
        source = newSource;
        waiting = outcome -> {};
        set(new Waiting());
        readAgain();
    }

    public void readAgain() {
        ChecklistSource from = source;
        overtaken = job != null;
        if (from == null || overtaken) {
            return;
        }
        queue.of("Checking your code", from::read)
                .cancellable()
                .onDone(reading -> end(new Checked(reading)))
                .onFailure(failure -> end(new NotRead(failure)))
                .onCancel(() -> end(new Cancelled()))
                .start(started -> {
                    job = started;
                    if (!(state instanceof Checked)) {
                        set(new Checking(started));
                    }
                });
    }

    /** For a decision that must not rest on an old reading. */
    public void readAgain(Consumer<State> then) {
        waiting = then;
        readAgain();
    }

    /** Takes the engine's answer to a change that touched nothing else. */
    public void show(Checklist checklist) {
        reading().ifPresent(last -> set(new Checked(last.with(checklist))));
    }

    /** Prepares a fix's changes in the background. */
    public <T> Optional<Tasks.Task<T>> diffs(String fixId, Function<List<PlannedChange>, T> prepare) {
        return Optional.ofNullable(source)
                .map(from -> queue.of("Reading the fix", progress -> prepare.apply(from.diffs(fixId)))
                        .quiet());
    }

    private void end(State outcome) {
        job = null;
        if (overtaken && !(outcome instanceof Cancelled)) {
            readAgain();
            return;
        }
        Consumer<State> due = waiting;
        waiting = later -> {};
        set(outcome);
        due.accept(outcome);
    }

    private void set(State next) {
        state = next;
        listener.run();
    }
}
