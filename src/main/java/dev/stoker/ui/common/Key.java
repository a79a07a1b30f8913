package dev.stoker.ui.common;

import javafx.scene.input.KeyCombination;

/** A keyboard shortcut, written as for {@link KeyCombination#valueOf}, and what it does. */
public record Key(String combination, String action) {

    /** As this platform writes it. */
    public String displayText() {
        return KeyCombination.valueOf(combination).getDisplayText();
    }
}
