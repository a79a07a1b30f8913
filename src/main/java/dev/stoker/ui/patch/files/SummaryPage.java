package dev.stoker.ui.patch.files;

import atlantafx.base.theme.Styles;
import dev.stoker.patch.base.BaseEvidence;
import dev.stoker.patch.plan.ConflictKind;
import dev.stoker.patch.plan.PatchFile;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.StatTile;
import dev.stoker.ui.common.Words;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** The merge as a whole: its figures, its conflicts, where it starts from, and what rules settled. */
public final class SummaryPage {
    private final UpgradeFiles files;
    private final Consumer<String> showFile;
    private final VBox page = Nodes.styled(new VBox(), "page", "summary-page");

    public SummaryPage(UpgradeFiles files, Consumer<String> showFile) {
        this.files = files;
        this.showFile = showFile;
    }

    public Node view() {
        return Nodes.scrolling(page);
    }

    public SummaryPage add(Node content) {
        page.getChildren().add(content);
        return this;
    }

    public SummaryPage figures() {
        int open = files.open().size();
        return add(Nodes.styled(
                new HBox(
                        new StatTile("Need you", open > 0 ? "warning" : "success")
                                .show(Integer.toString(open), "files in true conflict"),
                        new StatTile("Resolved for you", "accent")
                                .show(
                                        Integer.toString(
                                                files.with(Standing.RESOLVED).size()),
                                        "files settled by a rule"),
                        new StatTile("Merged", "neutral")
                                .show(Integer.toString(files.clean()), "files without dispute")),
                "stat-row"));
    }

    /** The files in conflict, each with the reason. */
    public SummaryPage conflicts() {
        VBox panel = Nodes.styled(new VBox(Nodes.label("Files that need you", "heading")), "panel");
        for (PatchFile file : files.with(Standing.OPEN)) {
            ConflictKind kind = file.conflict();
            panel.getChildren()
                    .add(new VBox(
                            2,
                            Nodes.link(file.path(), () -> showFile.accept(file.path()), "mono"),
                            Nodes.paragraph(
                                    kind == null ? Standing.OPEN.explanation : kind.explanation(), Styles.TEXT_MUTED)));
        }
        return files.open().isEmpty() ? this : add(panel);
    }

    public SummaryPage warnings() {
        files.all().stream()
                .filter(file -> file.warning() != null)
                .forEach(file -> add(Nodes.callout(file.path() + ": " + file.warning(), "warning")));
        return this;
    }

    public SummaryPage evidence(BaseEvidence evidence) {
        VBox panel = panel("Where your files come from", evidence.summary());
        for (BaseEvidence.Group group : evidence.groups()) {
            FlowPane paths = Nodes.styled(new FlowPane(), "evidence-files");
            Hyperlink toggle = Nodes.link("Show", () -> {});
            toggle.setOnAction(event -> {
                if (paths.getChildren().isEmpty()) {
                    group.identical().forEach(path -> paths.getChildren().add(Nodes.label(path, "mono", "subject")));
                    group.customised()
                            .forEach(path -> paths.getChildren().add(Nodes.label(path + " (edited)", "mono")));
                }
                Nodes.show(paths, !paths.isVisible());
                toggle.setText(paths.isVisible() ? "Hide" : "Show");
            });
            Nodes.show(paths, false);
            int same = group.identical().size();
            int edited = group.customised().size();
            String counts = same == 0
                    ? Words.count(edited, "file") + " edited since"
                    : Words.count(same, "file") + " as released" + (edited == 0 ? "" : ", " + edited + " edited since");
            panel.getChildren()
                    .addAll(Nodes.line(Nodes.badge(group.release(), "accent"), Nodes.label(counts), toggle), paths);
        }
        return add(panel);
    }

    /** Where {@code reopen} is given, each file has a button for it. */
    public SummaryPage resolved(@Nullable Consumer<PatchFile> reopen) {
        List<PatchFile> resolved = files.all().stream()
                .filter(file -> !file.resolutions().isEmpty() && files.standingOf(file) != Standing.KEPT_DELETED)
                .sorted(Comparator.comparing((PatchFile file) -> !Rules.worthReviewing(file))
                        .thenComparing(PatchFile::path))
                .toList();
        if (resolved.isEmpty()) {
            return this;
        }
        VBox panel =
                panel("Resolved for you", "You and CodeIgniter changed the same places, but a rule could settle it.");
        for (PatchFile file : resolved) {
            Standing standing = files.standingOf(file);
            HBox heading = Nodes.line(Nodes.label(file.path(), "strong"));
            if (Rules.worthReviewing(file)) {
                heading.getChildren().add(Nodes.badge("worth a look", "warning"));
            }
            heading.getChildren()
                    .addAll(
                            Nodes.spacer(),
                            Nodes.button(
                                    standing == Standing.OPEN ? "Show the file" : "Show the diff",
                                    () -> showFile.accept(file.path()),
                                    Styles.SMALL));
            if (reopen != null && standing.canReopen()) {
                heading.getChildren()
                        .add(Nodes.button("Reopen as a conflict", () -> reopen.accept(file), Styles.SMALL));
            }
            panel.getChildren().add(Nodes.styled(new VBox(heading, Rules.of(file.resolutions())), "resolved-file"));
        }
        return add(panel);
    }

    public static VBox panel(String title, String text) {
        return Nodes.styled(
                new VBox(new VBox(3, Nodes.label(title, "heading"), Nodes.paragraph(text, Styles.TEXT_MUTED))),
                "panel");
    }
}
