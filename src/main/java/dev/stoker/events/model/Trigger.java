package dev.stoker.events.model;

import org.jspecify.annotations.Nullable;

/**
 * Code that fires an event.
 *
 * @param by the method or file that does it, or who is known to
 * @param place null for the framework or Shield when their files are absent
 * @param own whether the code is the project's rather than a package's
 */
public record Trigger(
        EventName event, Form form, String by, @Nullable Place place, boolean own) {
    public enum Form {
        /** {@code Events::trigger}. */
        TRIGGER,
        /** {@code event()} or {@code Events::dispatch}. */
        OBJECT,
        /** {@code event()} with an error handler as its second argument. */
        OBJECT_WITH_HANDLER
    }
}
