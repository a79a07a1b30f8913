package dev.stoker.traces.insight;

import dev.stoker.traces.flame.FlameGraph;
import dev.stoker.traces.flame.Order;
import dev.stoker.traces.model.Attributes;
import dev.stoker.traces.model.Span;
import dev.stoker.traces.model.Trace;
import dev.stoker.traces.profile.CallTree;
import dev.stoker.traces.profile.Category;
import dev.stoker.traces.profile.Frame;
import dev.stoker.traces.profile.Metric;
import dev.stoker.traces.profile.Profile;
import dev.stoker.traces.profile.Unit;
import dev.stoker.traces.read.input.Numbers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Says in plain words why a trace is slow. */
public final class Insights {
    /** From this many runs of one query, it is taken to be in a loop. */
    public static final int REPEATS = 5;

    private static final int SLOW_QUERIES = 3;
    private static final Pattern QUERY_CALL = Pattern.compile("(PDO::(query|exec)|PDOStatement::execute|mysqli(::|_)"
            + "(real_|execute_)?query|mysqli_stmt(::|_)execute|SQLite3::(query|exec)|SQLite3Stmt::execute"
            + "|pg_(query|query_params|execute)|sqlsrv_(query|execute)|oci_execute)");

    private Insights() {}

    /** The gravest first. */
    public static List<Insight> of(Trace trace) {
        List<Insight> insights = new ArrayList<>();
        String exception = trace.attributes().get(Attributes.EXCEPTION);
        if (!exception.isEmpty()) {
            insights.add(new Insight(Insight.Kind.FAILURE, "The run ended in an error", "", exception, 0, null));
        }
        List<Insight> repeated = repeatedQueries(trace);
        insights.addAll(repeated);
        insights.addAll(slowQueries(trace, repeated));
        Profile profile = trace.profile();
        if (profile != null) {
            if (trace.queries().isEmpty() && profile.basis() == Profile.Basis.CALLS) {
                insights.addAll(repeatedQueryCalls(profile));
            }
            hotPath(profile).ifPresent(insights::add);
        }
        return insights;
    }

    private static List<Insight> repeatedQueries(Trace trace) {
        Map<Frame, List<Span>> byShapeAndLine = trace.queries().stream()
                .collect(Collectors.groupingBy(Insights::place, LinkedHashMap::new, Collectors.toList()));
        return byShapeAndLine.values().stream()
                .filter(runs -> runs.size() >= REPEATS)
                .map(runs -> {
                    Span first = runs.get(0);
                    long cost = runs.stream().mapToLong(Span::duration).sum();
                    boolean reads = first.name().matches("(?is)\\W*(select|with)\\b.*");
                    return new Insight(
                            Insight.Kind.N_PLUS_ONE,
                            "N+1: the same query runs " + runs.size() + " times and takes " + share(cost, trace),
                            reads
                                    ? "It probably runs once for each row of an earlier result. Fetch all rows at once,"
                                            + " with a join or whereIn()."
                                    : "It probably runs in a loop. Write all rows at once, as insertBatch() and"
                                            + " updateBatch() do.",
                            first.name(),
                            cost,
                            first.file().isEmpty() ? null : place(first));
                })
                .sorted(Comparator.comparingLong(Insight::cost).reversed())
                .toList();
    }

    private static List<Insight> slowQueries(Trace trace, List<Insight> repeated) {
        Set<String> reported = repeated.stream().map(Insight::code).collect(Collectors.toCollection(HashSet::new));
        List<Insight> slowest = new ArrayList<>();
        for (Span query : trace.queries().stream()
                .sorted(Comparator.comparingLong(Span::duration).reversed())
                .toList()) {
            if (slowest.size() < SLOW_QUERIES && reported.add(query.name())) {
                boolean matters = query.duration()
                        >= Math.max(10 * Numbers.MILLISECOND, trace.duration().orElse(0) / 10);
                slowest.add(new Insight(
                        Insight.Kind.SLOW_QUERY,
                        (slowest.isEmpty()
                                        ? repeated.isEmpty() ? "The slowest query" : "The slowest other query"
                                        : "The next slowest")
                                + " takes " + share(query.duration(), trace),
                        matters ? "Run it with EXPLAIN to see whether it lacks an index." : "",
                        query.name(),
                        query.duration(),
                        query.file().isEmpty() ? null : place(query)));
            }
        }
        return slowest;
    }

    /** A profile holds no SQL, but it does show one line of the application reaching the database again and again. */
    private static List<Insight> repeatedQueryCalls(Profile profile) {
        CallTree tree = profile.tree();
        List<Category> categories = Category.ofEach(tree.frames());
        List<Boolean> isQuery = tree.frames().stream()
                .map(frame -> QUERY_CALL.matcher(frame.plainName()).matches())
                .toList();
        long[] totals = tree.totals(Metric.COST);
        int[] leftApplicationAt = new int[tree.size()];
        Map<Frame, LongSummaryStatistics> byLine = new LinkedHashMap<>();
        for (int node = 1; node < tree.size(); node++) {
            int parent = tree.parent(node);
            boolean calledByApplication =
                    parent != CallTree.ROOT && categories.get(tree.function(parent)) == Category.APPLICATION;
            int call = calledByApplication ? node : leftApplicationAt[parent];
            leftApplicationAt[node] = call;
            if (call != CallTree.ROOT && tree.callLine(call) > 0 && isQuery.get(tree.function(node))) {
                Frame caller = tree.frame(tree.parent(call));
                byLine.computeIfAbsent(
                                new Frame(caller.name(), caller.file(), tree.callLine(call)),
                                added -> new LongSummaryStatistics())
                        .accept(totals[node]);
            }
        }
        return byLine.entrySet().stream()
                .filter(line -> line.getValue().getCount() >= REPEATS
                        && !line.getKey().name().equals("{main}"))
                .map(line -> new Insight(
                        Insight.Kind.N_PLUS_ONE,
                        "Probably N+1: one line makes " + line.getValue().getCount() + " queries, which take "
                                + share(line.getValue().getSum(), profile),
                        "This format holds no SQL, so see whether the line is in a loop. If so, fetch all rows at once.",
                        line.getKey().name(),
                        line.getValue().getSum(),
                        line.getKey()))
                .sorted(Comparator.comparingLong(Insight::cost).reversed())
                .toList();
    }

    /** Follows the costliest callee for as long as it has more than the caller spends itself. */
    private static Optional<Insight> hotPath(Profile profile) {
        FlameGraph graph = FlameGraph.of(profile.tree(), Order.LEFT_HEAVY, Metric.COST, false);
        List<Frame> path = new ArrayList<>();
        int node = CallTree.ROOT;
        for (int next = graph.widestChild(node);
                next != node && (node == CallTree.ROOT || graph.width(next) > graph.self(node));
                next = graph.widestChild(node)) {
            node = next;
            path.add(graph.tree().frame(node));
        }
        if (path.isEmpty()) {
            return Optional.empty();
        }
        Frame end = path.get(path.size() - 1);
        Optional<Frame> own = path.stream()
                .filter(frame -> Category.of(frame) == Category.APPLICATION && profile.basis() != Profile.Basis.SPANS)
                .reduce((outer, inner) -> inner);
        List<String> names = path.stream().map(Frame::shortName).toList();
        String chain = String.join(" → ", names.subList(Math.max(0, names.size() - 12), names.size()));
        return Optional.of(new Insight(
                Insight.Kind.HOT_PATH,
                "The hot path ends in "
                        + (profile.basis() == Profile.Basis.SPANS && Category.of(end) == Category.DATABASE
                                ? "a query"
                                : end.shortName())
                        + ", with " + share(graph.width(node), profile),
                own.filter(frame -> !frame.equals(end))
                        .map(frame -> "The last of your own code on it is " + frame.shortName() + ".")
                        .orElse(""),
                (names.size() > 12 ? "… → " : "") + chain,
                graph.width(node),
                own.orElse(end.file().isEmpty() ? null : end)));
    }

    private static Frame place(Span query) {
        return new Frame(query.name(), query.file(), query.line());
    }

    private static String share(long cost, Trace trace) {
        return Unit.NANOSECONDS.format(cost) + " ("
                + Unit.percent(cost, trace.duration().orElse(0)) + ")";
    }

    private static String share(long cost, Profile profile) {
        return profile.unit().format(cost) + " (" + Unit.percent(cost, profile.total()) + ")";
    }
}
