package dev.stoker.ui.common.input;

import static java.util.Objects.requireNonNull;

import dev.stoker.ui.common.Key;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import javafx.event.EventHandler;
import javafx.scene.Node;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import org.jspecify.annotations.Nullable;

/** A view's keyboard shortcuts. They take effect through {@link #before} or {@link #after}. */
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

    /** For a key whose action needs a selection, say. While the value is null, the key goes on its way. */
    public <T> Shortcuts on(String combination, Supplier<@Nullable T> value, Consumer<T> action) {
        KeyCombination keys = KeyCombination.valueOf(combination);
        return unless(pressed -> keys.match(pressed) && value.get() == null)
                .on(combination, () -> action.accept(requireNonNull(value.get())));
    }

    /** They come before those of the focused control. */
    public void before(Node view) {
        view.addEventFilter(KeyEvent.KEY_PRESSED, this);
    }

    /** They get the keys that the focused control has not taken. */
    public void after(Node view) {
        view.addEventHandler(KeyEvent.KEY_PRESSED, this);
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

    /** As Alt with Left or Right does in a text field on macOS. */
    private static boolean movesThroughWords(KeyEvent pressed) {
        return pressed.isAltDown()
                && (pressed.getCode() == KeyCode.LEFT || pressed.getCode() == KeyCode.RIGHT)
                && pressed.getTarget() instanceof TextInputControl;
    }
}
