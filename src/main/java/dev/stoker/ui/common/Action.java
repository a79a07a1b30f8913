package dev.stoker.ui.common;

import org.jspecify.annotations.Nullable;

/**
 * Something that the user can ask for by name, from a menu or the command palette.
 *
 * @param keys as for {@link Key}, or null when it has no shortcut
 */
public record Action(String title, @Nullable String keys, Runnable run) {

    public Action(String title, Runnable run) {
        this(title, null, run);
    }
}
