package dev.stoker.ui.queues.change;

import dev.stoker.core.StokerException;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Problem;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.dialog.Sheet;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;

/** A sheet of labelled fields that stays open while its work runs, and says why if that is refused. */
final class Form {
    private final Workspace workspace;
    private final Sheet sheet;
    private final Label refusal = Nodes.callout("", "danger");

    Form(Workspace workspace, String title) {
        this.workspace = workspace;
        sheet = new Sheet(title);
        sheet.setPrefWidth(560);
        Nodes.show(refusal, false);
        sheet.cancelButton("Cancel");
    }

    /** The control's id is its name in lower case, with hyphens. */
    static VBox field(String name, Control control) {
        Label label = Nodes.label(name, "strong");
        label.setLabelFor(control);
        control.setId(name.toLowerCase(Locale.ROOT).replace(' ', '-'));
        control.setMaxWidth(Double.MAX_VALUE);
        return Nodes.styled(new VBox(label, control), "stack");
    }

    static TextField text(String value, String prompt) {
        TextField field = new TextField(value);
        field.setPromptText(prompt);
        return field;
    }

    static TextArea payload(String text) {
        TextArea area = Nodes.styled(new TextArea(text), "mono");
        area.setPrefRowCount(9);
        // Tab would otherwise be typed, and leave the keyboard no way out.
        area.addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (key.getCode() == KeyCode.TAB && !key.isControlDown()) {
                key.consume();
                area.fireEvent(
                        new KeyEvent(KeyEvent.KEY_PRESSED, "", "", KeyCode.TAB, key.isShiftDown(), true, false, false));
            }
        });
        return area;
    }

    /** Side by side, in equal widths. */
    Form row(Region... fields) {
        for (Region field : fields) {
            field.setPrefWidth(100);
            HBox.setHgrow(field, Priority.ALWAYS);
        }
        return add(new HBox(12, fields));
    }

    Form add(Node node) {
        sheet.content(node);
        return this;
    }

    Form hint(String text) {
        return add(Nodes.paragraph(text, "hint"));
    }

    void button(String text, Runnable action) {
        sheet.button(text, action);
    }

    /** The answer reads the fields on the JavaFX thread; what it returns runs in the background. */
    <T> void show(String action, Supplier<Supplier<T>> answer, Consumer<T> done) {
        Button main = sheet.mainButton(action, () -> {});
        main.setId("submit");
        main.setOnAction(pressed -> {
            try {
                Supplier<T> work = answer.get();
                workspace
                        .tasks()
                        .of(sheet.getAccessibleText(), progress -> work.get())
                        .onDone(result -> {
                            sheet.close();
                            done.accept(result);
                        })
                        .onFailure(this::refuse)
                        .start(job -> main.disableProperty().bind(job.running()));
            } catch (StokerException refused) {
                refuse(refused);
            }
        });
        workspace.dialogs().show(sheet.content(refusal));
    }

    private void refuse(Throwable failure) {
        Problem problem = Problem.of(failure);
        refusal.setText(problem.text());
        Nodes.show(refusal, true);
    }
}
