package dev.stoker.ui.code.pane;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.TextInputControl;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;

/** An editor's shortcuts. Each one presses a button, so it does nothing while that is disabled, and the tooltip names it. */
public final class Keys {
    private final Map<KeyCombination, Runnable> actions = new LinkedHashMap<>();
    private boolean handled;

    public Keys(Node view) {
        view.addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            Optional<KeyCombination> match = actions.keySet().stream()
                    .filter(keys -> keys.match(key) && !isUndoInField(key))
                    .findFirst();
            handled = match.isPresent();
            match.map(actions::get).ifPresent(action -> {
                key.consume();
                action.run();
            });
        });
        // Alt with a digit also types a character, which must not reach the code.
        view.addEventFilter(KeyEvent.KEY_TYPED, key -> {
            if (handled
                    || (key.isAltDown()
                            && !key.isControlDown()
                            && key.getCharacter().matches("[0-9]"))) {
                key.consume();
            }
        });
        view.addEventFilter(KeyEvent.KEY_RELEASED, key -> handled = false);
    }

    private static boolean isUndoInField(KeyEvent key) {
        return key.getTarget() instanceof TextInputControl
                && key.isShortcutDown()
                && (key.getCode() == KeyCode.Z || key.getCode() == KeyCode.Y);
    }

    public void bind(Runnable action, String... combinations) {
        Stream.of(combinations).forEach(keys -> actions.put(KeyCombination.valueOf(keys), action));
    }

    public void bind(ButtonBase button, String description, String... combinations) {
        bind(button::fire, combinations);
        button.setTooltip(new Tooltip(
                description + "  (" + KeyCombination.valueOf(combinations[0]).getDisplayText() + ")"));
        if (button.getText() == null || button.getText().isEmpty()) {
            button.setAccessibleText(description);
        }
    }
}
