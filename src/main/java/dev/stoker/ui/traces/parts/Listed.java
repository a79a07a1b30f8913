package dev.stoker.ui.traces.parts;

import static java.util.Objects.requireNonNull;

import dev.stoker.core.paging.Page;
import dev.stoker.core.paging.PageSource;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** Pages a list that is in memory. */
public final class Listed {
    private Listed() {}

    /**
     * The search looks in each row's text, in any letter case.
     *
     * @param orders by the keys of the columns
     * @param usual the order, largest first, when no column is chosen
     */
    public static <T> PageSource<T> source(
            Supplier<List<T>> rows, Function<T, String> text, Map<String, Comparator<T>> orders, String usual) {
        return request -> {
            String wanted = request.search().toLowerCase(Locale.ROOT);
            boolean chosen = orders.containsKey(request.sortBy());
            Comparator<T> order = requireNonNull(orders.get(chosen ? request.sortBy() : usual));
            return Page.of(
                    rows.get().stream()
                            .filter(row ->
                                    text.apply(row).toLowerCase(Locale.ROOT).contains(wanted))
                            .sorted(request.descending() || !chosen ? order.reversed() : order)
                            .toList(),
                    request);
        };
    }
}
