package dev.stoker.ui.traces;

import dev.stoker.core.Finding;
import dev.stoker.core.StokerHome;
import dev.stoker.traces.Traces;
import dev.stoker.traces.store.ActionStats;
import dev.stoker.traces.store.TraceFilter;
import dev.stoker.ui.common.Action;
import dev.stoker.ui.common.Glance;
import dev.stoker.ui.common.Host;
import dev.stoker.ui.common.Key;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.ProjectTab;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.dialog.Dialogs;
import dev.stoker.ui.common.input.Shortcuts;
import dev.stoker.ui.common.task.Tasks;
import dev.stoker.ui.connect.ActiveEnvironment;
import dev.stoker.ui.traces.flame.FlameView;
import dev.stoker.ui.traces.lists.ActionsPage;
import dev.stoker.ui.traces.lists.RetentionSheet;
import dev.stoker.ui.traces.model.ReceiverModel;
import dev.stoker.ui.traces.model.Section;
import dev.stoker.ui.traces.model.TracesContext;
import dev.stoker.ui.traces.parts.TraceLabels;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.StackPane;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;

/** The Traces tab: getting traces, and reading why they are slow. It works with or without a project. */
public final class TracesTab implements ProjectTab {
    private static final Duration POLL = Duration.seconds(1.5);
    private static final Key OPEN = new Key("Shortcut+Shift+O", "Open trace files");
    private static final Key SEARCH = new Key("Shortcut+F", "Search the list or the graph");
    private static final Key BACK = new Key("Alt+Left", "Back");

    private final TracesContext context;
    private final ReceiverModel receiver;
    private final Opening opening;
    private final Timeline polling;
    private @Nullable TracesScreen screen;

    public TracesTab(Workspace workspace, ActiveEnvironment environment) {
        this(
                new Traces(workspace.home(), Optional.of(workspace.project())),
                workspace.tasks(),
                workspace.dialogs(),
                workspace.host(),
                Optional.of(environment));
    }

    /** For the traces that belong to no project. */
    public TracesTab(StokerHome home, Tasks tasks, Dialogs dialogs, Host host) {
        this(new Traces(home, Optional.empty()), tasks, dialogs, host, Optional.empty());
    }

    private TracesTab(Traces traces, Tasks tasks, Dialogs dialogs, Host host, Optional<ActiveEnvironment> environment) {
        context = TracesContext.of(traces, tasks.scope(), dialogs, host, environment);
        receiver = new ReceiverModel(traces, tasks);
        opening = new Opening(context);
        polling = new Timeline(new KeyFrame(POLL, tick -> context.model().poll()));
        polling.setCycleCount(Animation.INDEFINITE);
    }

    @Override
    public String title() {
        return "Traces";
    }

    @Override
    public Ikon icon() {
        return Feather.ACTIVITY;
    }

    @Override
    public Node view() {
        screen = new TracesScreen(context, receiver);
        StackPane pages = context.pages().view();
        pages.getChildren().setAll(screen.view());
        Label dropHere = Nodes.label("Drop to open as traces", "drop-here", "heading");
        dropHere.setMouseTransparent(true);
        StackPane view = Nodes.styled(new StackPane(pages, dropHere), "traces");
        Views.addStylesheet(view, TracesTab.class, "traces.css");
        opening.acceptDrops(view);
        new Shortcuts()
                .on(OPEN, opening::chooseFiles)
                .on(SEARCH, () -> focusSearch(pages))
                .on(BACK, context.pages()::back)
                .before(view);
        view.addEventFilter(MouseEvent.MOUSE_CLICKED, click -> {
            if (click.getButton() == MouseButton.BACK) {
                context.pages().back();
                click.consume();
            }
        });
        return view;
    }

    private static void focusSearch(Node page) {
        page.lookupAll(".search-field").stream()
                .filter(Node::isVisible)
                .findFirst()
                .ifPresent(Node::requestFocus);
    }

    /** Stores the traces of these files and folders, and shows them. Call it after {@link #view()}. */
    public void open(List<Path> paths) {
        opening.open(paths);
    }

    @Override
    public void refresh() {
        context.model().reload();
        polling.play();
        if (screen != null) {
            screen.refreshSetup();
        }
    }

    @Override
    public void hidden() {
        polling.stop();
    }

    @Override
    public Optional<String> unsavedWork() {
        return Optional.ofNullable(screen).flatMap(TracesScreen::unsavedWork);
    }

    @Override
    public List<Key> keys() {
        return Stream.concat(
                        Stream.of(OPEN, SEARCH, BACK, new Key("Alt+1", "Flame graph; 2 functions, 3 waterfall")),
                        FlameView.KEYS.stream())
                .toList();
    }

    @Override
    public List<Action> actions() {
        return List.of(
                new Action("Open trace files…", OPEN.combination(), opening::chooseFiles),
                new Action("Open a folder of traces…", opening::chooseFolder),
                new Action("Show the slowest actions", () -> context.show(Section.ACTIONS)),
                new Action("Show all traces", () -> context.show(Section.ALL_TRACES)),
                new Action("Receive traces", () -> context.show(Section.RECEIVER)),
                new Action("Set up the recorder", () -> context.show(Section.SETUP)),
                new Action("How many traces to keep…", () -> RetentionSheet.open(context)));
    }

    @Override
    public Optional<Glance.Source> glance() {
        return Optional.of((session, progress) -> {
            context.traces().collect(progress);
            return glance(context.traces().store().actions(TraceFilter.ALL));
        });
    }

    private Glance glance(List<ActionStats> actions) {
        if (actions.isEmpty()) {
            return new Glance(
                    "No traces yet",
                    "neutral",
                    "Record a request to see why it is slow.",
                    List.of(new Glance.Line("Set up the recorder", "", "neutral", () -> context.show(Section.SETUP))));
        }
        long slower = actions.stream()
                .filter(action -> ActionsPage.tone(action).equals("danger"))
                .count();
        String traces =
                Words.count(actions.stream().mapToInt(ActionStats::count).sum(), "trace");
        return new Glance(
                slower == 0 ? traces : Words.count(slower, "action") + " getting slower",
                slower == 0 ? "neutral" : "warning",
                "The slowest actions at p95" + (slower == 0 ? "." : ", from " + traces + "."),
                actions.stream()
                        .map(action -> new Glance.Line(
                                TraceLabels.oneLine(action.action()),
                                ActionStats.duration(action.p95()),
                                ActionsPage.tone(action),
                                () -> context.show(Section.of(action.action()))))
                        .toList());
    }

    @Override
    public void reveal(Finding finding) {
        context.show(Section.SETUP);
    }

    @Override
    public void close() {
        polling.stop();
        context.pages().closeAll();
        context.tasks().close();
        receiver.closeWithStore();
    }
}
