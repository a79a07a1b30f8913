package dev.stoker.ui.common.dialog;

import atlantafx.base.theme.Styles;
import dev.stoker.core.StokerException;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Problem;
import dev.stoker.ui.common.StateView;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;

/** A dialog drawn inside the window. Its buttons close it and then act, unless they say otherwise. */
public final class Sheet extends VBox {
    private final HBox heading = Nodes.styled(new HBox(), "sheet-heading");
    private final VBox body = Nodes.styled(new VBox(), "sheet-body");
    private final HBox buttons = Nodes.styled(new HBox(), "sheet-buttons");
    private final Label refusal = Nodes.callout("", "danger");
    private Runnable remove = () -> {};
    private Runnable escape = this::close;
    private @Nullable Button main;

    public Sheet(String title) {
        getStyleClass().add("sheet");
        setAccessibleText(title);
        setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
        setMinHeight(0);
        setPrefWidth(500);
        heading.getChildren().add(Nodes.paragraph(title, "sheet-title"));
        ScrollPane scrolling = Nodes.scrolling(body);
        scrolling.setMinHeight(0);
        scrolling.prefViewportHeightProperty().bind(body.heightProperty());
        getChildren().addAll(heading, scrolling, buttons);
        addEventHandler(KeyEvent.KEY_PRESSED, this::keyPressed);
    }

    /** The tone is as for {@link Nodes#badge}. */
    public Sheet emblem(Ikon icon, String tone) {
        heading.getChildren().add(0, StateView.emblem(icon, tone));
        return this;
    }

    public Sheet text(String text) {
        return content(Nodes.paragraph(text));
    }

    public Sheet content(Node content) {
        body.getChildren().add(content);
        return this;
    }

    public Sheet width(double pixels) {
        setPrefWidth(pixels);
        return this;
    }

    /** Buttons stand in the order they are added. */
    public Button button(String text, Runnable action) {
        return addButton(text, () -> {
            close();
            action.run();
        });
    }

    /** The sheet stays open, with what was typed, until the action closes it; a refusal is shown in it. */
    public Button stayingButton(String text, Runnable action) {
        return addButton(text, () -> attempt(action));
    }

    private Button addButton(String text, Runnable action) {
        Button button = Nodes.button(text, action);
        buttons.getChildren().add(button);
        return button;
    }

    /** The button that Enter presses. */
    public Button mainButton(String text, Runnable action) {
        main = Nodes.styled(button(text, action), Styles.ACCENT);
        return main;
    }

    /** The only way out of a sheet that just shows something. */
    public Sheet closeButton() {
        mainButton("Close", () -> {});
        return this;
    }

    /** A {@link #stayingButton} that Enter presses. */
    public Button submitButton(String text, Runnable action) {
        main = Nodes.styled(stayingButton(text, action), Styles.ACCENT);
        return main;
    }

    private void attempt(Runnable action) {
        try {
            action.run();
        } catch (StokerException refused) {
            refuse(refused);
        }
    }

    /** Says below the content why the form's answers were not taken. */
    void refuse(Throwable failure) {
        refusal.setText(Problem.of(failure).text());
        if (refusal.getParent() == null) {
            content(refusal);
        }
    }

    /** The button that Escape presses. */
    public Button cancelButton(String text) {
        Button button = button(text, () -> {});
        escape = button::fire;
        return button;
    }

    public void close() {
        remove.run();
    }

    void onClose(Runnable remove) {
        this.remove = remove;
    }

    void takeFocus() {
        applyCss();
        Node field = body.lookup(".text-input");
        if (field instanceof TextInputControl input && input.isEditable()) {
            field.requestFocus();
        } else if (main != null) {
            main.requestFocus();
        } else {
            buttons.getChildren().stream().findFirst().orElse(this).requestFocus();
        }
    }

    private void keyPressed(KeyEvent key) {
        if (key.getCode() == KeyCode.ESCAPE) {
            escape.run();
            key.consume();
        } else if (key.getCode() == KeyCode.ENTER && main != null) {
            main.fire();
            key.consume();
        }
    }
}
