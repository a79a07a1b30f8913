package dev.stoker.ui.events.page;

import dev.stoker.events.EventMap;
import dev.stoker.events.model.Event;
import dev.stoker.events.model.EventFinding;
import dev.stoker.events.model.Listener;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.StateView;
import dev.stoker.ui.events.change.EventActions;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** Every event with its listeners in a row, below what needs attention. */
public final class MapPage extends VBox {
    private static final int FINDINGS_AT_FIRST = 3;

    private final EventActions actions;
    private final VBox findings = Nodes.styled(new VBox(), "stack");

    public MapPage(EventMap map, List<Event> events, String search, EventActions actions) {
        this.actions = actions;
        getStyleClass().add("page");
        if (search.isBlank() && !map.findings().isEmpty()) {
            showFindings(map.findings(), FINDINGS_AT_FIRST);
            getChildren().add(findings);
        }
        Map<Boolean, List<Event>> idle = events.stream()
                .collect(Collectors.partitioningBy(
                        event -> event.isForeign() && event.listeners().isEmpty()));
        List<Event> active = idle.getOrDefault(false, List.of());
        if (events.isEmpty()) {
            getChildren()
                    .add(StateView.empty(
                            Feather.SEARCH,
                            "Nothing found",
                            "No event or listener has “" + search.strip() + "” in its name."));
        } else if (active.isEmpty() && search.isBlank()) {
            getChildren()
                    .add(StateView.empty(
                                    Feather.ZAP,
                                    "Nothing listens yet",
                                    "Listeners registered in app/Config/Events.php or in a module appear here, in the order they run.")
                            .with(Nodes.button("Add the first listener…", actions::addListener)));
        } else if (!active.isEmpty()) {
            VBox rows = Nodes.styled(new VBox(), "event-map");
            active.forEach(event -> rows.getChildren().add(row(event)));
            rows.getChildren().get(0).getStyleClass().add("first");
            getChildren().add(rows);
        }
        addChips(
                "NOTHING LISTENS TO THESE",
                idle.getOrDefault(true, List.of()).stream()
                        .map(event -> Nodes.button(
                                event.name().shortText(), () -> actions.select(event.name()), "step", "idle")));
        addChips(
                "ONLY PHP CAN TELL WHICH EVENT THESE TRIGGER",
                map.computedTriggers().stream()
                        .filter(trigger -> trigger.own() && search.isBlank())
                        .flatMap(trigger -> Stream.ofNullable(trigger.place()))
                        .map(place -> EventNodes.link(place, actions)));
    }

    private void showFindings(List<EventFinding> all, int most) {
        findings.getChildren()
                .setAll(all.stream()
                        .limit(most)
                        .map(found -> EventNodes.finding(found, actions))
                        .toList());
        if (all.size() > most) {
            findings.getChildren()
                    .add(Nodes.link("Show " + (all.size() - most) + " more", () -> showFindings(all, all.size())));
        }
    }

    private Node row(Event event) {
        Hyperlink name = Nodes.link(event.name().shortText(), () -> actions.select(event.name()), "event-name");
        name.setGraphic(Nodes.icon(EventNodes.icon(event), "muted"));
        VBox head = Nodes.styled(
                new VBox(name, Nodes.paragraph(EventNodes.firedBy(event), "hint", "fired-by")), "event-head");
        FlowPane steps = Nodes.styled(new FlowPane(), "steps");
        HBox.setHgrow(steps, Priority.ALWAYS);
        // Neighbours whose order is not guaranteed share a dashed frame instead of an arrow.
        List<Listener> listeners = event.listeners();
        Pane tie = null;
        for (int i = 0; i < listeners.size(); i++) {
            Listener listener = listeners.get(i);
            if (tie == null || !listener.priority().equals(listeners.get(i - 1).priority())) {
                steps.getChildren().add(Nodes.icon(Feather.ARROW_RIGHT, "muted"));
                tie = event.isOrderGuaranteed(listener) ? null : anyOrder(steps, listeners, listener);
            }
            (tie == null ? steps : tie).getChildren().add(step(listener));
        }
        event.supertypes()
                .forEach(type -> steps.getChildren()
                        .addAll(
                                Nodes.icon(Feather.ARROW_RIGHT, "muted"),
                                Nodes.button(
                                        "Listeners of " + type.shortText(),
                                        () -> actions.select(type),
                                        "step",
                                        "idle")));
        if (steps.getChildren().isEmpty()) {
            steps.getChildren().add(Nodes.label("No listeners", "hint"));
        }
        return Nodes.styled(new HBox(head, steps), "event-row");
    }

    private static Pane anyOrder(FlowPane steps, List<Listener> listeners, Listener first) {
        long size = listeners.stream()
                .filter(other -> other.priority().equals(first.priority()))
                .count();
        Pane frame = Nodes.styled(size > 2 ? new FlowPane() : new HBox(), "any-order");
        frame.getChildren().add(Nodes.label(first.priority().isPresent() ? "any order" : "place unknown", "hint"));
        steps.getChildren().add(frame);
        return frame;
    }

    private Node step(Listener listener) {
        Button step = Nodes.button(listener.callback().shortLabel(), () -> actions.open(listener.source()), "step");
        step.setTooltip(new Tooltip(
                listener.source() + (listener.condition() == null ? "" : "\nRegistered only " + listener.condition())));
        if (listener.callback().defect() != null) {
            step.getStyleClass().add("broken");
            step.setGraphic(Nodes.icon(Feather.ALERT_TRIANGLE));
        } else if (listener.condition() != null) {
            step.setGraphic(Nodes.icon(Feather.GIT_BRANCH));
        }
        return step;
    }

    private void addChips(String title, Stream<? extends Node> chips) {
        FlowPane flow = Nodes.styled(new FlowPane(), "steps");
        chips.forEach(flow.getChildren()::add);
        if (!flow.getChildren().isEmpty()) {
            getChildren().add(Nodes.styled(new VBox(Nodes.label(title, "section-title"), flow), "stack"));
        }
    }
}
