package dev.stoker.cli.events;

import dev.stoker.core.Finding;
import dev.stoker.events.EventMap;
import dev.stoker.events.model.Event;
import dev.stoker.events.model.EventFinding;
import dev.stoker.events.model.EventName;
import dev.stoker.events.model.Listener;
import dev.stoker.events.model.Place;
import dev.stoker.events.model.Trigger;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Events for people and for scripts. */
record EventsReport(EventMap map, List<Event> events, List<EventFinding> findings) {

    void print(PrintWriter out) {
        Predicate<Event> idle = event ->
                events.size() > 1 && event.isForeign() && event.listeners().isEmpty();
        events.stream().filter(idle.negate()).forEach(event -> print(event, out));
        if (events.stream().anyMatch(idle)) {
            out.println("Without listeners: "
                    + events.stream()
                            .filter(idle)
                            .map(event -> event.name().text())
                            .collect(Collectors.joining(", ")));
        }
        map.computedTriggers().stream()
                .filter(Trigger::own)
                .forEach(trigger -> out.println("Only PHP can tell which event " + trigger.place() + " triggers."));
        for (EventFinding found : findings) {
            Finding finding = found.located();
            out.printf("%n%-8s %s%n%-8s %s%n", lower(finding.severity()), finding.problem(), "", finding.nextStep());
        }
    }

    private static void print(Event event, PrintWriter out) {
        out.println(event.name().text());
        int number = 1;
        for (Listener listener : event.listeners()) {
            String priority = listener.priority().isPresent()
                    ? Long.toString(listener.priority().getAsLong())
                    : "unknown";
            out.printf(
                    "  %d. %s  (priority %s%s)  %s%n",
                    number++,
                    listener.callback().label(),
                    priority,
                    event.isOrderGuaranteed(listener) ? "" : ", order not guaranteed",
                    listener.place());
            if (listener.condition() != null) {
                out.println("     registered only " + listener.condition());
            }
        }
        event.supertypes().forEach(type -> out.println("  then the listeners of " + type.text()));
        event.triggers()
                .forEach(trigger -> out.println(
                        "  triggered by " + trigger.by() + (trigger.place() == null ? "" : "  " + trigger.place())));
        out.println();
    }

    Map<String, Object> json() {
        Map<String, Object> report = new LinkedHashMap<>();
        report.put("events", events.stream().map(EventsReport::describe).toList());
        report.put(
                "computedTriggers",
                map.computedTriggers().stream().map(EventsReport::describe).toList());
        report.put("whenAListenerThrows", map.errorHandling().outcomes());
        report.put("findings", findings.stream().map(EventsReport::describe).toList());
        return report;
    }

    private static Map<String, Object> describe(Event event) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("name", event.name().text());
        fields.put(
                "listeners",
                event.listeners().stream()
                        .map(listener -> describe(event, listener))
                        .toList());
        fields.put(
                "thenListenersOf",
                event.supertypes().stream().map(EventName::text).toList());
        fields.put(
                "triggers",
                event.triggers().stream().map(EventsReport::describe).toList());
        return fields;
    }

    private static Map<String, Object> describe(Event event, Listener listener) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("listener", listener.callback().label());
        fields.put("kind", lower(listener.callback().kind()));
        listener.priority().ifPresent(priority -> fields.put("priority", priority));
        fields.put("orderGuaranteed", event.isOrderGuaranteed(listener));
        fields.put("registeredBy", lower(listener.form()));
        Optional.ofNullable(listener.condition()).ifPresent(condition -> fields.put("condition", condition));
        listener.callback().traits().forEach(trait -> fields.put(lower(trait), true));
        return at(listener.place(), fields);
    }

    private static Map<String, Object> describe(Trigger trigger) {
        return at(trigger.place(), new LinkedHashMap<>(Map.of("by", trigger.by())));
    }

    private static Map<String, Object> describe(EventFinding found) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("severity", lower(found.finding().severity()));
        fields.put("check", found.finding().check());
        fields.put("problem", found.finding().problem());
        fields.put("nextStep", found.finding().nextStep());
        return at(found.place(), fields);
    }

    private static Map<String, Object> at(@Nullable Place place, Map<String, Object> fields) {
        if (place != null) {
            fields.put("file", place.name());
            fields.put("line", place.line());
        }
        return fields;
    }

    private static String lower(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
