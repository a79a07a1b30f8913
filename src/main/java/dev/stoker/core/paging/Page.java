package dev.stoker.core.paging;

import java.util.List;
import java.util.function.Function;

/** The rows that a {@link PageRequest} asked for, and how many match it on all pages together. */
public record Page<T>(List<T> rows, long total) {
    /** The total of a page that was read without counting. */
    public static final long UNCOUNTED = -1;

    /** Cuts the page from a list that is already searched and sorted. */
    public static <T> Page<T> of(List<T> all, PageRequest request) {
        int from = (int) Math.min(request.offset(), all.size());
        int to = (int) Math.min((long) from + request.limit(), all.size());
        return new Page<>(List.copyOf(all.subList(from, to)), all.size());
    }

    public <R> Page<R> map(Function<T, R> change) {
        return new Page<>(rows.stream().map(change).toList(), total);
    }
}
