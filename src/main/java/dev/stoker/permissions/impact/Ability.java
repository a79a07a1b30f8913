package dev.stoker.permissions.impact;

import java.util.Locale;

/** An action, on every row or only on the rows that a user owns. */
public record Ability(String action, Extent extent) {
    public enum Extent {
        ALL,
        OWN_ROWS,
        GROUP_ROWS;

        public String words() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    public static Ability of(String action) {
        return new Ability(action, Extent.ALL);
    }

    @Override
    public String toString() {
        return extent == Extent.ALL ? action : action + " (" + extent.words() + ")";
    }
}
