package dev.stoker.traces.profile;

import dev.stoker.traces.profile.CallGraph.Edge;
import dev.stoker.traces.profile.CallGraph.FunctionCost;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** Adds up a {@link CallGraph}. */
public final class GraphBuilder {
    private final PairIndex pairs = new PairIndex();
    private final List<Sums> functions = new ArrayList<>();
    /** Calls and cost in turn, because there may be millions of edges. */
    private long[] edges = new long[32];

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
        int at = 2 * pairs.number(caller, callee);
        if (at == edges.length) {
            edges = Arrays.copyOf(edges, 2 * at);
        }
        edges[at] += calls;
        edges[at + 1] += cost;
    }

    public CallGraph build(List<Frame> frames) {
        List<FunctionCost> costs = functions(frames);
        // Recursive calls lie inside one another, so their sum can pass the time that really went by.
        return new CallGraph(costs, edges(callee -> costs.get(callee).inclusive()));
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
        return edges(callee -> Long.MAX_VALUE);
    }

    private List<Edge> edges(IntToLongFunction mostCostOfCallee) {
        return IntStream.range(0, pairs.size())
                .mapToObj(pair -> new Edge(
                        pairs.first(pair),
                        pairs.second(pair),
                        edges[2 * pair],
                        Math.min(edges[2 * pair + 1], mostCostOfCallee.applyAsLong(pairs.second(pair)))))
                .toList();
    }

    private static Sums at(List<Sums> list, int index) {
        while (list.size() <= index) {
            list.add(new Sums());
        }
        return list.get(index);
    }
}
