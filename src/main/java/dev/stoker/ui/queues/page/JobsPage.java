package dev.stoker.ui.queues.page;

import static java.util.Objects.requireNonNull;

import dev.stoker.core.Progress;
import dev.stoker.core.paging.Page;
import dev.stoker.core.paging.PageRequest;
import dev.stoker.core.paging.PageSource;
import dev.stoker.queues.JobFilter;
import dev.stoker.queues.JobQueue;
import dev.stoker.queues.job.Cause;
import dev.stoker.queues.job.QueuedJob;
import dev.stoker.queues.plan.Action;
import dev.stoker.queues.watch.QueueStatus;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.StateView;
import dev.stoker.ui.common.table.PagedTable;
import dev.stoker.ui.queues.model.QueuesModel.Place;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.control.Button;
import javafx.scene.control.SplitPane;
import javafx.scene.layout.BorderPane;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** One queue's jobs: states above, the list on the left, the chosen job on the right. */
public final class JobsPage extends BorderPane {
    private final QueuesContext context;
    private final StateChips chips;
    private final PagedTable<QueuedJob> table;
    private final LiveList<QueuedJob> list;
    private final ChosenJobs chosen;
    private final Button mendAll = Nodes.button("", () -> {});
    private final Button deleteAll = Nodes.button("Delete all…", () -> all(Action.DELETE));
    private volatile @Nullable QueueStatus status;
    private JobFilter filter = JobFilter.of();

    public JobsPage(QueuesContext context) {
        this.context = context;
        chips = new StateChips(context.model());
        list = new LiveList<>(context.tasks(), "jobs", QueuedJob::identity);
        table = list.table;
        chosen = new ChosenJobs(context, table);
        table.allowMultipleSelection();

        table.nodeColumn("State", job -> JobLabels.badge(job.state())).fixedWidth(108);
        table.column("Type", job -> JobLabels.oneLine(job.type())).width(130);
        table.column(
                        "Error or payload",
                        job -> JobLabels.oneLine(job.error().isEmpty() ? job.payload() : Cause.message(job)))
                .width(340)
                .styled("muted");
        table.nodeColumn("When", job -> JobLabels.relative(job.time(), list.now))
                .fixedWidth(118);
        table.whenEmpty(() -> StateView.empty(
                Feather.INBOX,
                "No jobs here",
                "The list fills by itself when there are some. A completed job leaves no trace."));
        table.tools()
                .getChildren()
                .addAll(mendAll, deleteAll, Nodes.iconButton(Feather.DOWNLOAD, "Export these jobs", this::export));
        table.model()
                .state()
                .addListener((property, before, now) -> Stream.of(mendAll, deleteAll)
                        .forEach(
                                button -> button.setDisable(table.model().rows().isEmpty())));
        SplitPane split = new SplitPane(table, chosen.view());
        split.setDividerPositions(0.64);
        setTop(chips);
        setCenter(split);
    }

    public void show(QueueStatus next, Place place) {
        JobFilter wanted = (place.state() == null ? JobFilter.of(next.traits().states()) : JobFilter.of(place.state()))
                .causedBy(place.cause() == null ? "" : place.cause().key());
        QueueStatus before = status;
        boolean moved = before == null || !before.queue().equals(next.queue()) || !wanted.equals(filter);
        status = next;
        filter = wanted;
        chips.show(next, place);
        Optional<Action> mending = Stream.of(Action.RETRY, Action.RUN_NOW, Action.REPAIR)
                .filter(action -> place.state() != null && action.appliesTo(place.state()))
                .findFirst();
        Nodes.show(mendAll, mending.isPresent());
        Nodes.show(deleteAll, place.state() != null);
        mending.ifPresent(action -> {
            mendAll.setText(action == Action.RUN_NOW ? "Run all now…" : action.verb() + " all…");
            mendAll.setOnAction(pressed -> all(action));
        });
        list.update(next, wanted, context.model().changes(), source(next.queue(), wanted));
        chosen.update(next, moved);
    }

    public void focusSearch() {
        table.searchField().requestFocus();
    }

    private PageSource<QueuedJob> source(JobQueue queue, JobFilter wanted) {
        return new PageSource<>() {
            @Override
            public Page<QueuedJob> page(PageRequest request) {
                return page(request, Progress.NONE);
            }

            @Override
            public Page<QueuedJob> page(PageRequest request, Progress progress) {
                return queue.page(wanted.searching(request.search()), request.offset(), request.limit(), progress);
            }

            @Override
            public long count(PageRequest request, Progress progress) {
                JobFilter searched = wanted.searching(request.search());
                QueueStatus latest = requireNonNull(status);
                if (!searched.isByStateOnly()) {
                    return queue.count(searched, progress);
                }
                long known = latest.totals().count(wanted.states());
                // The counts are a moment older than the page, which was full.
                return latest.counted() && known >= request.offset() + request.limit() ? known : Page.UNCOUNTED;
            }
        };
    }

    private void all(Action action) {
        list.asSeen(filter).ifPresent(seen -> context.changes().all(requireNonNull(status), action, seen));
    }

    private void export() {
        context.changes()
                .export(
                        requireNonNull(status),
                        filter.searching(table.model().request().search()));
    }
}
