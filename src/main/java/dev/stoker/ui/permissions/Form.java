package dev.stoker.ui.permissions;

import atlantafx.base.theme.Styles;
import dev.stoker.core.StokerException;
import dev.stoker.permissions.edit.Draft;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.common.dialog.Sheet;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;

/** A sheet of labelled fields that stays open, and says why, when its change is refused. */
public final class Form {
    private final Context context;
    private final Sheet sheet;
    private final Label refusal = Nodes.callout("", "danger");

    private Runnable done = () -> {};

    public Form(Context context, String title) {
        this.context = context;
        this.sheet = new Sheet(title);
        Views.addStylesheet(sheet, Form.class, "permissions.css");
        Nodes.show(refusal, false);
        sheet.cancelButton("Cancel");
    }

    public <N extends Region> N field(String name, N control) {
        Label label = Nodes.label(name, "strong");
        label.setLabelFor(control);
        control.setMaxWidth(Double.MAX_VALUE);
        sheet.content(Nodes.styled(new VBox(label, control), "stack"));
        return control;
    }

    public <N extends Node> N add(N node) {
        sheet.content(node);
        return node;
    }

    public void width(double pixels) {
        sheet.setPrefWidth(pixels);
    }

    /** Runs after the change was made and the sheet has closed. */
    public void onDone(Runnable action) {
        done = action;
    }

    /** The supplier reads the fields and gives an edit that no longer depends on them. */
    public void dangerButton(String text, Supplier<UnaryOperator<Draft>> edit) {
        attach(Nodes.styled(sheet.button(text, () -> {}), Styles.DANGER, Styles.BUTTON_OUTLINED), edit);
    }

    public void show(String action, Supplier<UnaryOperator<Draft>> edit) {
        sheet.content(refusal);
        attach(sheet.mainButton(action, () -> {}), edit);
        context.dialogs().show(sheet);
    }

    private void attach(Button button, Supplier<UnaryOperator<Draft>> edit) {
        button.setOnAction(event -> {
            try {
                context.model().apply(edit.get());
                sheet.close();
                done.run();
            } catch (StokerException refused) {
                refusal.setText(refused.getMessage() + " " + refused.nextStep());
                Nodes.show(refusal, true);
            }
        });
    }
}
