package dev.stoker.traces.model;

import dev.stoker.traces.profile.CallTree;
import dev.stoker.traces.profile.Frames;
import dev.stoker.traces.profile.Profile;
import dev.stoker.traces.profile.Unit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Arranges spans as a tree. */
public final class Spans {
    /** PHP keeps times as floats of seconds, and rounds durations to microseconds. */
    private static final long ROUNDING_NANOS = 2_000;

    private static final Comparator<Span> BY_START = Comparator.comparingLong(Span::start)
            .thenComparing(Comparator.comparingLong(Span::duration).reversed());

    /** A span's place in the tree. The parent is the index of its row, or -1. */
    public record Row(Span span, int depth, int parent) {}

    private Spans() {}

    /** Puts each span under the shortest one that covers it, and all of them under the root. */
    public static List<Span> nestByTime(Span root, List<Span> spans) {
        List<Span> nested = new ArrayList<>(List.of(root.placed("0", "")));
        Deque<Span> open = new ArrayDeque<>(nested);
        for (Span span : spans.stream().sorted(BY_START).toList()) {
            while (open.size() > 1 && !covers(open.peek(), span)) {
                open.pop();
            }
            open.push(span.placed(String.valueOf(nested.size()), open.element().id()));
            nested.add(open.element());
        }
        return nested;
    }

    private static boolean covers(Span outer, Span inner) {
        return !outer.query() && inner.start() < outer.end() && inner.end() <= outer.end() + ROUNDING_NANOS;
    }

    /** Depth first, and siblings by start. A span whose parent is missing is at the top. */
    public static List<Row> rows(List<Span> spans) {
        List<Span> sorted = spans.stream().sorted(BY_START).toList();
        Map<String, List<Span>> children = sorted.stream().collect(Collectors.groupingBy(Span::parentId));
        Set<String> ids = sorted.stream().map(Span::id).collect(Collectors.toSet());
        Set<String> listed = new HashSet<>();
        List<Row> rows = new ArrayList<>();
        Deque<Row> next = new ArrayDeque<>();
        // The second pass picks up spans whose parents form a ring.
        Stream.concat(sorted.stream().filter(span -> !ids.contains(span.parentId())), sorted.stream())
                .forEachOrdered(top -> next.add(new Row(top, 0, -1)));
        while (!next.isEmpty()) {
            Row row = next.pop();
            if (listed.add(row.span().id())) {
                rows.add(row);
                List<Span> below = children.getOrDefault(row.span().id(), List.of());
                for (int at = below.size() - 1; at >= 0; at--) {
                    next.push(new Row(below.get(at), row.depth() + 1, rows.size() - 1));
                }
            }
        }
        return rows;
    }

    /** Lets spans be drawn and compared as calls are. */
    public static Profile toProfile(List<Span> spans) {
        List<Row> rows = rows(spans);
        long[] inChildren = new long[rows.size() + 1];
        rows.forEach(row -> inChildren[row.parent() + 1] += row.span().duration());
        Frames frames = new Frames();
        CallTree.Builder tree = new CallTree.Builder();
        for (Row row : rows) {
            Span span = row.span();
            int function = frames.number(span.name());
            frames.locate(function, span.file(), span.line());
            int node = tree.call(row.parent() + 1, function, 0);
            tree.addSelf(node, span.duration() - inChildren[node], 0);
        }
        return Profile.of(Unit.NANOSECONDS, false, Profile.Basis.SPANS, tree.build(frames.toList()));
    }
}
