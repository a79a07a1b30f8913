package dev.stoker.ui.common;

import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;

/** A keyboard shortcut, written as for {@link KeyCombination#valueOf}, and what it does. */
public record Key(String combination, String action) {

    public boolean matches(KeyEvent pressed) {
        return KeyCombination.valueOf(combination).match(pressed);
    }

    /** As this platform writes it. */
    public String displayText() {
        return KeyCombination.valueOf(combination).getDisplayText();
    }
}
