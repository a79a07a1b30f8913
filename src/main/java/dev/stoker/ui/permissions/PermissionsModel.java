package dev.stoker.ui.permissions;

import dev.stoker.connect.Session;
import dev.stoker.core.StokerException;
import dev.stoker.permissions.Permissions;
import dev.stoker.permissions.SavePlan;
import dev.stoker.permissions.edit.Draft;
import dev.stoker.permissions.edit.Locks;
import dev.stoker.permissions.rules.Policy;
import dev.stoker.permissions.rules.Roles;
import dev.stoker.permissions.rules.tables.Guards;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.task.Job;
import dev.stoker.ui.common.task.Tasks;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.jspecify.annotations.Nullable;

/** What the tab has read, the unsaved changes with their undo history, and saving. It knows no control. */
public final class PermissionsModel {
    public sealed interface State {}

    public record Loading(@Nullable Job job) implements State {}

    /** The project has none of the packages. */
    public record Absent() implements State {}

    public record Failed(Throwable failure) implements State {}

    public record Ready(Permissions permissions) implements State {}

    /** An edit is kept as a function too, so that it can be made again on rules that were reloaded. */
    private record Step(UnaryOperator<Draft> edit, Draft result) {}

    private final Tasks tasks;
    private final Consumer<Throwable> errors;
    private final ReadOnlyObjectWrapper<State> state = new ReadOnlyObjectWrapper<>(new Loading(null));
    private final ReadOnlyObjectWrapper<Draft> draft = new ReadOnlyObjectWrapper<>(
            Draft.of(new Draft.Base(new Policy(Set.of(), Roles.NONE, Roles.NONE, Guards.NONE), Locks.NONE, Map.of())));
    private final ReadOnlyStringWrapper stale = new ReadOnlyStringWrapper("");
    private final ReadOnlyBooleanWrapper busy = new ReadOnlyBooleanWrapper();
    private final ObservableList<Step> done = FXCollections.observableArrayList();
    private final ObservableList<Step> undone = FXCollections.observableArrayList();
    private @Nullable Session session;
    private @Nullable Permissions permissions;
    private @Nullable Job reading;

    public PermissionsModel(Tasks tasks, Consumer<Throwable> errors) {
        this.tasks = tasks;
        this.errors = errors;
    }

    public ReadOnlyObjectProperty<State> state() {
        return state.getReadOnlyProperty();
    }

    public ReadOnlyObjectProperty<Draft> draft() {
        return draft.getReadOnlyProperty();
    }

    /** The name of what changed outside while there were unsaved changes; otherwise empty. */
    public ReadOnlyStringProperty stale() {
        return stale.getReadOnlyProperty();
    }

    /** True while a save is being planned or made. */
    public ReadOnlyBooleanProperty busy() {
        return busy.getReadOnlyProperty();
    }

    public BooleanBinding nothingToUndo() {
        return Bindings.isEmpty(done);
    }

    public BooleanBinding nothingToRedo() {
        return Bindings.isEmpty(undone);
    }

    /** Only for screens, which exist once something has been read. */
    public Permissions permissions() {
        return Objects.requireNonNull(permissions);
    }

    /** Changes made in another environment are dropped. */
    public void use(Session next) {
        if (session == null
                || !session.environment().name().equals(next.environment().name())) {
            discard();
        }
        session = next;
        state.set(new Loading(null));
    }

    public void fail(Throwable failure) {
        state.set(new Failed(failure));
    }

    /** Reads again. Rules that changed outside replace the ones on screen only if nothing is unsaved. */
    public void refresh() {
        if (!busy.get()) {
            read(false);
        }
    }

    /** Reads again, and makes the unsaved changes anew on what is there now. */
    public void reload() {
        read(true);
    }

    /** Throws, and changes nothing, if the edit is refused. */
    public void apply(UnaryOperator<Draft> edit) {
        Draft result = edit.apply(draft.get());
        if (!result.equals(draft.get())) {
            done.add(new Step(edit, result));
            undone.clear();
            draft.set(result);
        }
    }

    /** Shows a refusal to the user. */
    public void edit(UnaryOperator<Draft> edit) {
        try {
            apply(edit);
        } catch (StokerException refused) {
            errors.accept(refused);
        }
    }

    public void undo() {
        move(done, undone);
    }

    public void redo() {
        move(undone, done);
    }

    public void discard() {
        done.clear();
        undone.clear();
        draft.set(Draft.of(draft.get().base()));
    }

    public void plan(Consumer<SavePlan> planned, Consumer<Throwable> failed) {
        Permissions source = permissions();
        Draft wanted = draft.get();
        whileBusy(
                tasks.of("Working out who gains and who loses", progress -> source.plan(wanted))
                        .cancellable(),
                planned,
                failed);
    }

    public void save(SavePlan plan, Runnable saved, Consumer<Throwable> failed) {
        Permissions source = permissions();
        whileBusy(
                tasks.doing("Saving permissions", progress -> source.save(plan)),
                unused -> {
                    // The saved draft stays on screen, and cannot be edited, until the rules have been read again.
                    busy.set(true);
                    done.clear();
                    undone.clear();
                    saved.run();
                    reload();
                },
                failed);
    }

    private <T> void whileBusy(Tasks.Task<T> task, Consumer<T> then, Consumer<Throwable> failed) {
        stopReading();
        busy.set(true);
        task.onDone(result -> {
                    busy.set(false);
                    then.accept(result);
                })
                .onFailure(failure -> {
                    busy.set(false);
                    failed.accept(failure);
                })
                .onCancel(() -> busy.set(false))
                .start();
    }

    private void move(ObservableList<Step> from, ObservableList<Step> to) {
        if (!from.isEmpty() && !busy.get()) {
            to.add(from.remove(from.size() - 1));
            draft.set(
                    done.isEmpty()
                            ? Draft.of(draft.get().base())
                            : done.get(done.size() - 1).result());
        }
    }

    private void read(boolean replacing) {
        Session source = session;
        if (source == null) {
            return;
        }
        stopReading();
        boolean showing = state.get() instanceof Ready;
        tasks.of("Reading the permissions", progress -> Permissions.read(source))
                .quiet()
                .onDone(found -> {
                    busy.set(false);
                    found.ifPresentOrElse(read -> show(read, replacing || !showing), () -> state.set(new Absent()));
                })
                .onFailure(failure -> {
                    busy.set(false);
                    if (done.isEmpty()) {
                        // What is on screen was saved, and must not be reported as unsaved.
                        discard();
                    }
                    fail(failure);
                })
                .start(job -> {
                    reading = job;
                    if (state.get() instanceof Loading || state.get() instanceof Failed) {
                        state.set(new Loading(job));
                    }
                });
    }

    private void stopReading() {
        if (reading != null) {
            reading.abandon();
        }
    }

    private void show(Permissions read, boolean replacing) {
        Optional<String> changed =
                permissions == null ? Optional.empty() : permissions.stored().changedIn(read.stored());
        if (!replacing && draft.get().isChanged()) {
            stale.set(changed.orElse(""));
            return;
        } else if (!replacing
                && changed.isEmpty()
                && read.draft().base().equals(draft.get().base())) {
            return;
        }
        List<Step> steps = draft.get().isChanged() ? List.copyOf(done) : List.of();
        permissions = read;
        stale.set("");
        done.clear();
        undone.clear();
        draft.set(replay(steps, read.draft()));
        state.set(new Ready(read));
    }

    private Draft replay(List<Step> steps, Draft start) {
        Draft result = start;
        List<String> refusals = new ArrayList<>();
        for (Step step : steps) {
            try {
                result = step.edit().apply(result);
                done.add(new Step(step.edit(), result));
            } catch (StokerException refused) {
                refusals.add(refused.getMessage());
            }
        }
        if (!refusals.isEmpty()) {
            errors.accept(new StokerException(
                    Words.count(refusals.size(), "change") + " of yours could not be made again. " + refusals.get(0),
                    "The others are kept. Look them over before saving."));
        }
        return result;
    }
}
