package dev.stoker.events.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An event, its listeners in the order they run, and the code that fires it.
 *
 * @param about what the framework or Shield fires it for; otherwise empty
 * @param declaration its class, if it has one
 * @param supertypes the parents and interfaces whose listeners run after its own
 */
public record Event(
        EventName name,
        String about,
        @Nullable Place declaration,
        List<Listener> listeners,
        List<Trigger> triggers,
        List<EventName> supertypes) {

    /** False when it shares its priority, because PHP then sorts the callables themselves, or has an unknown one. */
    public boolean isOrderGuaranteed(Listener listener) {
        return listeners.size() == 1
                || (listener.priority().isPresent()
                        && listeners.stream()
                                        .filter(other -> other.priority().equals(listener.priority()))
                                        .count()
                                == 1);
    }

    /** Whether only the framework and packages fire it. */
    public boolean isForeign() {
        return !triggers.isEmpty() && triggers.stream().noneMatch(Trigger::own);
    }
}
