package dev.stoker.events;

import dev.stoker.events.edit.Addition;
import dev.stoker.events.edit.ErrorSettings;
import dev.stoker.events.edit.EventPlan;
import dev.stoker.events.edit.NewListener;
import dev.stoker.events.edit.Removal;
import dev.stoker.events.edit.Reordering;
import dev.stoker.events.edit.Scaffold;
import dev.stoker.events.model.Event;
import dev.stoker.events.model.EventName;
import dev.stoker.events.model.Listener;
import dev.stoker.events.read.ProjectCode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Plans changes to a project's events. Nothing is written until a plan is applied. */
public final class EventEditor {
    private final EventMap map;
    private final ProjectCode code;

    EventEditor(EventMap map, ProjectCode code) {
        this.map = map;
        this.code = code;
    }

    /** The name may have folders, as in {@code user/registered}. An existing class is refused. */
    public EventPlan makeEvent(String name) {
        return new Scaffold(code).event(name);
    }

    /**
     * Registers a listener class, and creates it if it does not exist.
     *
     * @param event an event on the map, or else the name of an event class to create
     */
    public EventPlan addListener(String event, NewListener listener) {
        Scaffold scaffold = new Scaffold(code);
        EventName name = map.event(event)
                .map(Event::name)
                .orElseGet(() -> EventName.of(Scaffold.isClassPath(event) ? scaffold.eventClass(event) : event));
        return addListener(name, listener);
    }

    /** For an event of exactly this name, on the map or not. */
    public EventPlan addListener(EventName event, NewListener listener) {
        List<Listener> present = map.events().stream()
                .filter(known -> known.name().equals(event))
                .flatMap(known -> known.listeners().stream())
                .toList();
        return new Addition(code, event, present).plan(listener);
    }

    /** The listener's class stays. */
    public EventPlan remove(Listener listener) {
        return Removal.plan(code, listener);
    }

    /** Gives the listener at one position another, or with {@code from == to} makes its present one certain. */
    public EventPlan move(Event event, int from, int to) {
        return new Reordering(code, event, from, to).plan();
    }

    /**
     * Creates or changes the error-handling config. Null keeps a setting as it is.
     *
     * @param handler a static method as {@code Class::method}, or empty text for none
     */
    public EventPlan configureErrors(@Nullable Boolean rethrow, @Nullable String handler) {
        return new ErrorSettings(code, map.errorHandling()).plan(rethrow, handler);
    }
}
