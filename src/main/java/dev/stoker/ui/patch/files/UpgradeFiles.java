package dev.stoker.ui.patch.files;

import dev.stoker.patch.plan.PatchFile;
import dev.stoker.patch.plan.PatchPlan;
import dev.stoker.patch.run.state.PatchStatus;
import dev.stoker.ui.common.Nodes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import javafx.scene.control.Label;

/** The files of a plan or of an upgrade in progress, and the paths of those that are in conflict. */
public record UpgradeFiles(List<PatchFile> all, Set<String> open) {
    public static UpgradeFiles of(PatchPlan plan) {
        return new UpgradeFiles(
                plan.files(),
                plan.files().stream()
                        .filter(file -> file.conflict() != null)
                        .map(PatchFile::path)
                        .collect(Collectors.toSet()));
    }

    public static UpgradeFiles of(PatchStatus status) {
        return new UpgradeFiles(status.files(), status.open());
    }

    public Standing standingOf(PatchFile file) {
        return Standing.of(file, open.contains(file.path()));
    }

    public Optional<PatchFile> find(String path) {
        return all.stream().filter(file -> file.path().equals(path)).findFirst();
    }

    List<PatchFile> with(Standing... standings) {
        return all.stream()
                .filter(file -> List.of(standings).contains(standingOf(file)))
                .sorted(Comparator.comparing(PatchFile::path))
                .toList();
    }

    /** Those that changed without any disagreement. */
    int clean() {
        return with(Standing.MERGED, Standing.UPDATED, Standing.ADDED, Standing.DELETED)
                .size();
    }

    /** "41 merged", "9 resolved for you", "2 need you": those that are not zero. */
    public List<Label> badges() {
        List<Label> badges = new ArrayList<>();
        BiConsumer<Integer, Label> unlessZero = (count, badge) -> {
            if (count > 0) {
                badge.setText(count + " " + badge.getText());
                badges.add(badge);
            }
        };
        unlessZero.accept(clean(), Nodes.badge("merged", "neutral"));
        unlessZero.accept(with(Standing.RESOLVED).size(), Nodes.badge(Standing.RESOLVED.label, "accent"));
        unlessZero.accept(with(Standing.SETTLED).size(), Nodes.badge(Standing.SETTLED.label, "success"));
        unlessZero.accept(open.size(), Nodes.badge(open.size() == 1 ? "needs you" : "need you", "warning"));
        return badges;
    }
}
