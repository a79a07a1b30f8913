package dev.stoker.ui.common.input;

import dev.stoker.ui.common.Nodes;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;

/** The labelled fields of a form. */
public final class Fields {
    private Fields() {}

    /** The name stands above the input, which takes the whole width. */
    public static VBox labelled(String name, Node input) {
        Label label = Nodes.label(name, "strong");
        label.setLabelFor(input);
        if (input instanceof Region region) {
            region.setMaxWidth(Double.MAX_VALUE);
        }
        return Nodes.styled(new VBox(label, input), "stack");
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
            field.setPrefWidth(1);
            field.setMaxWidth(Double.MAX_VALUE);
            HBox.setHgrow(field, Priority.ALWAYS);
        }
        return new HBox(12, fields);
    }
}
