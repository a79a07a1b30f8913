package dev.stoker.patch.run;

import static java.util.Objects.requireNonNull;

import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import dev.stoker.patch.base.UpgradeRecord;
import dev.stoker.patch.git.Commits;
import dev.stoker.patch.git.FileChange;
import dev.stoker.patch.git.FileContent;
import dev.stoker.patch.git.GitFile;
import dev.stoker.patch.git.LockedIndex;
import dev.stoker.patch.git.ProjectRepository;
import dev.stoker.patch.git.Refs;
import dev.stoker.patch.git.Trees;
import dev.stoker.patch.plan.ConflictMarkers;
import dev.stoker.patch.run.journal.Journal;
import dev.stoker.patch.run.journal.PatchBranches;
import dev.stoker.patch.run.journal.Rescue;
import dev.stoker.patch.run.journal.Step;
import dev.stoker.patch.run.journal.StepRunner;
import dev.stoker.patch.run.state.PatchState;
import dev.stoker.patch.run.state.Phase;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.eclipse.jgit.dircache.DirCache;
import org.eclipse.jgit.dircache.DirCacheEntry;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.PersonIdent;
import org.eclipse.jgit.merge.MergeStrategy;
import org.eclipse.jgit.merge.ThreeWayMerger;
import org.eclipse.jgit.revwalk.RevCommit;

/** Commits a patch, and merges or aborts it. */
final class PatchEnd {
    private final PatchState state;
    private final ProjectRepository repository;
    private final Journal journal;
    private final Refs refs;

    PatchEnd(PatchState state) {
        this.state = state;
        this.repository = state.repository();
        this.journal = state.journal();
        this.refs = repository.refs();
    }

    /** Commits what is staged, and any later edit to the patch's own files. */
    void commit(Author author, Progress progress) throws IOException {
        Set<String> unmerged = repository.workTree().unmerged().keySet();
        if (!unmerged.isEmpty()) {
            throw new StokerException(
                    "These files are still in conflict: " + Preflight.named(unmerged) + ".", "Resolve them first.");
        }
        stageEdits();
        String head = refs.head();
        RevCommit scratch = repository.commits().read(journal.scratch());
        PersonIdent who = repository
                .commits()
                .identity(
                        Objects.requireNonNullElse(
                                author.name(), scratch.getAuthorIdent().getName()),
                        Objects.requireNonNullElse(
                                author.email(), scratch.getAuthorIdent().getEmailAddress()));
        String commit;
        try (ObjectInserter inserter = repository.git().newObjectInserter()) {
            commit = Commits.write(
                    inserter, repository.git().readDirCache().writeTree(inserter), scratch.getFullMessage(), who, head);
            inserter.flush();
        }
        List<Step.RefMove> moves = new ArrayList<>(List.of(new Step.RefMove(PatchBranches.PATCHES, head, commit)));
        moves.addAll(scratchRemoval());
        new StepRunner(repository)
                .run(
                        new Step("Committing the upgrade", head, PatchBranches.PATCHES, moves, List.of(), null, false),
                        progress);
    }

    private void stageEdits() throws IOException {
        Map<String, FileContent> onDisk = repository.workTree().read(journal.writtenPaths());
        DirCache index = repository.git().readDirCache();
        List<String> edited = new ArrayList<>();
        for (Journal.Entry entry : journal.entries()) {
            String path = state.gitPath(entry.file().path());
            FileContent file = onDisk.get(path);
            DirCacheEntry staged = index.getEntry(path);
            if (file == null || staged == null) {
                continue;
            }
            if (file.isText() && (file.text().contains("<<<<<<<") || file.text().contains(">>>>>>>"))) {
                int marker = ConflictMarkers.firstLeftOver(
                        file.text(), entry.read(repository).sides());
                if (marker > 0) {
                    throw Conflicts.markerLeft(entry.file().path(), marker);
                }
            }
            if (!file.entry().objectId().equals(staged.getObjectId())) {
                edited.add(path);
            }
        }
        if (!edited.isEmpty()) {
            try (LockedIndex locked = LockedIndex.take(repository)) {
                locked.stage(edited);
            }
        }
    }

    /** Turns the patch's commit back into a cherry-pick in progress. Only the fixes that followed it are undone. */
    void uncommit() throws IOException {
        String head = refs.head();
        RevCommit tip = repository.commits().read(head);
        while (UpgradeRecord.fixIn(tip.getFullMessage()).isPresent()) {
            tip = repository.commits().read(tip.getParent(0).name());
        }
        if (!PatchBranches.PATCHES.equals(refs.currentBranch())
                || !tip.getParent(0).name().equals(journal.start())) {
            throw new StokerException(
                    "The upgrade is no longer the last commit checked out, so its files cannot be reopened.",
                    "Edit the file by hand, or abort the upgrade and start again.");
        }
        List<FileChange> unfixed = Trees.changes(repository.reader(), head, tip.name());
        Preflight.requireReplaceable(repository, FileChange.paths(unfixed));
        List<Step.RefMove> moves =
                new ArrayList<>(List.of(new Step.RefMove(PatchBranches.PATCHES, head, journal.start())));
        if (refs.commitOf(PatchBranches.SCRATCH) == null) {
            moves.add(new Step.RefMove(PatchBranches.SCRATCH, null, journal.scratch()));
        }
        new StepRunner(repository)
                .run(
                        new Step(
                                "Reopening the upgrade",
                                head,
                                PatchBranches.PATCHES,
                                moves,
                                unfixed,
                                journal.scratch(),
                                false),
                        Progress.NONE);
    }

    /** Fast-forwards the user's branch, or merges if it has moved on, and switches to it. */
    void mergeIntoUserBranch(Progress progress) throws IOException {
        String branch = journal.userBranch();
        String userTip = branch == null ? null : refs.commitOf(branch);
        if (branch == null || userTip == null) {
            throw new StokerException(
                    "The upgrade has no branch of yours to be merged into.",
                    "Switch to one, and run git merge tatter/patches.");
        }
        if (refs.isCheckedOutInAnotherWorktree(branch)) {
            throw new StokerException(
                    Refs.shortName(branch) + " is checked out in another worktree.",
                    "Run git merge tatter/patches there.");
        }
        String tip = requireNonNull(refs.commitOf(PatchBranches.PATCHES));
        String merged = repository.commits().contains(tip, userTip) ? tip : mergeCommit(branch, userTip, tip);
        List<FileChange> changes = Trees.changes(repository.reader(), refs.head(), merged);
        Preflight.requireReplaceable(repository, FileChange.paths(changes));
        List<Step.RefMove> moves = new ArrayList<>(scratchRemoval());
        moves.add(new Step.RefMove(branch, userTip, merged));
        moves.add(new Step.RefMove(PatchBranches.PATCHES, tip, null));
        new StepRunner(repository)
                .run(new Step("Merging the upgrade", refs.head(), branch, moves, changes, null, true), progress);
    }

    private String mergeCommit(String branch, String userTip, String tip) throws IOException {
        ThreeWayMerger merger = MergeStrategy.RECURSIVE.newMerger(repository.git(), true);
        if (!merger.merge(ObjectId.fromString(userTip), ObjectId.fromString(tip))) {
            throw new StokerException(
                    Refs.shortName(branch) + " has new commits that conflict with the upgrade.",
                    "Run: git switch " + Refs.shortName(branch) + " && git merge tatter/patches");
        }
        try (ObjectInserter inserter = repository.git().newObjectInserter()) {
            PersonIdent last = repository.commits().read(tip).getAuthorIdent();
            PersonIdent who = repository.commits().identity(last.getName(), last.getEmailAddress());
            String commit = Commits.write(
                    inserter, merger.getResultTreeId(), "Merge branch 'tatter/patches'\n", who, userTip, tip);
            inserter.flush();
            return commit;
        }
    }

    /** Puts back the patch's own files and no others. True when edits or commits were rescued. */
    boolean abort(Progress progress) throws IOException {
        StepRunner runner = new StepRunner(repository);
        Optional<Step> pending = Step.pendingIn(repository).read();
        String head = refs.head();
        String userTip = journal.userBranch() == null ? null : refs.commitOf(journal.userBranch());
        boolean onPatches = PatchBranches.PATCHES.equals(refs.currentBranch());
        // A user who has left tatter/patches stays where they are.
        String target = !onPatches ? head : Objects.requireNonNullElse(userTip, journal.start());
        String targetHead = !onPatches ? refs.currentBranch() : userTip != null ? journal.userBranch() : null;
        SortedSet<String> paths = new TreeSet<>(FileChange.paths(Trees.changes(repository.reader(), head, target)));
        List<FileChange> written = new ArrayList<>(state.written());
        if (onPatches && state.phase() != Phase.ABANDONED) {
            paths.addAll(journal.writtenPaths());
            paths.addAll(repository.workTree().unmerged().keySet());
        }
        if (pending.isPresent()) {
            runner.clearLeftovers(pending.get());
            if (!runner.isOvertaken(pending.get())) {
                paths.addAll(FileChange.paths(pending.get().files()));
                written.addAll(pending.get().files());
            }
        }
        Map<String, GitFile> wanted = Trees.list(repository.reader(), target, paths);
        List<FileChange> changes = paths.stream()
                .map(path -> FileChange.staged(path, wanted.get(path)))
                .toList();
        written.addAll(changes);
        boolean hadCommits = rescueCommits(target);
        boolean hadEdits = new Rescue(repository).editsTo(paths, head, written);
        List<Step.RefMove> moves = new ArrayList<>(scratchRemoval());
        moves.add(Step.RefMove.of(repository, PatchBranches.PATCHES, null));
        runner.run(
                new Step(
                        "Aborting the upgrade",
                        head,
                        Objects.requireNonNullElse(targetHead, target),
                        moves,
                        changes,
                        null,
                        true),
                progress);
        return hadCommits || hadEdits;
    }

    private boolean rescueCommits(String target) throws IOException {
        String tip = refs.commitOf(PatchBranches.PATCHES);
        boolean unmerged = tip != null && !repository.commits().contains(target, tip);
        if (tip != null && unmerged) {
            new Rescue(repository).save(tip, List.of());
        }
        return unmerged;
    }

    /** The scratch branch goes, unless someone has committed to it. */
    private List<Step.RefMove> scratchRemoval() throws IOException {
        return journal.scratch().equals(refs.commitOf(PatchBranches.SCRATCH))
                ? List.of(new Step.RefMove(PatchBranches.SCRATCH, journal.scratch(), null))
                : List.of();
    }
}
