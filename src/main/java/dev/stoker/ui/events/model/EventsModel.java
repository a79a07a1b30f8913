package dev.stoker.ui.events.model;

import dev.stoker.connect.gate.WriteGate;
import dev.stoker.events.EventEditor;
import dev.stoker.events.EventMap;
import dev.stoker.events.edit.EventPlan;
import dev.stoker.events.model.Event;
import dev.stoker.events.model.EventName;
import dev.stoker.project.Project;
import dev.stoker.ui.common.task.Job;
import dev.stoker.ui.common.task.Tasks;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.jspecify.annotations.Nullable;

/** The Events tab's state: the map as last read, the event on show, and the planning and applying of changes. */
public final class EventsModel {
    private final Project project;
    private final Tasks tasks;
    private final ReadOnlyObjectWrapper<@Nullable EventMap> map = new ReadOnlyObjectWrapper<>();
    private final ReadOnlyObjectWrapper<@Nullable Throwable> failure = new ReadOnlyObjectWrapper<>();
    private final ReadOnlyObjectWrapper<@Nullable Job> firstReading = new ReadOnlyObjectWrapper<>();
    private final ObjectProperty<@Nullable EventName> selected = new SimpleObjectProperty<>();
    private final StringProperty search = new SimpleStringProperty("");
    private @Nullable Job reading;
    private @Nullable Consumer<EventMap> whenRead;

    public EventsModel(Project project, Tasks tasks) {
        this.project = project;
        this.tasks = tasks;
    }

    public ReadOnlyObjectProperty<@Nullable EventMap> map() {
        return map.getReadOnlyProperty();
    }

    public ReadOnlyObjectProperty<@Nullable Throwable> failure() {
        return failure.getReadOnlyProperty();
    }

    /** The reading under way while there is nothing else to show. */
    public ReadOnlyObjectProperty<@Nullable Job> firstReading() {
        return firstReading.getReadOnlyProperty();
    }

    /** Null for the map of all events. */
    public ObjectProperty<@Nullable EventName> selected() {
        return selected;
    }

    public StringProperty search() {
        return search;
    }

    public Optional<Event> selectedEvent() {
        return all().filter(event -> event.name().equals(selected.get())).findFirst();
    }

    /** The events whose name, or a listener's, contains the search text. */
    public List<Event> matches() {
        String wanted = search.get().strip().toLowerCase(Locale.ROOT);
        return all().filter(event -> Stream.concat(
                                Stream.of(event.name().text()),
                                event.listeners().stream()
                                        .map(listener -> listener.callback().label()))
                        .anyMatch(text -> text.toLowerCase(Locale.ROOT).contains(wanted)))
                .toList();
    }

    public void reload() {
        if (reading != null) {
            reading.abandon();
        }
        Tasks.Task<EventMap> task = tasks.of("Reading the events", progress -> EventMap.read(project, progress))
                .cancellable()
                .onDone(read -> settle(read, null))
                .onFailure(problem -> settle(null, problem))
                .onCancel(() -> settle(map.get(), null));
        (map.get() == null ? task : task.quiet()).start(job -> {
            reading = job;
            firstReading.set(map.get() == null ? job : null);
        });
    }

    /** At once if there is a map, and otherwise when the reading under way has brought one. */
    public void whenRead(Consumer<EventMap> action) {
        EventMap shown = map.get();
        if (shown == null) {
            whenRead = action;
        } else {
            action.accept(shown);
        }
    }

    /** Plans from the map on show, so that the plan is refused later if the files are no longer those. */
    public void plan(
            Function<EventEditor, EventPlan> planning, Consumer<EventPlan> planned, Consumer<Throwable> refused) {
        EventMap shown = map.get();
        if (shown != null) {
            tasks.of("Planning the change", progress -> planning.apply(shown.editor()))
                    .onDone(planned)
                    .onFailure(refused)
                    .start();
        }
    }

    public void apply(EventPlan plan, WriteGate gate, Runnable applied, Consumer<Throwable> refused) {
        tasks.doing("Saving", progress -> plan.apply(gate))
                .onDone(done -> {
                    if (plan.event() != null) {
                        selected.set(plan.event());
                    }
                    reload();
                    applied.run();
                })
                .onFailure(problem -> {
                    reload();
                    refused.accept(problem);
                })
                .start();
    }

    private Stream<Event> all() {
        return Stream.ofNullable(map.get()).flatMap(read -> read.events().stream());
    }

    private void settle(@Nullable EventMap read, @Nullable Throwable problem) {
        failure.set(problem);
        map.set(read);
        firstReading.set(null);
        Consumer<EventMap> waiting = whenRead;
        whenRead = null;
        if (waiting != null && read != null) {
            waiting.accept(read);
        }
    }
}
