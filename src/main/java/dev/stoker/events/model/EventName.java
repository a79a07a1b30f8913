package dev.stoker.events.model;

import dev.stoker.php.model.Names;

/**
 * What an event is called.
 *
 * @param text for a computed name, a description of where it is computed
 */
public record EventName(String text, boolean computed) {
    public static EventName of(String text) {
        return new EventName(text, false);
    }

    public static EventName computedAt(Place place) {
        return new EventName("Computed at " + place, true);
    }

    /** Event objects are triggered under their class's full name. */
    public boolean isClass() {
        return !computed && text.matches("(?:[A-Za-z_]\\w*+\\\\)++[A-Za-z_]\\w*+");
    }

    public String shortText() {
        return isClass() ? Names.lastPart(text) : text;
    }
}
