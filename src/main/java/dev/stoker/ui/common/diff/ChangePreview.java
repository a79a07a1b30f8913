package dev.stoker.ui.common.diff;

import atlantafx.base.theme.Styles;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.dialog.Dialogs;
import dev.stoker.ui.common.dialog.Sheet;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/**
 * Shows a change and asks before it is applied:
 * {@code new ChangePreview("Add the listener?").file(path, before, after).show(dialogs, "Add", this::apply)}.
 */
public final class ChangePreview {
    private static final double WIDE = 860;
    private static final int MOST_ROWS = 16;

    private final Sheet sheet;
    private boolean dangerous;

    public ChangePreview(String title) {
        sheet = new Sheet(title);
    }

    public ChangePreview text(String text) {
        return content(Nodes.paragraph(text));
    }

    public ChangePreview warning(String text) {
        return content(Nodes.callout(text, "warning"));
    }

    /** The texts have LF line ends. A file that is created has an empty text before. */
    public ChangePreview file(String path, String before, String after) {
        return diff(path, ColouredDiff.between(path, before, after));
    }

    public ChangePreview diff(String path, ColouredDiff diff) {
        return listing(new HBox(Nodes.label(path, "mono"), Nodes.spacer(), DiffView.counts(diff)), diff);
    }

    /** Text to be read exactly, such as SQL or a command. */
    public ChangePreview code(String title, String code) {
        Button copy = Nodes.iconButton(Feather.COPY, "Copy", () -> Nodes.copyToClipboard(code));
        return listing(new HBox(Nodes.label(title, "strong"), Nodes.spacer(), copy), ColouredDiff.whole("", code));
    }

    public ChangePreview content(Node node) {
        sheet.content(node);
        return this;
    }

    /** For what cannot be undone: the button is red, and Enter does not press it. */
    public ChangePreview dangerous() {
        dangerous = true;
        sheet.emblem(Feather.ALERT_TRIANGLE, "danger");
        return this;
    }

    /** The action names what will happen, such as "Retry 214 jobs". The sheet closes before {@code apply} runs. */
    public void show(Dialogs dialogs, String action, Runnable apply) {
        sheet.cancelButton("Cancel");
        if (dangerous) {
            sheet.button(action, apply).getStyleClass().add(Styles.DANGER);
        } else {
            sheet.mainButton(action, apply);
        }
        dialogs.show(sheet);
    }

    private ChangePreview listing(HBox heading, ColouredDiff diff) {
        DiffView view = new DiffView();
        view.show(diff);
        view.setPrefRows(Math.min(diff.rows().size(), MOST_ROWS));
        sheet.width(WIDE);
        return content(Nodes.styled(new VBox(Nodes.styled(heading, "listing-heading"), view), "listing"));
    }
}
