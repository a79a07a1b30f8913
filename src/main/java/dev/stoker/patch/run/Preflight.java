package dev.stoker.patch.run;

import dev.stoker.core.StokerException;
import dev.stoker.patch.base.UpgradeRecord;
import dev.stoker.patch.git.FileContent;
import dev.stoker.patch.git.GitFile;
import dev.stoker.patch.git.LockedIndex;
import dev.stoker.patch.git.ProjectRepository;
import dev.stoker.patch.git.Refs;
import dev.stoker.patch.git.Trees;
import dev.stoker.patch.plan.FilePlan;
import dev.stoker.patch.run.journal.PatchBranches;
import dev.stoker.patch.run.journal.Step;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.eclipse.jgit.revwalk.RevCommit;

/** Finds everything that must stop a patch before anything is touched. */
public final class Preflight {
    private static final int MAX_NAMED = 10;
    private static final List<List<String>> GIT_OPERATIONS = List.of(
            List.of("rebase-merge", "rebase"),
            List.of("rebase-apply", "rebase"),
            List.of("MERGE_HEAD", "merge"),
            List.of("CHERRY_PICK_HEAD", "cherry-pick"),
            List.of("REVERT_HEAD", "revert"));

    private final ProjectRepository repository;
    private final List<StokerException> found = new ArrayList<>();

    private Preflight(ProjectRepository repository) {
        this.repository = repository;
    }

    public static List<StokerException> obstacles(ProjectRepository repository, List<FilePlan> files)
            throws IOException {
        Preflight checks = new Preflight(repository);
        if (checks.isIdle()) {
            checks.branches();
            SortedSet<String> uncommitted =
                    repository.workTree().uncommitted(repository.gitPaths(List.of("app", "public")));
            if (!uncommitted.isEmpty()) {
                checks.refuse(
                        "These files have uncommitted changes: " + named(uncommitted) + ".",
                        "Commit or stash them, then try again.");
            }
            List<String> paths = new ArrayList<>();
            for (FilePlan plan : files) {
                if (plan.changesSomething()
                        && !uncommitted.contains(
                                repository.folder() + plan.file().path())) {
                    paths.add(repository.folder() + plan.file().path());
                }
            }
            checks.filesToWrite(paths);
        }
        return checks.found;
    }

    /** Refuses unless the paths are on disk as HEAD has them, and can be replaced. */
    public static void requireReplaceable(ProjectRepository repository, List<String> paths) throws IOException {
        Preflight checks = new Preflight(repository);
        checks.filesToWrite(paths);
        refuseIfAny(checks.found);
    }

    public static void refuseIfAny(List<StokerException> obstacles) {
        if (!obstacles.isEmpty()) {
            throw new StokerException(
                    obstacles.stream().map(StokerException::getMessage).collect(Collectors.joining("\n")),
                    obstacles.stream().map(StokerException::nextStep).collect(Collectors.joining("\n")));
        }
    }

    static String named(Collection<String> names) {
        String first = names.stream().limit(MAX_NAMED).collect(Collectors.joining(", "));
        return names.size() > MAX_NAMED ? first + " and " + (names.size() - MAX_NAMED) + " more" : first;
    }

    private boolean isIdle() throws IOException {
        if (Files.exists(Step.pendingIn(repository).path())
                || (repository.refs().cherryPickHead() != null
                        && PatchBranches.PATCHES.equals(repository.refs().currentBranch()))) {
            refuse(
                    "An upgrade is already in progress.",
                    "Finish it with stoker patch --continue, or drop it with stoker patch --abort.");
            return false;
        }
        for (List<String> operation : GIT_OPERATIONS) {
            if (Files.exists(repository.gitFile(operation.get(0)))) {
                String verb = operation.get(1);
                refuse(
                        "A git " + verb + " is in progress.",
                        "End it with git " + verb + " --continue or git " + verb + " --abort.");
                return false;
            }
        }
        if (Files.exists(repository.gitFile("index.lock"))) {
            found.add(LockedIndex.busy(repository));
        }
        return true;
    }

    private void branches() throws IOException {
        Refs refs = repository.refs();
        String current = refs.currentBranch();
        boolean stranded =
                current != null && PatchBranches.isOurs(current) && PatchBranches.userBranch(repository, null) == null;
        for (String branch : List.of(PatchBranches.PATCHES, PatchBranches.SCRATCH)) {
            String name = Refs.shortName(branch);
            String tip = refs.commitOf(branch);
            List<String> unmerged = tip == null ? List.of() : unmergedSubjects(branch, tip);
            if (stranded && branch.equals(current)) {
                refuse(
                        "You are on " + name + ", and no branch of yours is at its last commit.",
                        "Merge it into your branch (stoker patch --merge, or git merge " + name
                                + " there), or delete it.");
            } else if (!unmerged.isEmpty()) {
                refuse(
                        name + " has commits that are not merged into your branch: " + named(unmerged) + ".",
                        "Merge them (git merge " + name + "), or delete the branch (git branch -D " + name + ").");
            } else if (refs.isCheckedOutInAnotherWorktree(branch)) {
                refuse(name + " is checked out in another worktree.", "Switch that worktree to another branch.");
            } else if (tip == null && !refs.blocking(branch).isEmpty()) {
                refuse(
                        name + " cannot be created beside " + named(refs.blocking(branch)) + ".",
                        "Rename that branch with git branch -m.");
            }
        }
    }

    /** The staged releases on the scratch branch are nobody's work, and can be made again. */
    private List<String> unmergedSubjects(String branch, String tip) throws IOException {
        List<String> subjects = new ArrayList<>();
        for (RevCommit commit : repository.commits().only(tip, repository.refs().head(), 100)) {
            String subject = commit.getShortMessage();
            boolean staged = subject.equals(UpgradeRecord.STAGE_MESSAGE.strip())
                    || UpgradeRecord.versionsIn(subject).isPresent();
            if (!(staged && branch.equals(PatchBranches.SCRATCH))) {
                subjects.add("\"" + subject + "\"");
            }
        }
        return subjects;
    }

    private void filesToWrite(List<String> paths) throws IOException {
        Map<String, GitFile> committed =
                Trees.list(repository.reader(), repository.refs().head(), paths);
        Map<String, FileContent> onDisk = repository.workTree().read(committed.keySet());
        SortedSet<String> untracked = new TreeSet<>();
        SortedSet<String> edited = new TreeSet<>();
        SortedSet<String> readOnly = new TreeSet<>();
        for (String path : paths) {
            GitFile tracked = committed.get(path);
            FileContent actual = onDisk.get(path);
            if (tracked != null
                    && actual != null
                    && !actual.entry().id().equals(tracked.id())
                    && !actual.saysTheSameAs(FileContent.read(repository.reader(), tracked))) {
                edited.add(path);
            }
            String nearest = nearestExisting(path);
            Path file = repository.workFile(nearest);
            boolean folderAbove = !nearest.equals(path) && Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS);
            if (tracked == null && !folderAbove) {
                untracked.add(nearest);
            } else if (!Files.isSymbolicLink(file)
                    && !(Files.isWritable(file) && (folderAbove || Files.isWritable(file.resolveSibling(""))))) {
                readOnly.add(nearest);
            }
        }
        if (!untracked.isEmpty()) {
            refuse(
                    "These are ignored or untracked by git, and would be overwritten: " + named(untracked) + ".",
                    "Move them away, or commit them (git add -f).");
        }
        if (!edited.isEmpty()) {
            refuse(
                    "These files have uncommitted changes that would be overwritten: " + named(edited) + ".",
                    "Commit or stash them. If git status does not list them, they are marked assume-unchanged or skip-worktree.");
        }
        if (!readOnly.isEmpty()) {
            refuse(
                    "Stoker may not write to " + named(readOnly) + ".",
                    "Change the permissions, or run Stoker as the files' owner.");
        }
    }

    /** The path itself, or the deepest folder above it that exists, or the first thing on the way that is no folder. */
    private String nearestExisting(String path) {
        String nearest = "";
        for (int slash = path.indexOf('/'); ; slash = path.indexOf('/', slash + 1)) {
            String step = slash < 0 ? path : path.substring(0, slash);
            if (!Files.exists(repository.workFile(step), LinkOption.NOFOLLOW_LINKS)) {
                return nearest;
            }
            if (slash < 0 || !Files.isDirectory(repository.workFile(step), LinkOption.NOFOLLOW_LINKS)) {
                return step;
            }
            nearest = step;
        }
    }

    private void refuse(String problem, String nextStep) {
        found.add(new StokerException(problem, nextStep));
    }
}
