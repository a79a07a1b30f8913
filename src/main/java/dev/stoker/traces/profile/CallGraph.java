package dev.stoker.traces.profile;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/** The totals of each function, and of each pair of caller and callee. Functions are in the order of their numbers. */
public record CallGraph(List<FunctionCost> functions, List<Edge> edges) {
    /** Inclusive cost counts a recursive function once, at its outermost call. */
    public record FunctionCost(
            int number, Frame frame, long calls, long self, long inclusive, long selfMemory, long inclusiveMemory) {}

    public record Edge(int caller, int callee, long calls, long cost) {}

    /** Costliest first, and ties by name. Functions that are named but never ran are left out. */
    public List<FunctionCost> bySelfCost() {
        return functions.stream()
                .filter(function -> function.calls() > 0 || function.inclusive() > 0)
                .sorted(Comparator.comparingLong(FunctionCost::self)
                        .reversed()
                        .thenComparing(function -> function.frame().name()))
                .toList();
    }

    public List<Edge> callers(int function) {
        return costliestFirst(edge -> edge.callee() == function);
    }

    public List<Edge> callees(int function) {
        return costliestFirst(edge -> edge.caller() == function);
    }

    private List<Edge> costliestFirst(Predicate<Edge> wanted) {
        return edges.stream()
                .filter(wanted)
                .sorted(Comparator.comparingLong(Edge::cost).reversed())
                .toList();
    }

    public static CallGraph of(CallTree tree) {
        GraphBuilder graph = new GraphBuilder();
        long[] costs = tree.totals(Metric.COST);
        long[] memory = tree.totals(Metric.MEMORY);
        int[] open = new int[tree.frames().size()];
        tree.walk(
                node -> {
                    int function = tree.function(node);
                    graph.addSelf(function, 1, tree.self(node, Metric.COST), tree.self(node, Metric.MEMORY));
                    if (open[function]++ == 0) {
                        graph.addInclusive(function, costs[node], memory[node]);
                    }
                    if (tree.parent(node) != CallTree.ROOT) {
                        graph.addEdge(tree.function(tree.parent(node)), function, 1, costs[node]);
                    }
                },
                node -> open[tree.function(node)]--);
        return graph.build(tree.frames());
    }
}
