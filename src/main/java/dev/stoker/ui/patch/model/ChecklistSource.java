package dev.stoker.ui.patch.model;

import dev.stoker.core.Progress;
import dev.stoker.patch.Upgrader;
import dev.stoker.patch.checklist.ChecklistPreview;
import dev.stoker.patch.plan.PatchPlan;
import dev.stoker.patch.releases.Version;
import dev.stoker.patch.run.SystemReplacement;
import dev.stoker.patch.verify.Verifier;
import dev.stoker.project.InstalledFramework;
import dev.stoker.project.Project;
import dev.stoker.project.change.PlannedChange;
import dev.stoker.ui.common.Workspace;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where a checklist comes from. Both calls may block. */
public interface ChecklistSource {
    ChecklistReading read(Progress progress);

    List<PlannedChange> diffs(String fixId);

    /** The upgrade that is committed on tatter/patches. */
    final class Committed implements ChecklistSource {
        private final Upgrader upgrader;
        private final Verifier verifier;

        public Committed(Workspace workspace) {
            upgrader = new Upgrader(workspace.home(), workspace.project());
            verifier = new Verifier(workspace.home(), workspace.project());
        }

        @Override
        public ChecklistReading read(Progress progress) {
            return new ChecklistReading(
                    upgrader.checklist().read(progress),
                    upgrader.checklist().uncommittedEdits(),
                    upgrader.patch().planSystemReplacement(progress).map(SystemReplacement::folder),
                    upgrader.patch().composerCommand(),
                    verifier.last());
        }

        @Override
        public List<PlannedChange> diffs(String fixId) {
            return upgrader.checklist().diffs(fixId);
        }
    }

    /** What a plan would lead to. The code is checked once, since a plan belongs to one commit. */
    final class Planned implements ChecklistSource {
        private final Project project;
        private final Upgrader upgrader;
        private final PatchPlan plan;
        private volatile @Nullable ChecklistPreview preview;

        public Planned(Workspace workspace, PatchPlan plan) {
            project = workspace.project();
            upgrader = new Upgrader(workspace.home(), project);
            this.plan = plan;
        }

        public PatchPlan plan() {
            return plan;
        }

        @Override
        public ChecklistReading read(Progress progress) {
            Optional<String> oldSystem = project.framework()
                    .filter(InstalledFramework::manual)
                    .flatMap(installed -> Version.parse(installed.version()))
                    .filter(installed -> plan.to()
                            .version()
                            .filter(target -> installed.compareTo(target) < 0)
                            .isPresent())
                    .map(older -> project.display(project.paths().system()));
            return new ChecklistReading(
                    preview(progress).checklist(), List.of(), oldSystem, Optional.empty(), Optional.empty());
        }

        @Override
        public List<PlannedChange> diffs(String fixId) {
            return preview(Progress.NONE).diffs().getOrDefault(fixId, List.of());
        }

        private ChecklistPreview preview(Progress progress) {
            ChecklistPreview known = preview;
            if (known == null) {
                known = upgrader.preview(plan, progress);
                preview = known;
            }
            return known;
        }
    }
}
