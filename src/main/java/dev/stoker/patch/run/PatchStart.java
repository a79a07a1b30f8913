package dev.stoker.patch.run;

import dev.stoker.core.ChangedSinceReadException;
import dev.stoker.core.Progress;
import dev.stoker.patch.base.UpgradeRecord;
import dev.stoker.patch.git.Commits;
import dev.stoker.patch.git.FileChange;
import dev.stoker.patch.git.FileContent;
import dev.stoker.patch.git.GitFile;
import dev.stoker.patch.git.ProjectRepository;
import dev.stoker.patch.git.Trees;
import dev.stoker.patch.plan.FilePlan;
import dev.stoker.patch.plan.FileVersions;
import dev.stoker.patch.plan.Outcome;
import dev.stoker.patch.plan.PatchPlan;
import dev.stoker.patch.run.journal.Journal;
import dev.stoker.patch.run.journal.PatchBranches;
import dev.stoker.patch.run.journal.Step;
import dev.stoker.patch.run.journal.StepRunner;
import dev.stoker.patch.run.state.PatchState;
import dev.stoker.patch.run.state.PatchStatus;
import dev.stoker.patch.run.state.Phase;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.PersonIdent;
import org.jspecify.annotations.Nullable;

/** Turns a plan into a cherry-pick in progress on tatter/patches. */
public final class PatchStart {
    private final ProjectRepository repository;
    private final PatchPlan plan;
    private final ObjectInserter inserter;

    private PatchStart(ProjectRepository repository, PatchPlan plan, ObjectInserter inserter) {
        this.repository = repository;
        this.plan = plan;
        this.inserter = inserter;
    }

    public static PatchStatus run(ProjectRepository repository, PatchPlan plan, Author author, Progress progress)
            throws IOException {
        if (!repository.refs().head().equals(plan.head())) {
            throw new ChangedSinceReadException("The project");
        }
        Preflight.refuseIfAny(Preflight.obstacles(repository, plan.filePlans()));
        progress.stopIfCancelled();
        try (ObjectInserter inserter = repository.git().newObjectInserter()) {
            Journal journal = new PatchStart(repository, plan, inserter).start(author, progress);
            return new PatchState(repository, journal, Phase.RESOLVING).status();
        }
    }

    private Journal start(Author author, Progress progress) throws IOException {
        PersonIdent who = repository.commits().identity(author.name(), author.email());
        String staged = Commits.write(inserter, tree(plan.base().files()), UpgradeRecord.STAGE_MESSAGE, who);
        String message = UpgradeRecord.message(plan.from(), plan.to(), repository.folder());
        String scratch = Commits.write(inserter, tree(plan.targetFiles()), message, who, staged);
        List<Journal.Entry> entries = new ArrayList<>();
        List<FileChange> changes = new ArrayList<>();
        for (FilePlan file : plan.filePlans()) {
            FileVersions versions = file.versions();
            GitFile result = store(inserter, file.result());
            FileChange.Stages ids = new FileChange.Stages(
                    entryOf(versions.base()), entryOf(versions.ours()), entryOf(versions.theirs()));
            entries.add(Journal.Entry.of(file.file(), ids, result, file.chunks(), plan.to()));
            if (file.changesSomething()) {
                boolean conflict = file.file().outcome() == Outcome.CONFLICT;
                changes.add(new FileChange(
                        repository.folder() + versions.path(), result, conflict ? stages(inserter, versions) : null));
            }
        }
        inserter.flush();
        Journal journal = new Journal(
                repository.folder(),
                PatchBranches.userBranch(
                        repository,
                        Journal.in(repository).read().map(Journal::userBranch).orElse(null)),
                plan.head(),
                scratch,
                plan.from().name(),
                plan.to(),
                plan.framework().toString(),
                plan.evidence(),
                entries);
        Files.deleteIfExists(repository.gitFile(Journal.CHECKLIST));
        Journal.in(repository).write(journal);
        List<Step.RefMove> refs = List.of(
                Step.RefMove.of(repository, PatchBranches.SCRATCH, scratch),
                Step.RefMove.of(repository, PatchBranches.PATCHES, plan.head()));
        new StepRunner(repository)
                .run(
                        new Step(
                                "Applying the upgrade",
                                plan.head(),
                                PatchBranches.PATCHES,
                                refs,
                                changes,
                                scratch,
                                false),
                        progress);
        return journal;
    }

    static FileChange.Stages stages(ObjectInserter inserter, FileVersions versions) throws IOException {
        return new FileChange.Stages(
                store(inserter, versions.inOurForm(versions.base())),
                entryOf(versions.ours()),
                store(inserter, versions.inOurForm(versions.theirs())));
    }

    static @Nullable GitFile store(ObjectInserter inserter, @Nullable FileContent content) throws IOException {
        return content == null ? null : content.store(inserter);
    }

    private static @Nullable GitFile entryOf(@Nullable FileContent content) {
        return content == null ? null : content.entry();
    }

    private ObjectId tree(Map<String, FileContent> files) throws IOException {
        Map<String, GitFile> stored = new HashMap<>();
        for (Map.Entry<String, FileContent> file : files.entrySet()) {
            stored.put(repository.folder() + file.getKey(), file.getValue().store(inserter));
        }
        return Trees.write(inserter, stored);
    }
}
