package dev.stoker.traces.profile.build;

import dev.stoker.traces.profile.CallGraph;
import dev.stoker.traces.profile.CallTree;
import dev.stoker.traces.profile.Frame;
import dev.stoker.traces.profile.Frames;
import dev.stoker.traces.profile.GraphBuilder;
import dev.stoker.traces.profile.Metric;
import dev.stoker.traces.profile.Profile;
import dev.stoker.traces.profile.Unit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A profile given as totals for each caller and callee, without stacks. A deeper level of recursion may have a name of its own. */
public final class CallPairs {
    private static final Pattern RECURSION_LEVEL = Pattern.compile("(?<=.)[@']\\d+$");

    private final Frames frames = new Frames();
    private final Map<String, Node> nodes = new LinkedHashMap<>();

    /** A function at one level of recursion. */
    public static final class Node {
        final int function;
        final boolean outermost;
        final Map<Node, Amount> callees = new LinkedHashMap<>();
        final List<Node> callers = new ArrayList<>();
        final Amount self = new Amount();
        final Amount entered = new Amount();

        private Node(int function, boolean outermost) {
            this.function = function;
            this.outermost = outermost;
        }

        /** Nothing calls it, and no entry is recorded for it. */
        boolean isOrphan() {
            return callers.isEmpty() && entered.calls == 0;
        }

        /** Calls of itself are inside this amount already. */
        long inclusive(ToLongFunction<Amount> part) {
            long sum = isOrphan() ? Math.max(0, part.applyAsLong(self)) : part.applyAsLong(self);
            for (Map.Entry<Node, Amount> call : callees.entrySet()) {
                sum += call.getKey().equals(this) ? 0 : part.applyAsLong(call.getValue());
            }
            return sum;
        }

        /** The cost of its calls from outside the profile. */
        long rootCost() {
            return Math.max(0, isOrphan() ? inclusive(amount -> amount.cost) : entered.cost);
        }
    }

    static final class Amount {
        long calls;
        long cost;
        long memory;

        void add(long moreCalls, long moreCost, long moreMemory) {
            calls += moreCalls;
            cost += moreCost;
            memory += moreMemory;
        }
    }

    /** {@code f@2} and {@code f'2} are deeper calls of {@code f}. */
    public Node node(String name) {
        return nodes.computeIfAbsent(name, added -> {
            String function = RECURSION_LEVEL.matcher(name).replaceFirst("");
            return new Node(frames.number(function), function.equals(name));
        });
    }

    /** From each function's self cost and the edges between them. */
    public static CallPairs of(List<CallGraph.FunctionCost> functions, List<CallGraph.Edge> edges) {
        CallPairs pairs = new CallPairs();
        List<Node> nodes = new ArrayList<>();
        for (CallGraph.FunctionCost function : functions) {
            Frame frame = function.frame();
            Node node = pairs.node(frame.name());
            pairs.frames.locate(node.function, frame.file(), frame.line());
            pairs.addSelf(node, function.self(), function.selfMemory());
            nodes.add(node);
        }
        edges.forEach(edge ->
                pairs.addCalls(nodes.get(edge.caller()), nodes.get(edge.callee()), edge.calls(), edge.cost(), 0));
        return pairs;
    }

    public CallTree estimateTree() {
        return TreeEstimate.of(List.copyOf(nodes.values()), frames.toList());
    }

    public void addSelf(Node node, long cost, long memory) {
        node.self.add(0, cost, memory);
    }

    /** A null caller stands for calls from outside the profile. */
    public void addCalls(@Nullable Node caller, Node callee, long calls, long cost, long memory) {
        callee.self.calls += calls;
        if (caller == null) {
            callee.entered.add(Math.max(1, calls), cost, memory);
            return;
        }
        if (!caller.callees.containsKey(callee) && !caller.equals(callee)) {
            callee.callers.add(caller);
        }
        caller.callees.computeIfAbsent(callee, added -> new Amount()).add(calls, cost, memory);
    }

    public Profile toProfile(Unit unit, boolean hasMemory) {
        List<Node> all = List.copyOf(nodes.values());
        Map<Node, Long> ceilings = Cycles.costOfEach(all);
        GraphBuilder graph = new GraphBuilder();
        for (Node node : all) {
            boolean orphan = node.isOrphan();
            long calls = orphan ? node.self.calls + 1 : node.self.calls;
            graph.addSelf(
                    node.function, calls, orphan ? Math.max(0, node.self.cost) : node.self.cost, node.self.memory);
            if (node.outermost) {
                long cost =
                        Math.min(node.inclusive(amount -> amount.cost), ceilings.getOrDefault(node, Long.MAX_VALUE));
                graph.addInclusive(node.function, cost, node.inclusive(amount -> amount.memory));
            }
            node.callees.forEach((callee, sum) -> graph.addEdge(node.function, callee.function, sum.calls, sum.cost));
        }
        List<Frame> functions = frames.toList();
        CallTree tree = TreeEstimate.of(all, functions);
        long total = tree.totals(Metric.COST)[CallTree.ROOT];
        return new Profile(unit, total, hasMemory, Profile.Basis.PAIRS, tree, graph.build(functions));
    }
}
