package dev.stoker.patch.run.state;

import dev.stoker.core.StokerException;
import dev.stoker.patch.base.UpgradeRecord;
import dev.stoker.patch.git.FileChange;
import dev.stoker.patch.git.ProjectRepository;
import dev.stoker.patch.git.Refs;
import dev.stoker.patch.git.Trees;
import dev.stoker.patch.plan.PatchFile;
import dev.stoker.patch.run.journal.Journal;
import dev.stoker.patch.run.journal.PatchBranches;
import dev.stoker.patch.run.journal.Step;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** The patch in progress in an open repository. Git's own state decides the phase, so other tools may move it on. */
public record PatchState(ProjectRepository repository, Journal journal, Phase phase) {
    public static Optional<PatchState> find(ProjectRepository repository) throws IOException {
        Optional<Journal> stored = Journal.in(repository).read();
        boolean ours = stored.isPresent() && stored.get().folder().equals(repository.folder());
        if (ours && Files.exists(Step.pendingIn(repository).path())) {
            return Optional.of(new PatchState(repository, stored.get(), Phase.INTERRUPTED));
        }
        String picking = repository.refs().cherryPickHead();
        if (picking == null) {
            return ours ? afterCherryPick(repository, stored.get()) : Optional.empty();
        }
        if (!PatchBranches.PATCHES.equals(repository.refs().currentBranch())) {
            return Optional.empty();
        }
        boolean known = stored.isPresent() && stored.get().scratch().equals(picking);
        Optional<Journal> journal = known ? stored.filter(found -> ours) : ForeignPatch.adopt(repository, picking);
        return journal.map(found -> new PatchState(repository, found, Phase.RESOLVING));
    }

    private static Optional<PatchState> afterCherryPick(ProjectRepository repository, Journal journal)
            throws IOException {
        Refs refs = repository.refs();
        String tip = refs.commitOf(PatchBranches.PATCHES);
        String current = refs.currentBranch();
        boolean onPatches = PatchBranches.PATCHES.equals(current);
        if (tip == null || current == null || !(onPatches || current.equals(journal.userBranch()))) {
            return Optional.empty();
        }
        if (tip.equals(journal.start())) {
            return Optional.of(new PatchState(repository, journal, Phase.ABANDONED));
        }
        String userTip = journal.userBranch() == null ? null : refs.commitOf(journal.userBranch());
        boolean merged = userTip != null && repository.commits().contains(userTip, tip);
        return !merged && holdsThePatch(repository, journal, tip)
                ? Optional.of(new PatchState(repository, journal, Phase.COMMITTED))
                : Optional.empty();
    }

    private static boolean holdsThePatch(ProjectRepository repository, Journal journal, String tip) throws IOException {
        return repository.commits().contains(tip, journal.start())
                && (repository.commits().only(tip, journal.start(), Integer.MAX_VALUE).stream()
                                .anyMatch(commit -> UpgradeRecord.versionsIn(commit.getShortMessage())
                                        .isPresent())
                        || !Collections.disjoint(
                                FileChange.paths(Trees.changes(repository.reader(), journal.start(), tip)),
                                journal.writtenPaths()));
    }

    public PatchStatus status() throws IOException {
        SortedMap<String, FileChange.Stages> unmerged =
                phase == Phase.RESOLVING ? repository.workTree().unmerged() : new TreeMap<>();
        SortedSet<String> open = new TreeSet<>();
        List<PatchFile> files = new ArrayList<>();
        for (Journal.Entry entry : journal.entries()) {
            PatchFile file = entry.file();
            boolean isOpen = unmerged.containsKey(gitPath(file.path()));
            if (isOpen) {
                open.add(file.path());
            }
            files.add(
                    isOpen && file.conflict() == null
                            ? file.inConflict(entry.read(repository).conflictKind())
                            : file);
        }
        String branch = journal.userBranch();
        return new PatchStatus(
                phase,
                journal.from(),
                journal.to().name(),
                branch == null ? null : Refs.shortName(branch),
                journal.evidence(),
                files,
                open);
    }

    public String gitPath(String path) {
        return journal.folder() + path;
    }

    public PatchState require(Phase wanted) {
        if (phase == wanted) {
            return this;
        }
        throw switch (phase) {
            case INTERRUPTED ->
                new StokerException("The upgrade was interrupted.", "Resume it (stoker patch --continue) or abort it.");
            case RESOLVING ->
                new StokerException("The upgrade is not committed yet.", "Finish it first (stoker patch --continue).");
            case COMMITTED ->
                new StokerException(
                        "The upgrade is already committed on tatter/patches.",
                        "Merge it into your branch, or abort it.");
            case ABANDONED -> new StokerException("The upgrade was aborted with git.", "Start it again.");
        };
    }

    /** What Stoker put on disk, as opposed to the user's edits. */
    public List<FileChange> written() {
        return journal.entries().stream()
                .map(entry -> FileChange.staged(gitPath(entry.file().path()), entry.result()))
                .toList();
    }
}
