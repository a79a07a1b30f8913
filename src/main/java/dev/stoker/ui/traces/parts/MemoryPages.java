package dev.stoker.ui.traces.parts;

import static java.util.Objects.requireNonNull;

import dev.stoker.core.paging.Page;
import dev.stoker.core.paging.PageSource;
import dev.stoker.traces.flame.FrameSearch;
import dev.stoker.traces.profile.Frame;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Pages a list that is in memory. */
public final class MemoryPages {
    private MemoryPages() {}

    /** Looks in a text of each row, in any letter case. */
    public static <T> Function<String, Predicate<T>> byText(Function<T, String> text) {
        return wanted -> row -> text.apply(row).toLowerCase(Locale.ROOT).contains(wanted.toLowerCase(Locale.ROOT));
    }

    /** Finds functions as the flame graph does. */
    public static <T> Function<String, Predicate<T>> byFunction(Function<T, Frame> frame) {
        return text -> {
            FrameSearch search = new FrameSearch(text);
            return row -> search.matches(frame.apply(row));
        };
    }

    /**
     * Searches and sorts on each request.
     *
     * @param search the rows that a text finds; an empty text finds all
     * @param orders by the keys of the columns
     * @param usual the order, largest first, when no column is chosen
     */
    public static <T> PageSource<T> source(
            Supplier<List<T>> rows,
            Function<String, Predicate<T>> search,
            Map<String, Comparator<T>> orders,
            String usual) {
        return request -> {
            boolean chosen = orders.containsKey(request.sortBy());
            Comparator<T> order = requireNonNull(orders.get(chosen ? request.sortBy() : usual));
            return Page.of(
                    rows.get().stream()
                            .filter(search.apply(request.search()))
                            .sorted(request.descending() || !chosen ? order.reversed() : order)
                            .toList(),
                    request);
        };
    }
}
