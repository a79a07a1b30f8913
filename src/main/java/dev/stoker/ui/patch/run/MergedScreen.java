package dev.stoker.ui.patch.run;

import atlantafx.base.theme.Styles;
import dev.stoker.patch.checklist.Attention;
import dev.stoker.patch.checklist.CodeNote;
import dev.stoker.patch.run.state.PatchStatus;
import dev.stoker.patch.verify.Difference;
import dev.stoker.patch.verify.Verification;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.StateView;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.patch.checklist.ChecklistExport;
import dev.stoker.ui.patch.checklist.CommandBox;
import dev.stoker.ui.patch.checklist.LongList;
import dev.stoker.ui.patch.files.SummaryPage;
import dev.stoker.ui.patch.model.ChecklistReading;
import dev.stoker.ui.patch.model.PatchModel;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.MenuButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** The last screen of an upgrade: what is still open, and what nobody has checked. */
public final class MergedScreen {
    private static final int FIRST_ROWS = 8;

    private final Workspace workspace;
    private final PatchModel.Merged merged;
    private final Consumer<CodeNote> editor;
    private final VBox page = Nodes.styled(new VBox(), "page", "step-page", "merged-page");
    private final Node root = Nodes.scrolling(page);

    public MergedScreen(Workspace workspace, PatchModel.Merged merged, Consumer<CodeNote> editor, Runnable dismiss) {
        this.workspace = workspace;
        this.merged = merged;
        this.editor = editor;
        Button close = Nodes.button("Close", dismiss);
        HBox heading = heading();
        export().ifPresent(export -> {
            MenuButton menu = new MenuButton("Export");
            menu.setMinWidth(Region.USE_PREF_SIZE);
            menu.getItems().addAll(ChecklistExport.menuItems(use -> use.accept(export)));
            heading.getChildren().add(menu);
        });
        heading.getChildren().add(close);
        page.getChildren().add(heading);
        merged.checklist().ifPresent(this::addWhatIsOpen);
        addPanel(
                "Not checked",
                merged.checklist().map(ChecklistReading::notChecked).orElse(Verification.NOT_CHECKED_WITHOUT_PHP),
                Nodes::paragraph);
        Platform.runLater(close::requestFocus);
    }

    public Node root() {
        return root;
    }

    public Optional<ChecklistExport> export() {
        return merged.checklist().map(last -> new ChecklistExport(workspace, merged.status(), last));
    }

    private HBox heading() {
        PatchStatus status = merged.status();
        ChecklistReading last = merged.checklist().orElse(null);
        String title = "Your files are upgraded to CodeIgniter " + status.to();
        Node emblem = StateView.emblem(Feather.GIT_MERGE, "accent");
        if (last == null || last.isBroken()) {
            title = last == null
                    ? "Merged, but your code was not checked"
                    : "Merged, but the application does not work yet";
            emblem = StateView.emblem(Feather.ALERT_TRIANGLE, "danger");
        } else if (last.checklist().open().isEmpty()
                && last.verification().filter(Verification::passed).isPresent()) {
            emblem = StateView.emblem(Feather.CHECK, "success");
        }
        String text = status.userBranch() + " now has the files of " + status.to()
                + ". This list is gone when you close it, so export it if you need it later.";
        return Nodes.styled(
                new HBox(
                        emblem,
                        Nodes.wide(new VBox(
                                2, Nodes.paragraph(title, "page-title"), Nodes.paragraph(text, Styles.TEXT_MUTED)))),
                "merged-heading");
    }

    private void addWhatIsOpen(ChecklistReading last) {
        if (last.isBroken()) {
            page.getChildren().add(Nodes.callout(String.join("\n", last.breakages()), "danger"));
        }
        last.composerCommand().ifPresent(command -> {
            String needs = last.checklist().requirements();
            VBox panel = SummaryPage.panel(
                    "Now run Composer",
                    "It brings vendor/ in line with your files." + (needs == null ? "" : " " + needs));
            panel.getChildren().add(new CommandBox(command, workspace.dialogs()));
            page.getChildren().add(panel);
        });
        addPanel("Still open", last.checklist().open(), this::row);
        last.verification().ifPresent(verification -> {
            addPanel("Failed in Verify", verification.failures(), this::row);
            if (verification.isCurrent() && !last.isBroken()) {
                page.getChildren()
                        .add(Nodes.callout(verification.summary(), verification.passed() ? "success" : "warning"));
            }
        });
    }

    private Node row(Attention item) {
        CodeNote note = item.note();
        HBox place = Nodes.line(Nodes.link(note.place(), () -> editor.accept(note), "mono"));
        if (item.breaks()) {
            place.getChildren().add(Nodes.badge("Fails", "danger"));
        }
        return new VBox(2, place, Nodes.paragraph(note.message()));
    }

    private Node row(Difference failure) {
        return Nodes.paragraph((failure.path().isEmpty() ? "" : failure.place() + ": ") + failure.message());
    }

    private <T> void addPanel(String title, List<T> items, Function<T, Node> draw) {
        if (!items.isEmpty()) {
            VBox panel = Nodes.styled(new VBox(Nodes.label(title, "heading")), "panel");
            page.getChildren().add(LongList.fill(panel, items, FIRST_ROWS, draw));
        }
    }
}
