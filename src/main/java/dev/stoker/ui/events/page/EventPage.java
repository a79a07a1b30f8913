package dev.stoker.ui.events.page;

import dev.stoker.events.EventMap;
import dev.stoker.events.model.Event;
import dev.stoker.events.model.Place;
import dev.stoker.events.model.Trigger;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.StateView;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.events.change.ErrorForm;
import dev.stoker.ui.events.change.EventActions;
import java.util.stream.Stream;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** One event: its listeners in run order, what fires it, and what an exception does. */
public final class EventPage {
    private final EventActions actions;
    private final ListenerList listeners;
    private final Parent view;

    @FXML
    private StackPane emblem;

    @FXML
    private Label title;

    @FXML
    private HBox subtitle;

    @FXML
    private VBox findings;

    @FXML
    private Label dragHint;

    @FXML
    private StackPane listenerSlot;

    @FXML
    private VBox remarks;

    @FXML
    private VBox triggers;

    @FXML
    private VBox outcomes;

    public EventPage(EventActions actions) {
        this.actions = actions;
        listeners = new ListenerList(actions);
        view = Views.load(this, "event.fxml");
    }

    public Parent show(EventMap map, Event event) {
        emblem.getChildren().setAll(StateView.emblem(EventNodes.icon(event), "accent"));
        title.setText(event.name().shortText());
        Place declaration = event.declaration();
        subtitle.getChildren()
                .setAll(
                        declaration != null
                                ? Nodes.link(event.name().text(), () -> actions.open(declaration), "place")
                                : Nodes.label(about(event), "hint"));
        fill(findings, map.findings(event).stream().map(found -> EventNodes.finding(found, actions)));
        Nodes.show(dragHint, event.listeners().size() > 1);
        listeners.show(event);
        Node body = event.listeners().isEmpty()
                ? Nodes.styled(
                        StateView.empty(
                                        Feather.VOLUME_X,
                                        "No listeners",
                                        "Nothing of its own runs when this event fires.")
                                .with(Nodes.button("Add a listener…", actions::addListener)),
                        "panel")
                : listeners;
        if (!listenerSlot.getChildren().contains(body)) {
            listenerSlot.getChildren().setAll(body);
        }
        fill(remarks, remarks(event));
        fill(
                triggers,
                event.triggers().isEmpty()
                        ? Stream.of(Nodes.paragraph("Stoker found no code that fires it.", "hint"))
                        : event.triggers().stream().map(this::trigger));
        Stream<Trigger.Form> forms = event.triggers().isEmpty()
                ? Stream.of(event.name().isClass() ? Trigger.Form.OBJECT : Trigger.Form.TRIGGER)
                : event.triggers().stream().map(Trigger::form).distinct().sorted();
        fill(outcomes, ErrorForm.rows(forms.map(map.errorHandling()::outcome).toList()).stream());
        return view;
    }

    private static String about(Event event) {
        if (!event.about().isEmpty()) {
            return event.about();
        }
        return event.name().computed()
                ? "Only PHP can tell this event's name."
                : event.name().isClass() ? event.name().text() : "An event that is fired by name.";
    }

    private Stream<Node> remarks(Event event) {
        Stream<Node> inherited = event.supertypes().stream()
                .map(type ->
                        Nodes.link("Then the listeners of " + type.shortText() + " run", () -> actions.select(type)));
        boolean certain = event.listeners().stream().allMatch(event::isOrderGuaranteed);
        return Stream.concat(
                inherited,
                certain
                        ? Stream.empty()
                        : Stream.of(Nodes.paragraph(
                                "Listeners of equal priority do not run in the order they are written. Drag one to give it a place of its own.",
                                "hint")));
    }

    private Node trigger(Trigger trigger) {
        Place place = trigger.place();
        return new VBox(
                Nodes.label(trigger.by(), "strong"),
                place == null ? Nodes.label("in its own code", "hint") : EventNodes.link(place, actions));
    }

    private static void fill(VBox box, Stream<? extends Node> children) {
        box.getChildren().setAll(children.toList());
        Nodes.show(box, !box.getChildren().isEmpty());
    }
}
