package dev.stoker.ui.patch.checklist;

import atlantafx.base.theme.Styles;
import dev.stoker.patch.checklist.Attention;
import dev.stoker.patch.checklist.Checklist;
import dev.stoker.patch.checklist.Fix;
import dev.stoker.patch.run.Patch;
import dev.stoker.patch.run.SystemReplacement;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.dialog.Dialogs;
import dev.stoker.ui.common.diff.ChangePreview;
import dev.stoker.ui.patch.files.Banner;
import dev.stoker.ui.patch.files.SummaryPage;
import dev.stoker.ui.patch.model.ChecklistReading;
import dev.stoker.ui.patch.model.PatchModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** What the release needs of PHP and Composer, and how the framework itself gets installed. */
final class ComposerPage implements StepPage {
    private final StepContext context;
    private final Dialogs dialogs;
    private final VBox install = Nodes.styled(new VBox(), "step-part");
    private final VBox problems = Nodes.styled(new VBox(), "panel");
    private final VBox fixes = Nodes.styled(new VBox(), "step-part");
    private final Node view = Nodes.scrolling(StepPage.column(UpgradeStep.COMPOSER, install, problems, fixes));
    private List<FixCard> cards = List.of();
    private List<Object> installSource = List.of();
    private List<HBox> lines = List.of();

    ComposerPage(StepContext context) {
        this.context = context;
        dialogs = context.workspace().dialogs();
    }

    static List<Attention> itemsOf(Checklist checklist) {
        return checklist.attention().stream().filter(Attention::isAboutComposer).toList();
    }

    @Override
    public Node view() {
        return view;
    }

    @Override
    public void show(ChecklistReading reading) {
        Checklist checklist = reading.checklist();
        List<Object> source =
                List.of(reading.oldSystem(), reading.composerCommand(), Objects.toString(checklist.requirements()));
        if (!source.equals(installSource)) {
            installSource = source;
            StepPage.fill(install, installation(reading));
        }
        showProblems(itemsOf(checklist));
        cards = FixCard.update(
                cards,
                checklist.codeFixes().stream().filter(Fix::isAboutComposer).toList(),
                context);
        StepPage.fill(fixes, cards);
    }

    /** The tick that has the focus keeps it. */
    private void showProblems(List<Attention> items) {
        int focused = lines.stream().map(Node::isFocusWithin).toList().indexOf(true);
        lines = items.stream().map(this::problem).toList();
        problems.getChildren().setAll(Nodes.label("What stands in the way", "heading"));
        problems.getChildren().addAll(lines);
        Nodes.show(problems, !items.isEmpty());
        if (focused >= 0 && focused < lines.size()) {
            lines.get(focused).getChildren().get(0).requestFocus();
        }
    }

    private HBox problem(Attention item) {
        HBox line = AttentionLine.of(context, item, true);
        line.getChildren().add(AttentionLine.badge(item.breaks(), item.done()));
        return line;
    }

    private List<Node> installation(ChecklistReading reading) {
        List<Node> parts = new ArrayList<>();
        reading.oldSystem()
                .map(folder -> system(folder + "/", reading.checklist()))
                .ifPresent(parts::add);
        Stream.ofNullable(reading.checklist().requirements())
                .forEach(sentence -> parts.add(Nodes.callout(sentence, "accent")));
        reading.composerCommand().ifPresent(command -> {
            VBox panel = SummaryPage.panel(
                    "Run Composer",
                    "Run this in the project’s folder to bring vendor/ up to date. Stoker checks again when you come back.");
            panel.getChildren().add(new CommandBox(command, dialogs));
            parts.add(panel);
        });
        if (reading.composerCommand().isEmpty() && reading.oldSystem().isEmpty()) {
            parts.add(Nodes.callout(
                    context.isPlan()
                            ? "During an upgrade, the Composer command is shown here once you have pressed Finish."
                            : "Stoker has no Composer command for you to run.",
                    "neutral"));
        }
        return parts;
    }

    private Node system(String folder, Checklist checklist) {
        String old = folder + " still holds the old framework, and the new files do not run on it.";
        if (context.upgrade().isPresent()) {
            return Banner.box(
                    old, "danger", Nodes.button("Replace " + folder + "…", this::planReplacement, Styles.ACCENT));
        }
        return checklist.fixesMade()
                ? Nodes.callout(
                        "Your repository holds the framework itself. You can replace " + folder
                                + " here once you have pressed Finish.",
                        "neutral")
                : Nodes.callout(old + " Replace it with the system/ folder of the new release.", "danger");
    }

    /** A replacement belongs to one commit, so it is planned only when it is wanted. */
    private void planReplacement() {
        PatchModel upgrade = context.upgrade().orElseThrow();
        upgrade.ask("Comparing system/", Patch::planSystemReplacement)
                .cancellable()
                .onDone(found -> found.ifPresentOrElse(planned -> askToReplace(upgrade, planned), upgrade::refresh))
                .start();
    }

    private void askToReplace(PatchModel upgrade, SystemReplacement replacement) {
        String folder = replacement.folder() + "/";
        ChangePreview preview = new ChangePreview("Replace " + folder + " with that of the new release?")
                .text("This changes " + Words.count(replacement.files().size(), "file")
                        + ", in a commit of its own on tatter/patches.");
        replacement.warning().ifPresent(warning -> preview.warning(warning).dangerous());
        if (!replacement.localEdits().isEmpty()) {
            preview.code("Files that you have edited", String.join("\n", replacement.localEdits()));
        }
        preview.show(
                dialogs,
                "Replace " + folder,
                () -> upgrade.replaceSystem(replacement, () -> dialogs.notice(folder + " now holds the new release.")));
    }
}
