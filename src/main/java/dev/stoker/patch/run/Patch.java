package dev.stoker.patch.run;

import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import dev.stoker.core.StokerHome;
import dev.stoker.patch.git.FileContent;
import dev.stoker.patch.git.ProjectRepository;
import dev.stoker.patch.merge.ChangedDefault;
import dev.stoker.patch.merge.Chunk;
import dev.stoker.patch.plan.FileDiff;
import dev.stoker.patch.plan.FileVersions;
import dev.stoker.patch.plan.Outcome;
import dev.stoker.patch.plan.PatchPlan;
import dev.stoker.patch.run.journal.Journal;
import dev.stoker.patch.run.journal.RepositoryLock;
import dev.stoker.patch.run.journal.Step;
import dev.stoker.patch.run.journal.StepRunner;
import dev.stoker.patch.run.state.PatchState;
import dev.stoker.patch.run.state.PatchStatus;
import dev.stoker.patch.run.state.Phase;
import dev.stoker.project.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import org.eclipse.jgit.lib.ObjectId;

/**
 * The patch in progress in a project. It holds no state: every call asks git afresh and may block, so what other tools
 * do in between is seen.
 */
public final class Patch {
    private final Project project;
    private final StokerHome home;

    public Patch(StokerHome home, Project project) {
        this.home = home;
        this.project = project;
    }

    private interface Action<T> {
        T on(PatchState state) throws IOException;
    }

    private interface Change {
        void on(PatchState state) throws IOException;
    }

    /** Empty when no patch is in progress, or the project is in no repository. */
    public Optional<PatchStatus> status() {
        boolean possible = ProjectRepository.exists(project.root())
                && ProjectRepository.use(
                        project.root(),
                        "read the repository",
                        repository -> repository.refs().cherryPickHead() != null
                                || Files.exists(Journal.in(repository).path()));
        if (!possible) {
            return Optional.empty();
        }
        return RepositoryLock.use(project.root(), "read the upgrade's state", repository -> {
            Optional<PatchState> state = PatchState.find(repository);
            return state.isPresent() ? Optional.of(state.get().status()) : Optional.empty();
        });
    }

    /** Shows the file as it is on disk now. */
    public FileDiff diff(String path) {
        return ask("read " + path, state -> {
            Journal.Entry entry = state.journal().entry(path);
            String gitPath = state.gitPath(path);
            FileContent now = entry.file().outcome() == Outcome.KEPT_DELETED
                    ? null
                    : state.repository().workTree().read(List.of(gitPath)).get(gitPath);
            return FileDiff.of(entry.file(), entry.read(state.repository()), now);
        });
    }

    /** One side's bytes, for a preview of an image, say. Empty if that side lacks the file. */
    public Optional<byte[]> content(String path, Side side) {
        return ask("read " + path, state -> {
            FileVersions versions = state.journal().entry(path).read(state.repository());
            return Optional.ofNullable(side == Side.OURS ? versions.ours() : versions.theirs())
                    .map(FileContent::bytes);
        });
    }

    public List<ChangedDefault> changedDefaults() {
        return PatchPlan.changedDefaults(ask("read the upgrade's files", state -> {
            List<FileVersions> files = new ArrayList<>();
            // Git prunes the staged releases some weeks after the commit.
            if (state.repository()
                    .reader()
                    .has(ObjectId.fromString(state.journal().scratch()))) {
                for (Journal.Entry entry : state.journal().entries()) {
                    files.add(entry.read(state.repository()));
                }
            }
            return files;
        }));
    }

    public OpenConflict conflict(String path) {
        return ask("read " + path, state -> conflicts(state).read(path));
    }

    /**
     * Writes work in progress to the file itself, open conflicts as markers. Pass the result to the next call.
     *
     * @throws ChangedSinceReadException if another tool edited or resolved the file meanwhile
     */
    public OpenConflict saveDraft(OpenConflict conflict, List<Chunk> chunks) {
        return ask("save " + conflict.file().path(), state -> conflicts(state).saveDraft(conflict, chunks));
    }

    /** Saves the text, which has LF line ends, in the project's own form and marks the file resolved. */
    public void resolve(OpenConflict conflict, String text) {
        change("save " + conflict.file().path(), state -> conflicts(state).resolve(conflict, text));
    }

    /** Settles a file with one side's whole version, or its absence. */
    public void choose(String path, Side side) {
        change("save " + path, state -> conflicts(state).choose(path, side));
    }

    /** Marks as resolved the files whose markers were edited away soundly. Returns why each other file stays open. */
    public SortedMap<String, String> acceptEdited() {
        return ask("read the edited files", state -> conflicts(state).acceptEdited());
    }

    /** Makes a settled file a conflict again, undoing the patch's commit if need be. Edits to it are rescued. */
    public void reopen(String path) {
        change("reopen " + path, state -> {
            state.journal().entry(path);
            if (state.phase() == Phase.COMMITTED) {
                new PatchEnd(state).uncommit();
            }
        });
        change("reopen " + path, state -> conflicts(state).reopen(path));
    }

    /** Completes an interrupted step, if there is one. True when edits were rescued to {@link PatchBranches#RESCUED}. */
    public boolean resume(Progress progress) {
        return RepositoryLock.use(project.root(), "resume the upgrade", repository -> {
            Optional<Step> pending = Step.pendingIn(repository).read();
            return pending.isPresent() && new StepRunner(repository).resume(pending.get(), progress);
        });
    }

    /** Commits on tatter/patches. The author that the patch was started with stays, unless another is given. */
    public void commit(Author author, Progress progress) {
        change("commit the upgrade", state -> new PatchEnd(state.require(Phase.RESOLVING)).commit(author, progress));
    }

    /** The only call that moves the user's branch. It ends the patch. */
    public void mergeIntoUserBranch(Progress progress) {
        change(
                "merge the upgrade",
                state -> new PatchEnd(state.require(Phase.COMMITTED)).mergeIntoUserBranch(progress));
    }

    /** Returns to where the patch began. True when edits or commits were rescued to {@link PatchBranches#RESCUED}. */
    public boolean abort(Progress progress) {
        return ask("abort the upgrade", state -> new PatchEnd(state).abort(progress));
    }

    /** Empty for a manual install, and when the target is installed already. Ask before merging ends the patch. */
    public Optional<String> composerCommand() {
        Journal journal = ask("read the upgrade's state", PatchState::journal);
        return ComposerCommand.after(project, journal.from(), journal.to());
    }

    /** Empty unless the patch is committed and the repository has a {@code system/} that differs from the target's. */
    public Optional<SystemReplacement> planSystemReplacement(Progress progress) {
        return ask("compare system/", state -> SystemFolder.plan(state, project, home, progress));
    }

    /** Adds a commit of its own to tatter/patches. */
    public void replaceSystem(SystemReplacement replacement, Progress progress) {
        change("replace system/", state -> SystemFolder.replace(state.require(Phase.COMMITTED), replacement, progress));
    }

    private static Conflicts conflicts(PatchState state) {
        return new Conflicts(state.require(Phase.RESOLVING));
    }

    private void change(String attempt, Change change) {
        ask(attempt, state -> {
            change.on(state);
            return true;
        });
    }

    private <T> T ask(String attempt, Action<T> action) {
        return RepositoryLock.use(
                project.root(),
                attempt,
                repository -> action.on(PatchState.find(repository).orElseThrow(Patch::none)));
    }

    public static StokerException none() {
        return new StokerException(
                "No upgrade is in progress in this project.", "Start one with stoker patch, or on the Patch tab.");
    }
}
