package dev.stoker.ui.patch.checklist;

import dev.stoker.patch.checklist.Attention;
import dev.stoker.ui.common.Nodes;
import java.util.List;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** Draws one thing to look at: its tick, its place and its message. */
final class AttentionLine {
    private AttentionLine() {}

    static HBox of(StepContext context, Attention item, boolean withMessage) {
        VBox words = new VBox(2, context.place(item.note()));
        if (withMessage) {
            words.getChildren().add(Nodes.paragraph(item.note().message()));
        }
        HBox line = Nodes.styled(new HBox(Nodes.wide(words)), "attention-line");
        context.upgrade().ifPresent(upgrade -> {
            CheckBox tick = new CheckBox();
            tick.setSelected(item.done());
            tick.setAccessibleText("Tick off " + item.note().place());
            tick.setOnAction(event -> upgrade.tick(List.of(item.id()), tick.isSelected()));
            line.getChildren().add(0, tick);
        });
        return line;
    }

    static Label badge(boolean breaks, boolean done) {
        if (done) {
            return Nodes.badge("Seen", "neutral");
        }
        return breaks ? Nodes.badge("Fails", "danger") : Nodes.badge("Check", "warning");
    }
}
