package dev.stoker.ui.events;

import dev.stoker.core.Finding.Severity;
import dev.stoker.events.EventMap;
import dev.stoker.events.model.Event;
import dev.stoker.events.model.EventFinding;
import dev.stoker.events.model.EventName;
import dev.stoker.ui.common.Glance;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Words;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/** The map in a few words, for the action bar and the Overview. */
final class EventsSummary {
    private EventsSummary() {}

    static String tally(EventMap map) {
        List<Event> heard = heard(map);
        int listeners =
                heard.stream().mapToInt(event -> event.listeners().size()).sum();
        return Words.count(listeners, "listener") + " on " + Words.count(heard.size(), "event");
    }

    /** The events that have a problem come first, then the busiest. */
    static Glance glance(EventMap map, Consumer<EventName> show) {
        List<Glance.Line> lines = heard(map).stream()
                .sorted(Comparator.comparing(
                                (Event event) -> problems(map.findings(event)).isEmpty())
                        .thenComparingInt(event -> -event.listeners().size()))
                .map(event -> new Glance.Line(
                        event.name().shortText(),
                        Words.count(event.listeners().size(), "listener"),
                        tone(problems(map.findings(event))),
                        () -> show.accept(event.name())))
                .toList();
        List<Severity> problems = problems(map.findings());
        return problems.isEmpty()
                ? new Glance(lines.isEmpty() ? "No listeners" : tally(map), "neutral", "", lines)
                : new Glance(Words.count(problems.size(), "problem"), tone(problems), tally(map) + ".", lines);
    }

    private static List<Event> heard(EventMap map) {
        return map.events().stream()
                .filter(event -> !event.listeners().isEmpty())
                .toList();
    }

    private static List<Severity> problems(List<EventFinding> findings) {
        return findings.stream()
                .map(found -> found.finding().severity())
                .filter(severity -> severity != Severity.NOTE)
                .toList();
    }

    private static String tone(List<Severity> gravestFirst) {
        return gravestFirst.isEmpty() ? "neutral" : Nodes.tone(gravestFirst.get(0));
    }
}
