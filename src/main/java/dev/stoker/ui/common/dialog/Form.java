package dev.stoker.ui.common.dialog;

import atlantafx.base.theme.Styles;
import dev.stoker.core.StokerException;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.input.Fields;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.layout.Region;

/** A sheet of questions. It stays open, with what was typed and the reason, until its answers have been taken. */
public final class Form {

    private final Dialogs dialogs;
    private final Sheet sheet;
    private final BooleanProperty allowed = new SimpleBooleanProperty(true);
    private final BooleanProperty busy = new SimpleBooleanProperty();

    public Form(Dialogs dialogs, String title, Node... content) {
        this.dialogs = dialogs;
        sheet = new Sheet(title);
        sheet.cancelButton("Cancel");
        Stream.of(content).forEach(sheet::content);
    }

    public Form add(Node content) {
        sheet.content(content);
        return this;
    }

    public Form field(String name, Node input) {
        return add(Fields.labelled(name, input));
    }

    public Form row(Region... fields) {
        return add(Fields.row(fields));
    }

    public Form hint(String text) {
        return add(Nodes.paragraph(text, "hint"));
    }

    public Form width(double pixels) {
        sheet.width(pixels);
        return this;
    }

    /** The main button is disabled otherwise. */
    public Form onlyWhen(ObservableValue<Boolean> condition) {
        allowed.bind(condition);
        return this;
    }

    /** Another way out, which closes the form and then acts. */
    public Form button(String text, Runnable action) {
        sheet.button(text, action);
        return this;
    }

    /** Removes what the form is about, unless that is refused. */
    public Form dangerButton(String text, Runnable change) {
        Nodes.styled(
                sheet.stayingButton(text, () -> {
                    change.run();
                    sheet.close();
                }),
                Styles.DANGER,
                Styles.BUTTON_OUTLINED);
        return this;
    }

    public boolean isOpen() {
        return sheet.getScene() != null;
    }

    /** For a change that is made, or refused, at once. */
    public void show(String action, Runnable change) {
        show(action, change, () -> {});
    }

    /** The last runs once the form has closed, and so may move the focus or open another sheet. */
    public void show(String action, Runnable change, Runnable afterwards) {
        Submission<Boolean> atOnce = Submission.of(() -> {
            change.run();
            return true;
        });
        show(action, atOnce, made -> afterwards.run());
    }

    public <T> void show(String action, Submission<T> submission, Consumer<T> afterwards) {
        Button main = sheet.submitButton(action, () -> submission.whenAllowed(() -> submit(submission, afterwards)));
        main.setId("submit");
        main.disableProperty().bind(busy.or(allowed.not()));
        dialogs.show(sheet);
    }

    private <T> void submit(Submission<T> submission, Consumer<T> afterwards) {
        BooleanProperty underWay = new SimpleBooleanProperty(true);
        try {
            submission.start(
                    result -> {
                        sheet.close();
                        afterwards.accept(result);
                    },
                    failure -> {
                        underWay.set(false);
                        refuse(failure);
                    });
            // Only now, because a button that is disabled even for a moment loses the focus.
            busy.bind(underWay);
        } catch (StokerException invalid) {
            refuse(invalid);
        }
    }

    /** The user may have closed the form while its work ran, and must still learn that it failed. */
    private void refuse(Throwable failure) {
        if (isOpen()) {
            sheet.refuse(failure);
        } else {
            dialogs.error(failure);
        }
    }
}
