package dev.stoker.events.model;

import java.util.Comparator;
import java.util.Objects;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * One callback registered for one event.
 *
 * @param priority lower runs first; empty when only PHP could compute it
 * @param condition when it is registered, such as "if (CI_DEBUG)"; null for always
 * @param editable false for code in a package
 */
public record Listener(
        EventName event,
        Callback callback,
        OptionalLong priority,
        Form form,
        @Nullable String condition,
        boolean editable,
        Site site) {

    public static final long NORMAL_PRIORITY = 100;

    /** Listeners whose priority is unknown come last. */
    public static final Comparator<Listener> RUN_ORDER =
            Comparator.comparingLong(listener -> listener.priority().orElse(Long.MAX_VALUE));

    public enum Form {
        ON,
        LISTEN,
        SUBSCRIBE
    }

    /** Where it is registered. */
    public Place place() {
        return Place.of(site.file(), site.callback());
    }

    /** The code that runs, or else the registration. */
    public Place source() {
        return Objects.requireNonNullElseGet(callback.source(), this::place);
    }
}
