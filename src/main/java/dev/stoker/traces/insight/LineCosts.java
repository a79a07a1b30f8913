package dev.stoker.traces.insight;

import dev.stoker.traces.model.Span;
import dev.stoker.traces.model.Trace;
import dev.stoker.traces.profile.CallTree;
import dev.stoker.traces.profile.Metric;
import dev.stoker.traces.profile.Profile;
import dev.stoker.traces.profile.Unit;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;

/** What the calls and queries made on each line of a source file cost, as far as the trace says. */
public final class LineCosts {
    private LineCosts() {}

    public record Line(long calls, long cost) {
        Line plus(Line other) {
            return new Line(calls + other.calls, cost + other.cost);
        }
    }

    /**
     * By line number, in the profile's unit. A call within a call from the same line adds no cost.
     *
     * @param inFile whether a path, as the trace spells it, names the file
     */
    public static Map<Integer, Line> of(Trace trace, Predicate<String> inFile) {
        Profile profile = trace.requireProfile();
        Map<String, Boolean> known = new HashMap<>();
        Predicate<String> wanted = file -> !file.isEmpty() && known.computeIfAbsent(file, inFile::test);
        Map<Integer, Line> lines = new HashMap<>();
        if (profile.unit() == Unit.NANOSECONDS) {
            for (Span query : trace.queries()) {
                if (query.line() > 0 && wanted.test(query.file())) {
                    lines.merge(query.line(), new Line(1, query.duration()), Line::plus);
                }
            }
        }
        lines.putAll(ofCalls(profile.tree(), wanted));
        return lines;
    }

    private static Map<Integer, Line> ofCalls(CallTree tree, Predicate<String> wanted) {
        long[] totals = tree.totals(Metric.COST);
        Map<Integer, Line> lines = new HashMap<>();
        Map<Integer, Integer> outermost = new HashMap<>();
        tree.walk(
                node -> {
                    int line = tree.callLine(node);
                    int caller = tree.parent(node);
                    if (line > 0
                            && caller != CallTree.ROOT
                            && wanted.test(tree.frame(caller).file())) {
                        boolean first = outermost.putIfAbsent(line, node) == null;
                        lines.merge(line, new Line(1, first ? totals[node] : 0), Line::plus);
                    }
                },
                node -> outermost.remove(tree.callLine(node), node));
        return lines;
    }
}
