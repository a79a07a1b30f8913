package dev.stoker.ui.queues.page;

import dev.stoker.core.Progress;
import dev.stoker.core.paging.Page;
import dev.stoker.core.paging.PageRequest;
import dev.stoker.core.paging.PageSource;
import dev.stoker.queues.JobFilter;
import dev.stoker.queues.JobQueue;
import dev.stoker.queues.watch.QueueStatus;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.table.PagedModel;
import dev.stoker.ui.common.table.PagedTable;
import dev.stoker.ui.common.task.Tasks;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.beans.property.LongProperty;
import javafx.beans.property.SimpleLongProperty;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.control.skin.VirtualFlow;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;

/** Keeps a table of one queue up to date, and remembers the newest failure that the user can have seen in it. */
final class LiveList<T> {
    /** A slow search is repeated rarely, so that it takes a tenth of the time at most. */
    private static final int REST_FACTOR = 9;

    final PagedTable<T> table;
    final LongProperty now = new SimpleLongProperty();

    private final ToggleButton paused = Nodes.styled(new ToggleButton("Hold still"), "chip");
    private Reading<T> reading = new Reading<>(null, request -> new Page<>(List.of(), 0));
    private List<?> shown = List.of();
    private JobFilter.@Nullable Horizon seen;
    private long changes;

    LiveList(Tasks tasks, String plural, Function<T, ?> identity) {
        table = new PagedTable<>(tasks, plural, identity);
        table.searchField().setPromptText("Id, type, payload or error");
        paused.setId("pause");
        paused.setMinWidth(Region.USE_PREF_SIZE);
        paused.setTooltip(new Tooltip("Stop refreshing this list. The workers go on."));
        table.tools().getChildren().addAll(paused, Nodes.spacer());
        table.model().state().addListener((property, before, state) -> {
            if (state instanceof PagedModel.Loaded<T> after) {
                seen = reading.horizon;
                if (before instanceof PagedModel.Loaded<T> earlier
                        && earlier.request().equals(after.request())) {
                    keepTopRow(
                            earlier.page().map(identity::apply).rows(),
                            after.page().map(identity::apply).rows());
                }
            }
        });
    }

    /** In a list that was scrolled, jobs that come and go above must not move those in sight. */
    private void keepTopRow(List<?> before, List<?> after) {
        if (table.control().lookup(".virtual-flow") instanceof VirtualFlow<?> rows) {
            int top = rows.getFirstVisibleCell() == null
                    ? 0
                    : rows.getFirstVisibleCell().getIndex();
            int moved = top > 0 && top < before.size() ? after.indexOf(before.get(top)) : -1;
            if (moved >= 0 && moved != top) {
                rows.layout();
                rows.scrollPixels((moved - top) * table.control().getFixedCellSize());
            }
        }
    }

    /** Starts over when the queue or the filter differs from last time, and otherwise refreshes if that is due. */
    void update(QueueStatus status, Object filter, long changesNow, PageSource<T> source) {
        boolean newLook = now.get() != status.totals().now();
        now.set(status.totals().now());
        List<?> wanted = List.of(status.queue(), filter);
        if (!wanted.equals(shown)) {
            shown = wanted;
            paused.setSelected(false);
            reading = new Reading<>(status.queue(), source);
            table.show(reading);
        } else if (changesNow != changes || (newLook && !paused.isSelected() && reading.hasRested())) {
            table.refresh();
        }
        changes = changesNow;
    }

    /** The filter as the list shows it: with its search, and without later failures. Empty while no list is shown. */
    Optional<JobFilter> asSeen(JobFilter filter) {
        return table.model().state().get() instanceof PagedModel.Loaded<T> loaded
                ? Optional.of(filter.searching(loaded.request().search()).upTo(seen))
                : Optional.empty();
    }

    private static final class Reading<T> implements PageSource<T> {
        private final @Nullable JobQueue queue;
        private final PageSource<T> source;
        private final AtomicInteger underWay = new AtomicInteger();
        private volatile JobFilter.@Nullable Horizon horizon;
        private volatile long restUntil = System.nanoTime();

        Reading(@Nullable JobQueue queue, PageSource<T> source) {
            this.queue = queue;
            this.source = source;
        }

        boolean hasRested() {
            return underWay.get() == 0 && System.nanoTime() - restUntil >= 0;
        }

        @Override
        public Page<T> page(PageRequest request) {
            return page(request, Progress.NONE);
        }

        @Override
        public Page<T> page(PageRequest request, Progress progress) {
            return timed(() -> {
                JobFilter.Horizon before = queue == null ? null : queue.horizon();
                Page<T> page = source.page(request, progress);
                horizon = before;
                return page;
            });
        }

        @Override
        public long count(PageRequest request, Progress progress) {
            return timed(() -> source.count(request, progress));
        }

        private <R> R timed(Supplier<R> work) {
            long start = System.nanoTime();
            underWay.incrementAndGet();
            try {
                R result = work.get();
                restUntil = System.nanoTime() + REST_FACTOR * (System.nanoTime() - start);
                return result;
            } finally {
                underWay.decrementAndGet();
            }
        }
    }
}
