package dev.stoker.ui.events;

import dev.stoker.core.Finding.Severity;
import dev.stoker.events.EventMap;
import dev.stoker.events.model.Event;
import dev.stoker.events.model.EventName;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.input.ListPicks;
import dev.stoker.ui.events.model.EventsModel;
import dev.stoker.ui.events.page.EventNodes;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javafx.scene.Node;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The side bar's list: the whole map first, then the events in two groups. */
final class EventList {
    /** A heading has no event, and neither has the first entry. */
    record Entry(String text, @Nullable Event event, boolean heading) {
        @Nullable
        EventName name() {
            return event == null ? null : event.name();
        }
    }

    private static final Entry ALL = new Entry("All events", null, false);

    private final EventsModel model;
    private final ListPicks<Entry> picks;

    EventList(ListView<Entry> list, EventsModel model) {
        this.model = model;
        list.setCellFactory(view -> new Row());
        picks = new ListPicks<>(list, Entry::heading, entry -> model.selected().set(entry.name()));
    }

    void fill() {
        List<Entry> entries = new ArrayList<>(List.of(ALL));
        for (boolean foreign : new boolean[] {false, true}) {
            List<Event> group = model.matches().stream()
                    .filter(event -> event.isForeign() == foreign)
                    .toList();
            if (!group.isEmpty()) {
                entries.add(new Entry(foreign ? "FRAMEWORK AND PACKAGES" : "THIS APPLICATION", null, true));
            }
            group.forEach(event -> entries.add(new Entry(event.name().shortText(), event, false)));
        }
        picks.fill(entries);
        EventName shown = model.selectedEvent().map(Event::name).orElse(null);
        picks.select(entries.stream()
                .filter(entry -> Objects.equals(entry.name(), shown))
                .findFirst()
                .orElse(null));
    }

    private final class Row extends ListCell<Entry> {
        Row() {
            setPrefWidth(0);
        }

        @Override
        protected void updateItem(@Nullable Entry entry, boolean empty) {
            super.updateItem(entry, empty);
            setMouseTransparent(entry != null && entry.heading());
            setAccessibleText(entry == null ? null : entry.text());
            setGraphic(
                    entry == null
                            ? null
                            : entry.heading() ? Nodes.label(entry.text(), "section-title", "group") : line(entry));
        }

        private Node line(Entry entry) {
            Event event = entry.event();
            EventMap map = model.map().get();
            HBox line = Nodes.line(
                    Nodes.icon(event == null ? Feather.SHARE_2 : EventNodes.icon(event), "muted"),
                    Nodes.label(entry.text()),
                    Nodes.spacer());
            if (event != null && map != null) {
                map.findings(event).stream()
                        .map(found -> found.finding().severity())
                        .filter(severity -> severity != Severity.NOTE)
                        .findFirst()
                        .ifPresent(severity -> line.getChildren()
                                .add(Nodes.icon(Feather.ALERT_TRIANGLE, "flag-" + Nodes.tone(severity))));
                if (!event.listeners().isEmpty()) {
                    line.getChildren()
                            .add(Nodes.badge(Integer.toString(event.listeners().size()), "neutral"));
                }
            }
            return line;
        }
    }
}
