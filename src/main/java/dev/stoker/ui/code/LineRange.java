package dev.stoker.ui.code;

import java.util.List;

/** Lines {@code [start, end)}, from 0. An empty range is the gap before line {@code start}. */
public record LineRange(int start, int end) {

    public static LineRange sized(int start, int size) {
        return new LineRange(start, start + size);
    }

    public int size() {
        return end - start;
    }

    public boolean isEmpty() {
        return start == end;
    }

    public boolean contains(int line) {
        return start <= line && line < end;
    }

    /** An empty range overlaps one that lies on both sides of it. */
    public boolean overlaps(LineRange other) {
        return start < other.end && other.start < end;
    }

    public <T> List<T> of(List<T> lines) {
        return lines.subList(start, end);
    }
}
