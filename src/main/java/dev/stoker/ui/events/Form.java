package dev.stoker.ui.events;

import dev.stoker.events.EventEditor;
import dev.stoker.events.edit.EventPlan;
import dev.stoker.ui.common.Nodes;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;

/**
 * Questions whose answers lead to a plan.
 *
 * @param action the word on the button that applies the plan
 * @param answer reads the fields, on the JavaFX thread; what it returns runs in the background
 */
record Form(String title, String action, List<Node> fields, Supplier<Function<EventEditor, EventPlan>> answer) {
    static Node field(String name, Control input, String hint) {
        Label label = Nodes.label(name, "strong");
        label.setLabelFor(input);
        input.setMaxWidth(Double.MAX_VALUE);
        return Nodes.styled(new VBox(label, input, Nodes.paragraph(hint, "hint")), "stack");
    }
}
