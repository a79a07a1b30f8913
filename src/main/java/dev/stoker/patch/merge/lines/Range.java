package dev.stoker.patch.merge.lines;

import java.util.List;

/** The indexes {@code [start, end)}. */
public record Range(int start, int end) {

    public int size() {
        return end - start;
    }

    public <T> List<T> of(List<T> items) {
        return items.subList(start, end);
    }
}
