package dev.stoker.patch.checklist;

import static java.util.Objects.requireNonNull;

import dev.stoker.core.Progress;
import dev.stoker.patch.git.FileContent;
import dev.stoker.patch.git.ProjectRepository;
import dev.stoker.patch.merge.Chunk;
import dev.stoker.patch.merge.MergedText;
import dev.stoker.patch.plan.FilePlan;
import dev.stoker.patch.plan.PatchPlan;
import dev.stoker.patch.releases.FrameworkRepository;
import dev.stoker.project.Project;
import dev.stoker.project.change.PlannedChange;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The checklist that a plan would lead to, with each conflict taken as the project has it.
 *
 * @param diffs the changes of each fix, by its id
 */
public record ChecklistPreview(Checklist checklist, Map<String, List<PlannedChange>> diffs) {

    /** Changes nothing. A plan with nothing to merge makes no branch unasked, so what could be fixed is only listed. */
    public static ChecklistPreview of(
            Project project,
            ProjectRepository repository,
            FrameworkRepository framework,
            PatchPlan plan,
            Progress progress)
            throws IOException {
        Map<String, Optional<byte[]>> merged = new HashMap<>();
        for (FilePlan file : plan.filePlans()) {
            if (file.changesSomething()) {
                FileContent result = file.chunks().isEmpty()
                        ? file.result()
                        : file.versions().saved(new MergedText(file.chunks(), List.of()).text(Chunk.Conflict::ours));
                merged.put(file.file().path(), Optional.ofNullable(result).map(FileContent::bytes));
            }
        }
        FixPlanner planner = new CodeReading(project, repository)
                .planner(framework, plan.from().name(), plan.to(), plan.head(), plan.head(), merged, progress);
        List<PlannedFix> fixes = plan.isEmpty() ? List.of() : planner.fix(Set.of());
        Map<String, List<PlannedChange>> diffs = new HashMap<>();
        for (PlannedFix planned : fixes) {
            diffs.put(
                    planned.fix().id(),
                    planned.fix().files().stream()
                            .map(file -> file.change(
                                    project,
                                    id -> requireNonNull(planned.blobs().get(id))))
                            .toList());
        }
        return new ChecklistPreview(
                planner.checklist(
                        !plan.isEmpty(), fixes.stream().map(PlannedFix::fix).toList()),
                diffs);
    }
}
