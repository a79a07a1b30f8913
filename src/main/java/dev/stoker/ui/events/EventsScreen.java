package dev.stoker.ui.events;

import dev.stoker.events.EventMap;
import dev.stoker.events.model.Edition;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.common.table.SearchField;
import dev.stoker.ui.events.change.EventActions;
import dev.stoker.ui.events.model.EventsModel;
import dev.stoker.ui.events.page.EventPage;
import dev.stoker.ui.events.page.MapPage;
import java.util.stream.Stream;
import javafx.fxml.FXML;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.StackPane;

/** The tab once the events are read: the action bar, the list of events, and the map or one event. */
final class EventsScreen {
    private final EventsModel model;
    private final EventActions actions;
    private final Parent view;
    private final SearchField search;
    private final EventList list;
    private final EventPage eventPage;

    @FXML
    private Label summary;

    @FXML
    private Label extension;

    @FXML
    private Button errors;

    @FXML
    private Button newEvent;

    @FXML
    private Button addListener;

    @FXML
    private StackPane searchSlot;

    @FXML
    private ListView<EventList.Entry> events;

    @FXML
    private ScrollPane content;

    EventsScreen(EventsModel model, EventActions actions) {
        this.model = model;
        this.actions = actions;
        view = Views.load(this, "events.fxml");
        search = new SearchField("Search events and listeners", model.search()::set);
        searchSlot.getChildren().add(search);
        list = new EventList(events, model);
        eventPage = new EventPage(actions);
        errors.setOnAction(pressed -> actions.configureErrors());
        newEvent.setOnAction(pressed -> actions.newEvent());
        addListener.setOnAction(pressed -> actions.addListener());
        Stream.of(model.map(), model.search(), model.selected())
                .forEach(state -> state.addListener((property, before, now) -> render()));
        model.selected().addListener((property, before, now) -> content.setVvalue(0));
        render();
    }

    Parent view() {
        return view;
    }

    void focusSearch() {
        search.requestFocus();
    }

    private void render() {
        EventMap map = model.map().get();
        if (map == null) {
            return;
        }
        summary.setText(EventsSummary.tally(map));
        Nodes.show(extension, map.extension().edition() != Edition.NONE);
        extension.setText("events-extended " + map.extension().version()
                + (map.extension().assumed() ? ", not installed" : ""));
        list.fill();
        content.setContent(model.selectedEvent()
                .map(event -> eventPage.show(map, event))
                .orElseGet(
                        () -> new MapPage(map, model.matches(), model.search().get(), actions)));
    }
}
