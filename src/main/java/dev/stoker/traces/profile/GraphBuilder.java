package dev.stoker.traces.profile;

import dev.stoker.traces.profile.CallGraph.Edge;
import dev.stoker.traces.profile.CallGraph.FunctionCost;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Adds up a {@link CallGraph}. */
public final class GraphBuilder {
    private final PairIndex pairs = new PairIndex();
    private final List<Sums> functions = new ArrayList<>();
    private final List<Sums> edges = new ArrayList<>();

    private static final class Sums {
        long calls;
        long self;
        long inclusive;
        long selfMemory;
        long inclusiveMemory;
    }

    public void addSelf(int function, long calls, long cost, long memory) {
        Sums sums = at(functions, function);
        sums.calls += calls;
        sums.self += cost;
        sums.selfMemory += memory;
    }

    public void addInclusive(int function, long cost, long memory) {
        Sums sums = at(functions, function);
        sums.inclusive += cost;
        sums.inclusiveMemory += memory;
    }

    public void addEdge(int caller, int callee, long calls, long cost) {
        Sums sums = at(edges, pairs.number(caller, callee));
        sums.calls += calls;
        sums.inclusive += cost;
    }

    public CallGraph build(List<Frame> frames) {
        List<FunctionCost> costs = functions(frames);
        // Recursive calls lie inside one another, so their sum can pass the time that really went by.
        return new CallGraph(
                costs,
                edges().stream()
                        .map(edge -> new Edge(
                                edge.caller(),
                                edge.callee(),
                                edge.calls(),
                                Math.min(edge.cost(), costs.get(edge.callee()).inclusive())))
                        .toList());
    }

    public List<FunctionCost> functions(List<Frame> frames) {
        List<FunctionCost> costs = new ArrayList<>();
        for (int number = 0; number < frames.size(); number++) {
            Sums sums = at(functions, number);
            long self = Math.max(0, sums.self);
            long inclusive = Math.max(self, sums.inclusive);
            costs.add(new FunctionCost(
                    number, frames.get(number), sums.calls, self, inclusive, sums.selfMemory, sums.inclusiveMemory));
        }
        return List.copyOf(costs);
    }

    /** The plain sums. */
    public List<Edge> edges() {
        return IntStream.range(0, pairs.size())
                .mapToObj(pair -> new Edge(
                        pairs.first(pair), pairs.second(pair), edges.get(pair).calls, edges.get(pair).inclusive))
                .toList();
    }

    private static Sums at(List<Sums> list, int index) {
        while (list.size() <= index) {
            list.add(new Sums());
        }
        return list.get(index);
    }
}
