package dev.stoker.patch.run;

import dev.stoker.core.ChangedSinceReadException;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerHome;
import dev.stoker.patch.git.Commits;
import dev.stoker.patch.git.FileChange;
import dev.stoker.patch.git.FileContent;
import dev.stoker.patch.git.GitFile;
import dev.stoker.patch.git.ProjectRepository;
import dev.stoker.patch.git.Trees;
import dev.stoker.patch.plan.Planner;
import dev.stoker.patch.releases.FrameworkRepository;
import dev.stoker.patch.releases.Release;
import dev.stoker.patch.run.journal.PatchBranches;
import dev.stoker.patch.run.journal.Step;
import dev.stoker.patch.run.journal.StepRunner;
import dev.stoker.patch.run.state.PatchState;
import dev.stoker.patch.run.state.Phase;
import dev.stoker.project.InstalledFramework;
import dev.stoker.project.Project;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.PersonIdent;

/** Replaces the {@code system/} of a manual install with the target release's. Files that the project added stay. */
final class SystemFolder {
    private static final String SYSTEM = "system";

    private SystemFolder() {}

    static Optional<SystemReplacement> plan(PatchState state, Project project, StokerHome home, Progress progress)
            throws IOException {
        ProjectRepository repository = state.repository();
        Optional<InstalledFramework> installed = project.framework().filter(InstalledFramework::manual);
        if (state.phase() != Phase.COMMITTED
                || !PatchBranches.PATCHES.equals(repository.refs().currentBranch())
                || installed.isEmpty()
                || !project.paths().system().startsWith(project.root())) {
            return Optional.empty();
        }
        String folder = project.display(project.paths().system());
        String head = repository.refs().head();
        Map<String, FileContent> ours = new TreeMap<>();
        for (Map.Entry<String, GitFile> file :
                repository.files(head, List.of(folder)).tailMap(folder + "/").entrySet()) {
            ours.put(
                    SYSTEM + file.getKey().substring(folder.length()),
                    FileContent.read(repository.reader(), file.getValue()));
        }
        if (ours.isEmpty()) {
            return Optional.empty();
        }

        try (FrameworkRepository framework =
                FrameworkRepository.open(home, state.journal().location(), progress)) {
            Release to = state.journal().to();
            Release target = framework.require(to.version().isPresent() ? to.name() : to.commit(), progress);
            Optional<Release> old = framework.find(installed.get().version());
            Map<String, FileContent> theirs = framework.files(target, List.of(SYSTEM));
            Map<String, FileContent> was = old.isPresent() ? framework.files(old.get(), List.of(SYSTEM)) : ours;
            SortedMap<String, Optional<FileContent>> files = new TreeMap<>();
            List<String> edits = new ArrayList<>();
            for (String path : theirs.isEmpty() ? Set.<String>of() : Planner.pathsOf(was, theirs)) {
                FileContent our = ours.get(path);
                FileContent their = theirs.get(path);
                FileContent original = was.get(path);
                if (our == null ? their != null : their == null || !our.saysTheSameAs(their)) {
                    String projectPath = folder + path.substring(SYSTEM.length());
                    files.put(state.gitPath(projectPath), Optional.ofNullable(their));
                    if (our != null && (original == null || !our.saysTheSameAs(original))) {
                        edits.add(projectPath);
                    }
                }
            }
            Optional<String> warning =
                    warning(edits, old.isPresent(), installed.get().version());
            return files.isEmpty()
                    ? Optional.empty()
                    : Optional.of(new SystemReplacement(folder, edits, warning, head, files));
        }
    }

    private static Optional<String> warning(List<String> edits, boolean compared, String installed) {
        if (!compared) {
            return Optional.of("The framework source has no release " + installed
                    + ", so Stoker cannot tell whether you edited or added files there. They stay in git's history.");
        }
        return edits.isEmpty()
                ? Optional.empty()
                : Optional.of("You have edited " + Preflight.named(edits)
                        + ". Replacing drops those edits; they stay in git's history.");
    }

    static void replace(PatchState state, SystemReplacement replacement, Progress progress) throws IOException {
        ProjectRepository repository = state.repository();
        String head = replacement.head();
        if (!head.equals(repository.refs().head())
                || !PatchBranches.PATCHES.equals(repository.refs().currentBranch())) {
            throw new ChangedSinceReadException("The project");
        }
        Preflight.requireReplaceable(repository, List.copyOf(replacement.files().keySet()));
        List<FileChange> changes = new ArrayList<>();
        String commit;
        try (ObjectInserter inserter = repository.git().newObjectInserter()) {
            for (Map.Entry<String, Optional<FileContent>> file :
                    replacement.files().entrySet()) {
                changes.add(FileChange.staged(
                        file.getKey(),
                        PatchStart.store(inserter, file.getValue().orElse(null))));
            }
            PersonIdent last = repository.commits().read(head).getAuthorIdent();
            commit = Commits.write(
                    inserter,
                    Trees.edit(inserter, repository.reader(), head, changes),
                    "Replace " + replacement.folder() + "/ with CodeIgniter "
                            + state.journal().to().name() + "\n",
                    repository.commits().identity(last.getName(), last.getEmailAddress()),
                    head);
            inserter.flush();
        }
        List<Step.RefMove> moves = List.of(new Step.RefMove(PatchBranches.PATCHES, head, commit));
        new StepRunner(repository)
                .run(
                        new Step(
                                "Replacing " + replacement.folder() + "/",
                                head,
                                PatchBranches.PATCHES,
                                moves,
                                changes,
                                null,
                                false),
                        progress);
    }
}
