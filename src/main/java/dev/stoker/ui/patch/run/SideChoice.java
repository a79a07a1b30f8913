package dev.stoker.ui.patch.run;

import dev.stoker.patch.plan.ConflictKind;
import dev.stoker.patch.run.Side;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.patch.files.FilePage;
import dev.stoker.ui.patch.files.Standing;
import dev.stoker.ui.patch.files.SummaryPage;
import dev.stoker.ui.patch.model.Draft;
import dev.stoker.ui.patch.model.PatchModel;
import java.io.ByteArrayInputStream;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.Label;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** The plain choice for a file that has no lines to merge: it is binary, or one side deleted it. */
final class SideChoice {
    private static final double PICTURE_SIZE = 160;

    private record Option(String action, String effect) {}

    private SideChoice() {}

    static FilePage page(PatchModel model, Draft draft, Runnable chosen) {
        FilePage page = new FilePage(draft.file(), Standing.OPEN);
        page.addContent(Nodes.styled(
                new HBox(card(model, draft, Side.OURS, chosen), card(model, draft, Side.THEIRS, chosen)), "stat-row"));
        if (draft.kind() == ConflictKind.BINARY) {
            page.hideDiff();
        }
        return page;
    }

    private static Node card(PatchModel model, Draft draft, Side side, Runnable chosen) {
        String path = draft.file().path();
        Option option = side == Side.OURS ? ours(draft.kind()) : theirs(draft.kind());
        VBox card = SummaryPage.panel(side == Side.OURS ? "Yours" : "CodeIgniter’s", option.effect());
        card.setPrefWidth(100);
        HBox.setHgrow(card, Priority.ALWAYS);
        if (draft.kind() == ConflictKind.BINARY) {
            StackPane preview = Nodes.styled(new StackPane(), "binary-preview");
            card.getChildren().add(preview);
            model.ask(
                            "Reading " + path,
                            (patch, progress) -> patch.content(path, side).map(SideChoice::preview))
                    .quiet()
                    .onDone(found ->
                            found.ifPresent(node -> preview.getChildren().add(node.get())))
                    .start();
        }
        card.getChildren().add(Nodes.button(option.action(), () -> model.choose(path, side, chosen)));
        return card;
    }

    /** Decodes now, and builds the node when the window asks for it. */
    private static Supplier<Node> preview(byte[] bytes) {
        Image image = new Image(new ByteArrayInputStream(bytes), PICTURE_SIZE, PICTURE_SIZE, true, true);
        return () -> {
            Label label = Nodes.label(Words.count(bytes.length, "byte"), "hint");
            label.setGraphic(image.isError() ? Nodes.icon(Feather.FILE, "muted") : new ImageView(image));
            label.setContentDisplay(ContentDisplay.TOP);
            return label;
        };
    }

    private static Option ours(ConflictKind kind) {
        return kind == ConflictKind.DELETED_BY_PROJECT
                ? new Option("Leave it deleted", "Your project goes on without this file.")
                : new Option("Keep my file", "The file stays as you have it.");
    }

    private static Option theirs(ConflictKind kind) {
        return switch (kind) {
            case DELETED_BY_FRAMEWORK ->
                new Option("Delete it", "The file goes, and your changes with it. Git’s history keeps them.");
            case DELETED_BY_PROJECT -> new Option("Bring it back", "The file returns as CodeIgniter has it now.");
            default -> new Option("Take CodeIgniter’s file", "It replaces yours. Git’s history keeps yours.");
        };
    }
}
