package dev.stoker.ui.events.change;

import dev.stoker.events.EventMap;
import dev.stoker.events.edit.NewListener;
import dev.stoker.events.model.Event;
import dev.stoker.events.model.EventName;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.input.Fields;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.collections.FXCollections;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.RadioButton;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.HBox;

/** The questions for a new event and a new listener. */
final class EventForms {
    private EventForms() {}

    static PlanQuestions newEvent() {
        TextField name = new TextField();
        name.setId("event-name");
        name.setPromptText("OrderShipped");
        return new PlanQuestions(
                "New event",
                "Create",
                List.of(Fields.labelled("Class name", name, "Put it in a folder with a slash, as in Order/Shipped.")),
                () -> {
                    String typed = name.getText().strip();
                    return editor -> editor.makeEvent(typed);
                });
    }

    static PlanQuestions addListener(EventMap map, Optional<Event> selected) {
        Optional<EventName> fixed = selected.map(Event::name).filter(name -> !name.computed());
        ComboBox<String> event = suggesting(
                "listener-event",
                "OrderShipped",
                map.events().stream()
                        .map(Event::name)
                        .filter(name -> !name.computed())
                        .map(EventName::text)
                        .toList());
        Set<String> registered = selected.stream()
                .flatMap(found -> found.listeners().stream())
                .flatMap(listener -> Stream.ofNullable(listener.callback().className()))
                .collect(Collectors.toSet());
        ComboBox<String> name = suggesting(
                "listener-name",
                "SendReceipt",
                map.listenerClasses().stream()
                        .filter(type -> !registered.contains(type))
                        .toList());
        ToggleGroup style = new ToggleGroup();
        RadioButton invoke = new RadioButton("__invoke()");
        RadioButton handle = new RadioButton("handle()");
        invoke.setMnemonicParsing(false);
        style.getToggles().addAll(invoke, handle);
        invoke.setSelected(true);

        List<Node> fields = new ArrayList<>();
        if (fixed.isEmpty()) {
            fields.add(Fields.labelled(
                    "Event",
                    event,
                    "Choose one, or type a new one: OrderShipped becomes a class, order.shipped stays a name."));
        }
        fields.add(Fields.labelled("Listener class", name, "Type a name for a new class, or choose one that exists."));
        HBox styles = new HBox(18, Nodes.label("A new class gets", "strong"), invoke, handle);
        styles.setAlignment(Pos.CENTER_LEFT);

        fields.add(styles);
        return new PlanQuestions(
                fixed.map(known -> "Add a listener to " + known.shortText()).orElse("Add a listener"),
                "Add",
                fields,
                () -> {
                    NewListener listener = new NewListener(
                            name.getEditor().getText(),
                            handle.isSelected() ? NewListener.Style.HANDLE : NewListener.Style.INVOKE,
                            OptionalLong.empty());
                    String typed = event.getEditor().getText().strip();
                    return editor -> fixed.isPresent()
                            ? editor.addListener(fixed.get(), listener)
                            : editor.addListener(typed, listener);
                });
    }

    private static ComboBox<String> suggesting(String id, String example, List<String> choices) {
        ComboBox<String> box = new ComboBox<>(FXCollections.observableArrayList(choices));
        box.setId(id);
        box.setEditable(true);
        box.setPromptText(example);
        box.setPlaceholder(Nodes.label("None yet", "hint"));
        return box;
    }
}
