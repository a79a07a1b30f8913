package dev.stoker.ui.common.input;

import dev.stoker.core.StokerException;
import dev.stoker.ui.common.Nodes;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;

/** The fields of a form. */
public final class Fields {
    private Fields() {}

    /** The name stands above the input, which takes the whole width. */
    public static VBox labelled(String name, Node input) {
        Label label = Nodes.label(name, "strong");
        label.setLabelFor(input);
        input.setAccessibleText(name);
        return Nodes.wide(Nodes.styled(new VBox(label, Nodes.wide(input)), "stack"));
    }

    /** With a hint below, unless that is empty. */
    public static VBox labelled(String name, Node input, String hint) {
        VBox field = labelled(name, input);
        if (!hint.isEmpty()) {
            field.getChildren().add(Nodes.paragraph(hint, "hint"));
        }
        return field;
    }

    /** Side by side, equally wide. */
    public static HBox row(Region... fields) {
        for (Region field : fields) {
            Nodes.wide(field).setPrefWidth(1);
        }
        return new HBox(12, fields);
    }

    public static TextField text(String id, String value, String prompt) {
        TextField field = new TextField(value);
        field.setId(id);
        field.setPromptText(prompt);
        return field;
    }

    /** The name reads like "The delay". */
    public static int wholeNumber(String name, String text) {
        if (!text.strip().matches("\\d{1,7}")) {
            throw new StokerException(name + " is not a whole number.", "Type digits only.");
        }
        return Integer.parseInt(text.strip());
    }

    /** Tab would otherwise be typed, and leave the keyboard no way out. */
    public static <A extends TextArea> A leftByTab(A area) {
        new Shortcuts()
                .on("Tab", () -> area.fireEvent(controlTab(false)))
                .on("Shift+Tab", () -> area.fireEvent(controlTab(true)))
                .before(area);
        return area;
    }

    private static KeyEvent controlTab(boolean shift) {
        return new KeyEvent(KeyEvent.KEY_PRESSED, "", "", KeyCode.TAB, shift, true, false, false);
    }
}
