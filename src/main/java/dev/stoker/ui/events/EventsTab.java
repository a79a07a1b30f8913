package dev.stoker.ui.events;

import dev.stoker.core.Finding;
import dev.stoker.events.EventMap;
import dev.stoker.events.model.EventFinding;
import dev.stoker.ui.common.Action;
import dev.stoker.ui.common.Glance;
import dev.stoker.ui.common.Key;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.ProjectTab;
import dev.stoker.ui.common.StateView;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.input.Shortcuts;
import dev.stoker.ui.common.task.Job;
import dev.stoker.ui.common.task.Tasks;
import dev.stoker.ui.connect.ActiveEnvironment;
import dev.stoker.ui.events.change.EventActions;
import dev.stoker.ui.events.model.EventsModel;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;

/** The Events tab: what listens to what, in which order, and the edits that change it. */
public final class EventsTab implements ProjectTab {
    private static final Key ADD_LISTENER = new Key("Shortcut+N", "Add a listener");
    private static final Key NEW_EVENT = new Key("Shortcut+Shift+N", "Create an event");
    private static final Key SEARCH = new Key("Shortcut+F", "Search the events");

    private final Tasks tasks;
    private final EventsModel model;
    private final EventActions actions;
    private final StackPane view = new StackPane();

    public EventsTab(Workspace workspace, ActiveEnvironment environment) {
        tasks = workspace.tasks().scope();
        model = new EventsModel(workspace.project(), tasks);
        actions = new EventActions(workspace, environment, model);
    }

    @Override
    public String title() {
        return "Events";
    }

    @Override
    public Ikon icon() {
        return Feather.ZAP;
    }

    @Override
    public Node view() {
        EventsScreen screen = new EventsScreen(model, actions);
        Stream.of(model.map(), model.firstReading(), model.failure())
                .forEach(state -> state.addListener((property, before, now) -> show(screen)));
        new Shortcuts()
                .on(ADD_LISTENER, actions::addListener)
                .on(NEW_EVENT, actions::newEvent)
                .on(SEARCH, screen::focusSearch)
                .unless(pressed -> model.map().get() == null)
                .after(view);
        show(screen);
        return view;
    }

    private void show(EventsScreen screen) {
        Job reading = model.firstReading().get();
        Throwable failure = model.failure().get();
        Node content;
        if (model.map().get() != null) {
            content = screen.view();
        } else if (reading != null) {
            content = StateView.busy(reading);
        } else if (failure != null) {
            content = StateView.failed("The events could not be read", failure)
                    .with(Nodes.button("Try again", model::reload));
        } else {
            content = StateView.empty(
                            Feather.ZAP,
                            "The events have not been read",
                            "Stoker looks through the project's code for listeners and triggers.")
                    .with(Nodes.button("Read them", model::reload));
        }
        if (!view.getChildren().contains(content)) {
            view.getChildren().setAll(content);
        }
    }

    @Override
    public void refresh() {
        model.reload();
    }

    @Override
    public List<Key> keys() {
        return List.of(
                ADD_LISTENER,
                NEW_EVENT,
                SEARCH,
                new Key("Alt+Up", "Run the selected listener earlier"),
                new Key("Alt+Down", "Run it later"),
                new Key("Enter", "Show its code"),
                new Key("Shift+Enter", "Show its registration"),
                new Key("Delete", "Remove it"));
    }

    @Override
    public List<Action> actions() {
        return List.of(
                action("Add a listener…", ADD_LISTENER.combination(), actions::addListener),
                action("Create an event…", NEW_EVENT.combination(), actions::newEvent),
                action("Set what happens when a listener throws…", null, actions::configureErrors),
                action("Show all events", null, () -> model.selected().set(null)));
    }

    @Override
    public Optional<Glance.Source> glance() {
        return Optional.of((session, progress) ->
                EventsSummary.glance(EventMap.read(session.project(), progress), actions::select));
    }

    @Override
    public void reveal(Finding finding) {
        model.whenRead(map -> model.selected()
                .set(map.findings().stream()
                        .filter(found -> found.located().equals(finding))
                        .findFirst()
                        .map(EventFinding::event)
                        .orElse(null)));
    }

    private Action action(String title, @Nullable String keys, Runnable run) {
        return new Action(title, keys, () -> model.whenRead(map -> run.run()));
    }

    @Override
    public void close() {
        tasks.close();
    }
}
