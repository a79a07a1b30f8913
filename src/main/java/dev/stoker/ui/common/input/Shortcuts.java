package dev.stoker.ui.common.input;

import dev.stoker.ui.common.Key;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import javafx.event.EventHandler;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;

/** A view's keyboard shortcuts. Add it as a filter to come before the focused control, or as a handler to come after. */
public final class Shortcuts implements EventHandler<KeyEvent> {
    private final Map<KeyCombination, Runnable> actions = new LinkedHashMap<>();
    private Predicate<KeyEvent> passed = Shortcuts::movesThroughWords;

    public Shortcuts on(Key key, Runnable action) {
        return on(key.combination(), action);
    }

    public Shortcuts on(String combination, Runnable action) {
        actions.put(KeyCombination.valueOf(combination), action);
        return this;
    }

    /** A key press for which this holds goes on its way. */
    public Shortcuts unless(Predicate<KeyEvent> condition) {
        passed = passed.or(condition);
        return this;
    }

    @Override
    public void handle(KeyEvent pressed) {
        actions.forEach((combination, action) -> {
            if (combination.match(pressed) && !passed.test(pressed)) {
                action.run();
                pressed.consume();
            }
        });
    }

    /** As Alt with an arrow does in a text field on macOS. */
    private static boolean movesThroughWords(KeyEvent pressed) {
        return pressed.isAltDown() && pressed.getCode().isArrowKey() && pressed.getTarget() instanceof TextInputControl;
    }
}
