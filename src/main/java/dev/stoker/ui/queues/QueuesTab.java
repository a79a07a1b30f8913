package dev.stoker.ui.queues;

import static java.util.Objects.requireNonNull;

import dev.stoker.core.Finding;
import dev.stoker.queues.QueueFindings;
import dev.stoker.queues.job.JobState;
import dev.stoker.ui.common.Action;
import dev.stoker.ui.common.Glance;
import dev.stoker.ui.common.Key;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.ProjectTab;
import dev.stoker.ui.common.StateView;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.input.Shortcuts;
import dev.stoker.ui.common.table.PagedTable;
import dev.stoker.ui.common.task.Tasks;
import dev.stoker.ui.connect.ActiveEnvironment;
import dev.stoker.ui.queues.change.Changes;
import dev.stoker.ui.queues.change.Publishing;
import dev.stoker.ui.queues.change.SettingsForms;
import dev.stoker.ui.queues.model.QueueRef;
import dev.stoker.ui.queues.model.QueuesModel;
import dev.stoker.ui.queues.model.QueuesModel.Place;
import dev.stoker.ui.queues.model.QueuesModel.Section;
import dev.stoker.ui.queues.page.QueuesContext;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.scene.Node;
import javafx.scene.layout.StackPane;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;

/** The Queues tab. Once it has been opened it goes on watching behind other tabs, more slowly, for its alerts and charts. */
public final class QueuesTab implements ProjectTab {
    private static final Duration POLL = Duration.seconds(2);
    private static final double RATE_WHILE_HIDDEN = 0.2;
    private static final Key PUBLISH = new Key("Shortcut+N", "Publish a job");
    private static final Key SEARCH = new Key("Shortcut+F", "Search the list");

    private final ActiveEnvironment active;
    private final QueuesContext context;
    private final QueuesModel model;
    private final SettingsForms settings;
    private final Timeline polling;
    private final StackPane view = new StackPane();
    private @Nullable QueuesScreen screen;
    private Object stateShown = "";
    private boolean visible;

    public QueuesTab(Workspace workspace, ActiveEnvironment active) {
        this.active = active;
        Tasks tasks = workspace.tasks().scope();
        model = new QueuesModel(workspace.home(), tasks, workspace.dialogs()::warning);
        context = new QueuesContext(
                workspace,
                tasks,
                model,
                new Changes(workspace, active, model),
                new Publishing(workspace, active, model));
        settings = new SettingsForms(workspace, model);
        polling = new Timeline(new KeyFrame(POLL, tick -> model.poll()));
        polling.setCycleCount(Animation.INDEFINITE);
        model.use(active.session().get(), active.failure().get());
        model.onChange(this::render);
        Stream.of(active.session(), active.failure())
                .forEach(state -> state.addListener((property, before, now) -> {
                    model.use(active.session().get(), active.failure().get());
                    if (polling.getStatus() == Animation.Status.RUNNING) {
                        model.reload();
                    }
                }));
        new Shortcuts()
                .on(PUBLISH, context.publishing()::one)
                .on(SEARCH, () -> requireNonNull(screen).focusSearch())
                .unless(pressed -> screen == null || model.live().isEmpty())
                .after(view);
    }

    @Override
    public String title() {
        return "Queues";
    }

    @Override
    public Ikon icon() {
        return Feather.LAYERS;
    }

    @Override
    public Node view() {
        screen = new QueuesScreen(context, settings);
        return view;
    }

    @Override
    public void refresh() {
        visible = true;
        polling.setRate(1);
        polling.play();
        render();
        active.reopenIfChanged(model::reload);
    }

    @Override
    public void hidden() {
        visible = false;
        polling.setRate(RATE_WHILE_HIDDEN);
    }

    @Override
    public List<Key> keys() {
        return Stream.concat(
                        PagedTable.KEYS.stream(),
                        Stream.of(
                                PUBLISH,
                                new Key("Shortcut+R", "Retry, run or repair what is selected"),
                                new Key("Shortcut+E", "Edit and retry the job"),
                                new Key("Enter", "Show the line that the error names, or a cause's jobs"),
                                new Key("Delete", "Delete what is selected")))
                .toList();
    }

    @Override
    public List<Action> actions() {
        return List.of(
                new Action("Publish a job…", PUBLISH.combination(), () -> model.whenLooked(context.publishing()::one)),
                new Action("Show all queues", () -> model.place().set(Place.ALL)),
                new Action("Show failed jobs by cause", () -> model.whenLooked(this::showFailures)),
                new Action("Set queue alerts…", () -> model.whenLooked(settings::alerts)),
                new Action("Add a queue…", () -> model.whenLooked(settings::addQueue)),
                new Action("Add a Redis…", () -> model.whenLooked(settings::addRedis)));
    }

    @Override
    public Optional<Glance.Source> glance() {
        return Optional.of(new QueueGlance(context.workspace().home(), model.place()::set));
    }

    @Override
    public void reveal(Finding finding) {
        model.whenLooked(() -> model.place()
                .set(model.live().stream()
                        .filter(status ->
                                QueueFindings.isAbout(finding, status.queue().name()))
                        .findFirst()
                        .map(status -> QueueFindings.BROKEN_JOBS.equals(finding.check())
                                ? Place.jobs(
                                        QueueRef.of(status.queue()),
                                        JobState.BROKEN.stream()
                                                .filter(state -> status.totals().count(state) > 0)
                                                .findFirst()
                                                .orElse(null))
                                : Place.jobs(QueueRef.of(status.queue()), null))
                        .orElse(Place.ALL)));
    }

    @Override
    public void close() {
        polling.stop();
        model.close();
        context.tasks().close();
    }

    private void showFailures() {
        model.selected()
                .or(() -> model.live().stream()
                        .max(Comparator.comparingLong(status -> status.totals().count(JobState.FAILED))))
                .ifPresent(status -> model.place()
                        .set(Place.jobs(QueueRef.of(status.queue()), null).in(Section.FAILURES)));
    }

    private void render() {
        QueuesScreen built = screen;
        Throwable failure = model.failure();
        if (!visible || built == null) {
            return;
        }
        if (failure != null) {
            show(
                    failure,
                    () -> StateView.failed("The queues could not be read", failure)
                            .with(Nodes.button("Try again", this::refresh)));
        } else if (model.queues() == null) {
            show("reading", () -> StateView.of(Feather.CLOCK, "accent", "Looking for queues", ""));
        } else if (model.sources().isEmpty()) {
            show(
                    "none",
                    () -> StateView.empty(
                                    Feather.LAYERS,
                                    "This project has no queue package",
                                    "Stoker watches codeigniter4/queue and stietotalwin/stw-sdk-php-redis-queue. Install one, or add a Redis that another application's jobs are in.")
                            .with(Nodes.label("composer require codeigniter4/queue", "mono"))
                            .with(Nodes.button("Add a Redis…", settings::addRedis)));
        } else {
            show(built, built::view);
            built.render();
        }
    }

    private void show(Object state, Supplier<Node> content) {
        if (!state.equals(stateShown)) {
            stateShown = state;
            view.getChildren().setAll(content.get());
        }
    }
}
