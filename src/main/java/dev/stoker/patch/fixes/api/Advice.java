package dev.stoker.patch.fixes.api;

import org.jspecify.annotations.Nullable;

/** Words what to do about something that is gone. */
final class Advice {
    private Advice() {}

    /** The old release's own note of deprecation usually names the replacement. */
    static String removed(String what, @Nullable String deprecation) {
        String note = deprecation == null
                ? ""
                : deprecation
                        .replaceFirst("^v?[\\d.]+\\s*", "")
                        .replace("`", "")
                        .strip();
        return what + " no longer exists. "
                + (note.length() < 5
                        ? "Remove or replace this use of it."
                        : "CodeIgniter's note on it was: \"" + note + "\"");
    }
}
