package dev.stoker.patch.run.state;

import dev.stoker.patch.base.BaseEvidence;
import dev.stoker.patch.base.UpgradeRecord;
import dev.stoker.patch.git.FileChange;
import dev.stoker.patch.git.GitFile;
import dev.stoker.patch.git.ProjectRepository;
import dev.stoker.patch.git.Trees;
import dev.stoker.patch.merge.FileMerge;
import dev.stoker.patch.plan.FileVersions;
import dev.stoker.patch.plan.Outcome;
import dev.stoker.patch.plan.PatchFile;
import dev.stoker.patch.releases.Release;
import dev.stoker.patch.run.journal.Journal;
import dev.stoker.patch.run.journal.PatchBranches;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeSet;
import org.eclipse.jgit.revwalk.RevCommit;

/** Reads a patch that the script of tatter/patches, or a user with git, left in conflict. */
final class ForeignPatch {
    private ForeignPatch() {}

    static Optional<Journal> adopt(ProjectRepository repository, String scratch) throws IOException {
        RevCommit commit = repository.commits().read(scratch);
        if (commit.getParentCount() != 1) {
            return Optional.empty();
        }
        String staged = commit.getParent(0).name();
        String head = repository.refs().head();
        SortedMap<String, FileChange.Stages> unmerged = repository.workTree().unmerged();
        SortedSet<String> paths = new TreeSet<>(unmerged.keySet());
        paths.addAll(FileChange.paths(Trees.changes(repository.reader(), staged, scratch)));
        paths.removeIf(path -> !path.startsWith(repository.folder()));
        if (paths.isEmpty()) {
            return Optional.empty();
        }
        List<String> versions = UpgradeRecord.versionsIn(commit.getShortMessage())
                .orElse(List.of(staged.substring(0, 10), scratch.substring(0, 10)));
        Map<String, GitFile> base = Trees.list(repository.reader(), staged, paths);
        Map<String, GitFile> ours = Trees.list(repository.reader(), head, paths);
        Map<String, GitFile> theirs = Trees.list(repository.reader(), scratch, paths);
        List<Journal.Entry> entries = new ArrayList<>();
        for (String gitPath : paths) {
            FileChange.Stages ids = unmerged.getOrDefault(
                    gitPath, new FileChange.Stages(base.get(gitPath), ours.get(gitPath), theirs.get(gitPath)));
            String path = gitPath.substring(repository.folder().length());
            Journal.Entry entry = new Journal.Entry(
                    new PatchFile(path, outcome(ids), null, versions.get(0), List.of(), null),
                    ids,
                    ids.theirs(),
                    null,
                    List.of());
            entries.add(unmerged.containsKey(gitPath) ? inConflict(entry, entry.read(repository)) : entry);
        }
        Journal journal = new Journal(
                repository.folder(),
                PatchBranches.userBranch(repository, null),
                head,
                scratch,
                versions.get(0),
                new Release(versions.get(1), scratch),
                null,
                new BaseEvidence("This patch was begun outside Stoker, from " + versions.get(0) + ".", List.of()),
                entries);
        Journal.in(repository).write(journal);
        return Optional.of(journal);
    }

    private static Journal.Entry inConflict(Journal.Entry entry, FileVersions versions) {
        return new Journal.Entry(
                entry.file().inConflict(versions.conflictKind()),
                entry.versions(),
                entry.result(),
                null,
                versions.isMergeable() ? FileMerge.byLines(versions.sides()).conflicts() : List.of());
    }

    private static Outcome outcome(FileChange.Stages ids) {
        if (Objects.equals(ids.ours(), ids.theirs())) {
            return Outcome.UNCHANGED;
        }
        if (ids.theirs() == null) {
            return Outcome.DELETED;
        }
        if (ids.ours() == null) {
            return Outcome.ADDED;
        }
        return ids.ours().equals(ids.base()) ? Outcome.UPDATED : Outcome.MERGED;
    }
}
