package dev.stoker.ui.queues;

import static java.util.Objects.requireNonNull;

import dev.stoker.queues.JobFilter;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.job.Times;
import dev.stoker.queues.plan.Action;
import dev.stoker.queues.source.QueueSettings;
import dev.stoker.queues.watch.Alert;
import dev.stoker.queues.watch.QueueStatus;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Problem;
import dev.stoker.ui.common.StateView;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.input.Switcher;
import dev.stoker.ui.queues.change.SettingsForms;
import dev.stoker.ui.queues.model.QueueRef;
import dev.stoker.ui.queues.model.QueuesModel;
import dev.stoker.ui.queues.model.QueuesModel.Place;
import dev.stoker.ui.queues.model.QueuesModel.Section;
import dev.stoker.ui.queues.model.SourceState;
import dev.stoker.ui.queues.page.Dashboard;
import dev.stoker.ui.queues.page.FailuresPage;
import dev.stoker.ui.queues.page.JobsPage;
import dev.stoker.ui.queues.page.QueuesContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The tab once the back ends are known: the action bar, the list of queues, and one of the pages. */
final class QueuesScreen {
    private final QueuesContext context;
    private final QueuesModel model;
    private final SettingsForms settings;
    private final Parent view;
    private final QueueList list;
    private final Dashboard dashboard;
    private final JobsPage jobsPage;
    private final FailuresPage failuresPage;
    private final Switcher<Section> pages = new Switcher<>(List.of(Section.values()), QueuesScreen::title);
    private String stateShown = "";

    @FXML
    private Label title;

    @FXML
    private HBox sections;

    @FXML
    private Label summary;

    @FXML
    private Label demo;

    @FXML
    private Button alerts;

    @FXML
    private MenuButton more;

    @FXML
    private Button publish;

    @FXML
    private ListView<QueueList.Entry> queues;

    @FXML
    private Button addQueue;

    @FXML
    private Button addRedis;

    @FXML
    private StackPane content;

    QueuesScreen(QueuesContext context, SettingsForms settings) {
        this.context = context;
        this.model = context.model();
        this.settings = settings;
        view = Views.load(this, "queues.fxml");
        list = new QueueList(queues, model);
        dashboard = new Dashboard(model);
        jobsPage = new JobsPage(context);
        failuresPage = new FailuresPage(context);
        sections.getChildren().add(pages);
        pages.chosen().subscribe((before, section) -> {
            if (section != model.place().get().section()) {
                model.place().set(model.place().get().in(section));
            }
        });
        alerts.setOnAction(pressed -> settings.alerts());
        publish.setOnAction(pressed -> context.publishing().one());
        addQueue.setOnAction(pressed -> settings.addQueue());
        addRedis.setOnAction(pressed -> settings.addRedis());
    }

    Parent view() {
        return view;
    }

    void focusSearch() {
        if (model.place().get().section() == Section.FAILURES) {
            failuresPage.focusSearch();
        } else {
            jobsPage.focusSearch();
        }
    }

    void render() {
        Place place = model.place().get();
        QueueRef queue = place.queue();
        List<SourceState> sources = model.sources().stream()
                .filter(source -> queue == null || source.source().id().equals(queue.source()))
                .toList();
        Optional<QueueStatus> status = model.selected();
        if (queue != null
                && status.isEmpty()
                && sources.stream().allMatch(source -> source.looked() && source.failure() == null)) {
            model.place().set(Place.ALL);
            return;
        }
        title.setText(queue == null ? "Queues" : queue.name());
        summary.setText(
                queue == null
                        ? model.live().isEmpty() ? "" : Words.count(model.live().size(), "queue")
                        : status.map(QueuesScreen::summary).orElse(""));
        Nodes.show(sections, queue != null);
        Nodes.show(demo, model.hasDemoTraffic());
        pages.chosen().set(place.section());
        publish.setDisable(queue == null ? model.live().isEmpty() : status.isEmpty());
        fillMenu(queue, status.isPresent());
        list.update();
        if (queue == null ? model.live().isEmpty() : status.isEmpty()) {
            showState(sources);
        } else if (queue == null || place.section() == Section.ACTIVITY) {
            dashboard.show(
                    sources, queue == null ? model.live() : status.stream().toList());
            show(dashboard);
        } else if (place.section() == Section.JOBS) {
            jobsPage.show(status.orElseThrow(), place);
            show(jobsPage);
        } else {
            failuresPage.show(status.orElseThrow());
            show(failuresPage);
        }
    }

    private static String title(Section section) {
        return switch (section) {
            case JOBS -> "Jobs";
            case FAILURES -> "Failures";
            case ACTIVITY -> "Activity";
        };
    }

    private static String summary(QueueStatus status) {
        return status.alerts().stream()
                .findFirst()
                .map(Alert::message)
                .orElse(
                        status.totals().count(JobState.READY) == 0
                                ? "No job is waiting"
                                : "The oldest has waited "
                                        + Times.rough(status.totals().oldestWait()));
    }

    private void show(Node page) {
        stateShown = "";
        if (!content.getChildren().contains(page)) {
            content.getChildren().setAll(page);
        }
    }

    /** Built again only when it says something else, so that its button keeps the focus. */
    private void showState(List<SourceState> sources) {
        Optional<SourceState> down =
                sources.stream().filter(source -> source.failure() != null).findFirst();
        boolean looked = sources.stream().allMatch(SourceState::looked);
        String key = looked
                + down.map(source ->
                                Problem.of(requireNonNull(source.failure())).toString())
                        .orElse("");
        if (key.equals(stateShown)) {
            return;
        }
        show(down.map(this::failed)
                .orElseGet(() -> looked
                        ? StateView.empty(
                                        Feather.INBOX,
                                        "No queue holds a job",
                                        "A queue appears here with its first job. Add one by name to publish to it now.")
                                .with(Nodes.button("Add a queue…", settings::addQueue))
                        : StateView.of(Feather.CLOCK, "accent", "Looking for queues", "")));
        stateShown = key;
    }

    private StateView failed(SourceState source) {
        StateView state = StateView.failed(
                source.source().title() + (source.mayRecover() ? " does not answer" : " cannot be read"),
                requireNonNull(source.failure()));
        return (source.mayRecover()
                        ? state.with(Nodes.paragraph(
                                "Stoker keeps trying, and goes on by itself when it is back.", "state-text"))
                        : state)
                .with(Nodes.button("Try again", model::reload));
    }

    private void fillMenu(@Nullable QueueRef queue, boolean live) {
        QueueSettings saved = requireNonNull(model.queues()).settings();
        List<MenuItem> items = new ArrayList<>();
        if (live) {
            items.add(forQueue("Publish from a file…", context.publishing()::file));
            items.add(forQueue(
                    "Export all jobs…", status -> context.changes().export(status, JobFilter.of(JobState.values()))));
            items.add(forQueue(
                    "Repair stuck and damaged jobs…",
                    status -> context.changes().all(status, Action.REPAIR, JobFilter.of(JobState.BROKEN))));
            items.add(forQueue("Expire old jobs…", context.changes()::expire));
            items.add(forQueue("Clear the queue…", context.changes()::clear));
        }
        if (queue != null && saved.queuesOf(queue.source()).contains(queue.name())) {
            items.add(Nodes.menuItem(
                    "List " + queue.name() + " only while it holds jobs",
                    () -> settings.forgetQueue(
                            requireNonNull(model.place().get().queue()))));
        }
        saved.servers()
                .forEach(server -> items.add(Nodes.menuItem(
                        "Remove the Redis " + server.name() + "…", () -> settings.removeRedis(server.name()))));
        if (!texts(items).equals(texts(more.getItems()))) {
            more.getItems().setAll(items);
        }
        Nodes.show(more, !items.isEmpty());
    }

    private static List<String> texts(List<MenuItem> items) {
        return items.stream().map(MenuItem::getText).toList();
    }

    private MenuItem forQueue(String text, Consumer<QueueStatus> action) {
        return Nodes.menuItem(text, () -> model.selected().ifPresent(action));
    }
}
