package dev.stoker.ui.queues.page;

import static java.util.Objects.requireNonNull;

import atlantafx.base.theme.Styles;
import dev.stoker.core.Progress;
import dev.stoker.core.paging.Page;
import dev.stoker.core.paging.PageRequest;
import dev.stoker.core.paging.PageSource;
import dev.stoker.queues.FailureGroup;
import dev.stoker.queues.JobFilter;
import dev.stoker.queues.JobQueue;
import dev.stoker.queues.job.Counts;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.plan.Action;
import dev.stoker.queues.watch.QueueStatus;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.StateView;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.input.Shortcuts;
import dev.stoker.ui.common.table.PagedModel;
import dev.stoker.ui.common.table.PagedTable;
import dev.stoker.ui.queues.model.QueuesModel;
import dev.stoker.ui.queues.model.QueuesModel.Place;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.SplitPane;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.FlowPane;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** One queue's failures by cause, with the newest of the chosen group beside them. */
public final class FailuresPage extends BorderPane {
    private static final JobFilter FAILED = JobFilter.of(JobState.FAILED);

    private final QueuesContext context;
    private final PagedTable<FailureGroup> table;
    private final LiveList<FailureGroup> list;
    private final JobDetail detail;
    private final Label title = Nodes.label("", "heading");
    private final Label span = Nodes.paragraph("", "hint");
    private @Nullable QueueStatus status;

    public FailuresPage(QueuesContext context) {
        this.context = context;
        list = new LiveList<>(context.tasks(), "causes", FailureGroup::cause);
        table = list.table;
        table.nodeColumn("Jobs", group -> Nodes.badge(Counts.number(group.count()), "danger"))
                .fixedWidth(88);
        table.column("Type", group -> JobLabels.oneLine(group.cause().type())).width(130);
        table.column(
                        "Cause",
                        group -> group.cause().error().isEmpty()
                                ? "No error was stored"
                                : group.cause().error())
                .width(380);
        table.nodeColumn("Latest", group -> JobLabels.relative(group.lastAt(), list.now))
                .fixedWidth(118);
        table.whenEmpty(() -> StateView.of(
                Feather.CHECK,
                "success",
                "No failed jobs",
                "Jobs that use up their attempts appear here, grouped by type and error."));
        Button retryAll = Nodes.button("Retry all…", () -> change(Action.RETRY, FAILED));
        Button deleteAll = Nodes.button("Delete all…", () -> change(Action.DELETE, FAILED));
        table.tools().getChildren().addAll(retryAll, deleteAll);
        detail = new JobDetail(
                context,
                title,
                span,
                new FlowPane(
                        6,
                        6,
                        Nodes.button("Retry these…", () -> changeGroup(Action.RETRY), Styles.SMALL),
                        Nodes.button("Show the jobs", this::showJobs, Styles.SMALL),
                        Nodes.button("Delete these…", () -> changeGroup(Action.DELETE), Styles.SMALL)));
        table.onOpen(group -> showJobs());
        table.selected().addListener((property, before, now) -> render());
        table.model().state().addListener((property, before, now) -> {
            Stream.of(retryAll, deleteAll)
                    .forEach(button -> button.setDisable(table.model().rows().isEmpty()));
            if (before instanceof PagedModel.Loading<FailureGroup>) {
                table.control().getSelectionModel().selectFirst();
            }
        });
        new Shortcuts()
                .on("Delete", () -> changeGroup(Action.DELETE))
                .on("Shortcut+R", () -> changeGroup(Action.RETRY))
                .after(table.control());
        SplitPane split = new SplitPane(table, detail);
        split.setDividerPositions(0.64);
        setCenter(split);
        render();
    }

    public void show(QueueStatus next) {
        status = next;
        JobQueue queue = next.queue();
        list.update(next, FAILED, context.model().changes(), new PageSource<>() {
            @Override
            public Page<FailureGroup> page(PageRequest request) {
                return page(request, Progress.NONE);
            }

            @Override
            public Page<FailureGroup> page(PageRequest request, Progress progress) {
                return Page.of(queue.failureGroups(request.search(), progress), request);
            }
        });
    }

    public void focusSearch() {
        table.searchField().requestFocus();
    }

    private void render() {
        FailureGroup group = table.selected().get();
        if (group == null || status == null) {
            detail.showNothing("No cause chosen", "Choose one to retry or delete all of its jobs.");
            return;
        }
        title.setText(Words.count(group.count(), "failure") + " of "
                + JobLabels.oneLine(group.cause().type()));
        span.setText("Since " + JobLabels.moment(group.firstAt()) + ". The newest is shown.");
        detail.show(status, group.example());
    }

    private void showJobs() {
        Optional.ofNullable(table.selected().get())
                .ifPresent(group -> context.model()
                        .place()
                        .set(new Place(
                                context.model().place().get().queue(),
                                QueuesModel.Section.JOBS,
                                JobState.FAILED,
                                group.cause())));
    }

    private void changeGroup(Action action) {
        Optional.ofNullable(table.selected().get())
                .ifPresent(group -> change(action, FAILED.causedBy(group.cause().key())));
    }

    private void change(Action action, JobFilter filter) {
        list.asSeen(filter).ifPresent(seen -> context.changes().all(requireNonNull(status), action, seen));
    }
}
