package dev.stoker.ui.common.dialog;

import atlantafx.base.theme.Styles;
import org.kordamp.ikonli.feather.Feather;

/** The one way to tell or ask the user something. No call blocks; all are made on the JavaFX thread. */
public interface Dialogs {

    /** Shows the cause and the next step. */
    void error(Throwable failure);

    /** Good news that needs no answer, and goes away by itself. */
    void notice(String text);

    /** Bad news that needs no answer, and stays a little longer. */
    void warning(String text);

    void show(Sheet sheet);

    /** The action names what will happen, such as "Replace system/". */
    default void confirm(String question, String text, String action, Runnable confirmed) {
        Sheet sheet = new Sheet(question).text(text);
        sheet.cancelButton("Cancel");
        sheet.mainButton(action, confirmed);
        show(sheet);
    }

    /** For what cannot be undone: the button is red, and Enter does not press it. */
    default void confirmDanger(String question, String text, String action, Runnable confirmed) {
        Sheet sheet =
                new Sheet(question).emblem(Feather.ALERT_TRIANGLE, "danger").text(text);
        sheet.cancelButton("Cancel");
        sheet.button(action, confirmed).getStyleClass().add(Styles.DANGER);
        show(sheet);
    }
}
