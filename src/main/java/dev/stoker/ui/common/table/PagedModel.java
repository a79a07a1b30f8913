package dev.stoker.ui.common.table;

import dev.stoker.core.StokerException;
import dev.stoker.core.paging.Page;
import dev.stoker.core.paging.PageRequest;
import dev.stoker.core.paging.PageSource;
import dev.stoker.ui.common.task.Job;
import dev.stoker.ui.common.task.Tasks;
import java.util.List;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import org.jspecify.annotations.Nullable;

/** The state of a list that is paged from a server. It knows no control. */
public final class PagedModel<T> {
    /** What there is to show. */
    public sealed interface State<T> {}

    /** No page of this source has arrived yet. */
    public record Loading<T>() implements State<T> {}

    /** The request is the one that these rows answer. */
    public record Loaded<T>(PageRequest request, Page<T> page) implements State<T> {}

    /** Rows from before the failure are withheld, because they may no longer be true. */
    public record Failed<T>(Throwable failure) implements State<T> {}

    private final Tasks tasks;
    private final String title;
    private final ReadOnlyObjectWrapper<State<T>> state = new ReadOnlyObjectWrapper<>(new Loading<>());
    private final ReadOnlyObjectWrapper<@Nullable Job> waiting = new ReadOnlyObjectWrapper<>();
    private PageRequest request;
    private @Nullable PageSource<T> source;
    private @Nullable Job reading;
    private @Nullable Job counting;
    private boolean readAgain;
    private long total = Page.UNCOUNTED;
    private boolean totalIsFresh;

    /** The title says what is going on while a page is read, such as "Loading users". */
    public PagedModel(Tasks tasks, String title, int pageSize) {
        this.tasks = tasks;
        this.title = title;
        this.request = PageRequest.first(pageSize);
    }

    public ReadOnlyObjectProperty<State<T>> state() {
        return state.getReadOnlyProperty();
    }

    /** The read that the user is waiting for; null when idle and during a refresh. */
    public ReadOnlyObjectProperty<@Nullable Job> waiting() {
        return waiting.getReadOnlyProperty();
    }

    /** The search, order and page that are wanted, which the rows may not show yet. */
    public PageRequest request() {
        return request;
    }

    public List<T> rows() {
        return state.get() instanceof Loaded<T> loaded ? loaded.page().rows() : List.of();
    }

    /** The first page of another list, or of the same list under another filter. Search and order stay. */
    public void show(PageSource<T> newSource) {
        show(newSource, request.at(0));
    }

    public void show(PageSource<T> newSource, PageRequest start) {
        source = newSource;
        forgetTotal();
        state.set(new Loading<>());
        go(start);
    }

    /** Reads the same page again. While a read is under way, one more follows it, however often this is called. */
    public void refresh() {
        totalIsFresh = false;
        if (reading == null) {
            read(false);
        } else {
            readAgain = true;
        }
    }

    /** Refreshes in sight of the user. */
    public void retry() {
        totalIsFresh = false;
        go(request);
    }

    public void search(String text) {
        if (!text.strip().equals(request.search())) {
            forgetTotal();
            go(request.searching(text));
        }
    }

    public void sort(String key, boolean descending) {
        if (!key.equals(request.sortBy()) || descending != request.descending()) {
            go(request.sorted(key, descending));
        }
    }

    public boolean hasPrevious() {
        return request.offset() > 0;
    }

    public boolean hasNext() {
        return total == Page.UNCOUNTED ? rows().size() == request.limit() : request.offset() + request.limit() < total;
    }

    public boolean hasLast() {
        return total != Page.UNCOUNTED && hasNext();
    }

    public void first() {
        go(request.at(0));
    }

    public void previous() {
        if (hasPrevious()) {
            go(request.at(Math.max(0, request.offset() - request.limit())));
        }
    }

    public void next() {
        if (hasNext()) {
            go(request.at(request.offset() + request.limit()));
        }
    }

    public void last() {
        if (hasLast()) {
            go(request.at(lastOffset(total)));
        }
    }

    /** Stops waiting for the page that is being read. */
    public void cancel() {
        stopReading();
        state.set(new Failed<>(new StokerException("Loading was cancelled.", "Try again, or narrow the search.")));
    }

    private void go(PageRequest wanted) {
        request = wanted;
        read(true);
    }

    private void read(boolean awaited) {
        PageSource<T> from = source;
        if (from == null) {
            return;
        }
        stopReading();
        PageRequest asked = request;
        tasks.of(title, progress -> from.page(asked, progress))
                .quiet()
                .cancellable()
                .onDone(page -> arrived(from, page))
                .onFailure(failure -> {
                    stopReading();
                    state.set(new Failed<>(failure));
                })
                .start(job -> {
                    reading = job;
                    waiting.set(awaited ? job : null);
                });
    }

    private void arrived(PageSource<T> from, Page<T> page) {
        boolean again = readAgain;
        stopReading();
        if (page.rows().isEmpty() && hasPrevious()) {
            long before = Math.max(0, request.offset() - request.limit());
            totalIsFresh = false;
            go(request.at(page.total() == Page.UNCOUNTED ? before : Math.min(before, lastOffset(page.total()))));
            return;
        }
        if (page.total() != Page.UNCOUNTED) {
            total = page.total();
        } else if (!totalIsFresh && counting == null) {
            count(from);
        }
        state.set(new Loaded<>(request, new Page<>(page.rows(), total)));
        if (again) {
            read(false);
        }
    }

    private void count(PageSource<T> from) {
        PageRequest asked = request;
        tasks.of(title, progress -> from.count(asked, progress))
                .quiet()
                .cancellable()
                .onDone(counted -> {
                    counting = null;
                    total = counted;
                    totalIsFresh = true;
                    if (state.get() instanceof Loaded<T> shown) {
                        state.set(new Loaded<>(
                                shown.request(), new Page<>(shown.page().rows(), counted)));
                    }
                })
                // The rows are of use without their number, and the next page tries again.
                .onFailure(failure -> counting = null)
                .start(job -> counting = job);
    }

    private void stopReading() {
        if (reading != null) {
            reading.abandon();
        }
        reading = null;
        readAgain = false;
        waiting.set(null);
    }

    private void forgetTotal() {
        if (counting != null) {
            counting.abandon();
        }
        counting = null;
        total = Page.UNCOUNTED;
        totalIsFresh = false;
    }

    private long lastOffset(long rows) {
        return Math.max(0, rows - 1) / request.limit() * request.limit();
    }
}
