package dev.stoker.ui.patch.model;

import dev.stoker.core.Progress;
import dev.stoker.patch.Upgrader;
import dev.stoker.patch.checklist.Checklist;
import dev.stoker.patch.checks.PhpLint;
import dev.stoker.patch.git.FirstCommit;
import dev.stoker.patch.plan.PatchPlan;
import dev.stoker.patch.run.Author;
import dev.stoker.patch.run.OpenConflict;
import dev.stoker.patch.run.Patch;
import dev.stoker.patch.run.Side;
import dev.stoker.patch.run.SystemReplacement;
import dev.stoker.patch.run.journal.PatchBranches;
import dev.stoker.patch.run.state.PatchStatus;
import dev.stoker.patch.run.state.Phase;
import dev.stoker.project.Project;
import dev.stoker.project.change.PlannedChange;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.dialog.Dialogs;
import dev.stoker.ui.common.task.Tasks;
import dev.stoker.ui.connect.CheckoutLock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;

/** The upgrade in progress, if there is one. Git is the truth: it is read again after every action. */
public final class PatchModel {
    public sealed interface State {}

    public record Unread() implements State {}

    public record Unreadable(Throwable failure) implements State {}

    public record Idle() implements State {}

    public record Running(Snapshot snapshot) implements State {}

    /** The upgrade has just been merged, and the engine has forgotten its checklist. That is empty if it could not be read. */
    public record Merged(PatchStatus status, Optional<ChecklistReading> checklist) implements State {}

    private record Reading(Optional<Snapshot> snapshot, String branch) {}

    private final Project project;
    private final Upgrader upgrader;
    private final Patch patch;
    private final Tasks tasks;
    /** Everything that touches the repository waits its turn here, so a draft is saved before it is resolved. */
    private final Tasks queue;

    private final ChecklistModel checklist;
    private final ChecklistSource committed;
    private final Dialogs dialogs;
    private final CheckoutLock checkout;
    private final BooleanProperty wrapLines = new SimpleBooleanProperty();
    private final ReadOnlyObjectWrapper<State> state = new ReadOnlyObjectWrapper<>(new Unread());
    private final StringProperty branch = new SimpleStringProperty("");
    private final ReadOnlyBooleanWrapper busy = new ReadOnlyBooleanWrapper();
    /** Used on the queue alone. */
    private final SortedMap<String, Draft> drafts = new TreeMap<>();

    private int ticksUnderWay;
    private volatile boolean mergedAfterFailedVerify;

    public PatchModel(Workspace workspace, CheckoutLock checkout) {
        this.checkout = checkout;
        project = workspace.project();
        upgrader = new Upgrader(workspace.home(), project);
        patch = upgrader.patch();
        tasks = workspace.tasks();
        queue = tasks.inOrder();
        dialogs = workspace.dialogs();
        checklist = new ChecklistModel(queue);
        committed = new ChecklistSource.Committed(workspace);
    }

    /** Follows the upgrade while it is committed, and is read again after every action. */
    public ChecklistModel checklist() {
        return checklist;
    }

    /** Is set anew by every reading that finds an upgrade or a change. */
    public ReadOnlyObjectProperty<State> state() {
        return state.getReadOnlyProperty();
    }

    /** Empty when none is checked out. */
    public StringProperty branch() {
        return branch;
    }

    /** True while an action changes the repository. */
    public ReadOnlyBooleanProperty busy() {
        return busy.getReadOnlyProperty();
    }

    /** True where the user marked production, until it is unlocked. Actions ask for that; a draft must not take input before. */
    public ReadOnlyBooleanProperty locked() {
        return checkout.locked();
    }

    public void unlock() {
        checkout.whenUnlocked(() -> {});
    }

    /** Shared by the editors, so that the choice lasts from file to file. */
    public BooleanProperty wrapLines() {
        return wrapLines;
    }

    public void refresh() {
        queue.of("Reading the repository", progress -> read())
                .quiet()
                .onDone(this::show)
                .onFailure(failure -> state.set(new Unreadable(failure)))
                .start();
    }

    /** Runs when the readings and writes that are under way have ended. */
    public void afterReading(Runnable then) {
        queue.doing("Reading the repository", progress -> {})
                .quiet()
                .onDone(done -> then.run())
                .start();
    }

    /** Reads something of the upgrade, after the writes that are under way. */
    public <T> Tasks.Task<T> ask(String title, BiFunction<Patch, Progress, T> question) {
        return queue.of(title, progress -> question.apply(patch, progress));
    }

    public void makeFirstCommit(FirstCommit commit, Author author, Runnable then) {
        change("Making the first commit", progress -> commit.make(author.name(), author.email()), then);
    }

    public void start(PatchPlan plan, Author author, Runnable refused) {
        act("Starting the upgrade", progress -> upgrader.start(plan, author, progress), started -> {}, refused);
    }

    public void resolve(Draft draft, String text, Runnable then) {
        change("Resolving " + draft.file().path(), progress -> draft.resolve(text), then);
    }

    public void choose(String path, Side side, Runnable then) {
        change("Resolving " + path, progress -> patch.choose(path, side), then);
    }

    public void reopen(String path, Runnable then) {
        change(
                "Reopening " + path,
                progress -> {
                    patch.reopen(path);
                    drafts.remove(path);
                },
                then);
    }

    /** Drops what the editor holds in favour of the file on disk. */
    public void reload(String path) {
        queue.doing("Reading " + path, progress -> drafts.remove(path))
                .onDone(done -> refresh())
                .start();
    }

    public void commit(Runnable then) {
        change(
                "Committing the upgrade and its fixes",
                progress -> {
                    patch.commit(Author.FROM_GIT, progress);
                    upgrader.checklist().complete(progress);
                },
                then);
    }

    public void makeFixes() {
        change("Making the fixes", upgrader.checklist()::makeFixes, () -> {});
    }

    /** For a setting, on means that its old value is kept. */
    public void switchFix(String id, boolean on) {
        if (locked().get() || busy.get()) {
            // The switch has moved already, and must go back unless the change is made.
            checklist.readAgain();
        }
        change(
                (on ? "Making the fix " : "Taking back the fix ") + id,
                progress -> upgrader.checklist().switchFix(id, on, progress),
                () -> {});
    }

    /** A tick changes no file of the project, so it needs no unlocking and does not hold up the screen. */
    public void tick(List<String> ids, boolean done) {
        ticksUnderWay++;
        queue.of("Ticking off", progress -> {
                    Checklist last = upgrader.checklist().read(progress);
                    for (int i = 0; i < ids.size(); i++) {
                        progress.update("", i, ids.size());
                        last = upgrader.checklist().tick(ids.get(i), done, Progress.NONE);
                    }
                    return last;
                })
                .onDone(ticked -> {
                    if (--ticksUnderWay == 0) {
                        checklist.show(ticked);
                    }
                })
                .onFailure(failure -> {
                    ticksUnderWay--;
                    dialogs.error(failure);
                    refresh();
                })
                .start();
    }

    public void planEnvEdit(Consumer<Optional<PlannedChange>> then) {
        queue.of("Reading .env", upgrader.checklist()::planEnvEdit).onDone(then).start();
    }

    public void apply(PlannedChange edit) {
        change("Editing " + edit.name(), progress -> edit.apply(), () -> dialogs.notice(edit.name() + " is saved."));
    }

    /** Waits for its turn even while another action runs, because a saved file must not be left out. */
    public void commitEdits(List<String> paths) {
        String title = "Committing " + (paths.size() == 1 ? paths.get(0) : "your edits");
        checkout.whenUnlocked(() -> queue.of(
                        title,
                        progress -> checkout.write(title, () -> {
                            upgrader.checklist().commitEdits(paths, progress);
                            return read();
                        }))
                .onDone(this::show)
                .onFailure(failure -> {
                    dialogs.error(failure);
                    refresh();
                })
                .start());
    }

    public void replaceSystem(SystemReplacement replacement, Runnable then) {
        change("Replacing " + replacement.folder() + "/", progress -> patch.replaceSystem(replacement, progress), then);
    }

    /** The edits are committed first. */
    public void merge(PatchStatus status, Optional<ChecklistReading> last, List<String> edits) {
        change(
                "Merging the upgrade",
                progress -> {
                    if (!edits.isEmpty()) {
                        upgrader.checklist().commitEdits(edits, progress);
                    }
                    patch.mergeIntoUserBranch(progress);
                },
                () -> {
                    mergedAfterFailedVerify =
                            last.filter(ChecklistReading::verifyFailed).isPresent();
                    state.set(new Merged(status, last));
                });
    }

    /** Given while the project stays open, since the engine forgets a verification at the merge. Any thread may ask. */
    public Optional<String> failedVerifyNote() {
        return mergedAfterFailedVerify ? Optional.of("Verify failed before the upgrade was merged.") : Optional.empty();
    }

    public void resume() {
        act("Resuming the upgrade", patch::resume, rescued -> tell("The interrupted step is done.", rescued), () -> {});
    }

    public void abort() {
        act("Aborting the upgrade", patch::abort, rescued -> tell("The upgrade is aborted.", rescued), () -> {});
    }

    /** Leaves the screen that follows a merge. */
    public void dismiss() {
        state.set(new Idle());
    }

    public void check(PhpLint php, PatchStatus status, Consumer<PhpLint.Report> then) {
        tasks.of("Checking with php -l", progress -> php.check(project, status, progress))
                .cancellable()
                .onDone(then)
                .start();
    }

    /** The files whose draft could not be written. */
    public List<String> unsaved() {
        return state.get() instanceof Running running
                ? running.snapshot().drafts().values().stream()
                        .filter(draft -> draft.saveFailure().getValue() != null)
                        .map(draft -> draft.file().path())
                        .toList()
                : List.of();
    }

    /** Writes that are under way still run to their end. */
    public void close() {
        queue.close();
    }

    private void tell(String news, boolean rescued) {
        dialogs.notice(rescued ? news + " Your work on it is kept: git show " + PatchBranches.RESCUED : news);
    }

    private void change(String title, Consumer<Progress> work, Runnable then) {
        act(
                title,
                progress -> {
                    work.accept(progress);
                    return true;
                },
                done -> then.run(),
                () -> {});
    }

    private <T> void act(String title, Function<Progress, T> work, Consumer<T> then, Runnable failed) {
        checkout.whenUnlocked(() ->
                run(title, progress -> checkout.write(title, () -> work.apply(progress)), then, failed));
    }

    private <T> void run(String title, Function<Progress, T> work, Consumer<T> then, Runnable failed) {
        if (busy.get()) {
            return;
        }
        busy.set(true);
        queue.of(title, progress -> Map.entry(work.apply(progress), read()))
                .onDone(outcome -> {
                    busy.set(false);
                    show(outcome.getValue());
                    then.accept(outcome.getKey());
                })
                .onFailure(failure -> {
                    busy.set(false);
                    dialogs.error(failure);
                    refresh();
                    failed.run();
                })
                .start();
    }

    private void show(Reading reading) {
        branch.set(reading.branch());
        boolean wasCommitted = !(checklist.state() instanceof ChecklistModel.Waiting);
        boolean isCommitted = reading.snapshot()
                .filter(found -> found.status().phase() == Phase.COMMITTED)
                .isPresent();
        if (isCommitted == wasCommitted) {
            checklist.readAgain();
        } else {
            checklist.use(isCommitted ? committed : null);
        }
        if (reading.snapshot().isPresent()) {
            state.set(new Running(reading.snapshot().get()));
        } else if (!(state.get() instanceof Merged)) {
            state.set(new Idle());
        }
    }

    private Reading read() {
        Optional<PatchStatus> status = patch.status();
        drafts.keySet().retainAll(status.<Set<String>>map(PatchStatus::open).orElse(Set.of()));
        return new Reading(status.map(this::snapshot), upgrader.currentBranch().orElse(""));
    }

    private Snapshot snapshot(PatchStatus status) {
        for (String path : status.open()) {
            OpenConflict now = patch.conflict(path);
            Draft known = drafts.get(path);
            if (known == null || known.isOvertakenBy(now)) {
                drafts.put(path, new Draft(patch, queue, tasks, now));
            }
        }
        return new Snapshot(status, new TreeMap<>(drafts), PhpLint.find());
    }
}
