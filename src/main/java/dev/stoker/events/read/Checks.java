package dev.stoker.events.read;

import dev.stoker.core.Finding.Severity;
import dev.stoker.events.model.Event;
import dev.stoker.events.model.EventFinding;
import dev.stoker.events.model.EventName;
import dev.stoker.events.model.Listener;
import dev.stoker.events.model.Place;
import dev.stoker.events.model.Trigger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds listeners that cannot be called, and events that lack a trigger or a listener. */
final class Checks {
    private Checks() {}

    /** That nobody listens is said only if every file of registrations could be read. */
    static List<EventFinding> of(List<Event> events, List<Trigger> computed, boolean complete) {
        List<EventFinding> findings = new ArrayList<>();
        Map<String, String> triggered = new HashMap<>();
        for (Event event : events) {
            if (!event.triggers().isEmpty()) {
                triggered.putIfAbsent(plainSpelling(event.name()), event.name().text());
            }
        }
        for (Event event : events) {
            event.listeners().forEach(listener -> defect(listener).ifPresent(findings::add));
            if (event.triggers().isEmpty() && !event.name().computed()) {
                untriggered(event, triggered, computed).ifPresent(findings::add);
            } else if (complete
                    && event.listeners().isEmpty()
                    && event.supertypes().isEmpty()) {
                unheard(event).ifPresent(findings::add);
            }
        }
        return findings;
    }

    private static Optional<EventFinding> defect(Listener listener) {
        return Optional.ofNullable(listener.callback().defect())
                .map(defect -> EventFinding.of(
                        Severity.ERROR,
                        defect.check(),
                        "The listener " + listener.callback().label() + " of "
                                + listener.event().shortText() + " " + defect.problem() + ".",
                        defect.nextStep(),
                        listener.event(),
                        listener.place()));
    }

    private static Optional<EventFinding> untriggered(
            Event event, Map<String, String> triggered, List<Trigger> computed) {
        Optional<Place> listener = event.listeners().stream()
                .filter(Listener::editable)
                .map(Listener::place)
                .findFirst();
        Optional<String> alike = Optional.ofNullable(triggered.get(plainSpelling(event.name())));
        Optional<Trigger> maybe = computed.stream()
                .filter(trigger -> trigger.own()
                        && (trigger.form() == Trigger.Form.TRIGGER
                                || event.name().isClass()))
                .findFirst();
        String nextStep = alike.map(
                        name -> "The code triggers " + name + ": check the spelling, the case and the import.")
                .or(() -> maybe.map(trigger -> "It may be the event that " + trigger.place() + " computes."))
                .orElse("Trigger it where it happens, or remove it.");
        boolean sure = listener.isPresent() && (alike.isPresent() || maybe.isEmpty());
        return listener.or(() -> Optional.ofNullable(event.declaration())
                        .filter(place -> event.listeners().isEmpty()))
                .map(place -> EventFinding.of(
                        sure ? Severity.WARNING : Severity.NOTE,
                        "never-triggered",
                        "Nothing triggers " + event.name().text()
                                + (listener.isPresent() ? ", so its listeners never run." : " yet."),
                        nextStep,
                        event.name(),
                        place));
    }

    private static String plainSpelling(EventName name) {
        return name.shortText().replaceAll("[_.-]", "").toLowerCase(Locale.ROOT);
    }

    private static Optional<EventFinding> unheard(Event event) {
        return event.triggers().stream()
                .filter(Trigger::own)
                .flatMap(trigger -> Stream.ofNullable(trigger.place()))
                .findFirst()
                .map(place -> EventFinding.of(
                        Severity.NOTE,
                        "never-heard",
                        event.name().text() + " is triggered, but nothing listens to it.",
                        "Add a listener, or remove the trigger.",
                        event.name(),
                        place));
    }
}
