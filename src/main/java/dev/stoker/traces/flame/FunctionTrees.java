package dev.stoker.traces.flame;

import dev.stoker.traces.profile.CallTree;
import dev.stoker.traces.profile.Metric;
import java.util.BitSet;

/** One function's share of a call tree, wherever it was called from. Recursion counts once, at the outermost call. */
public final class FunctionTrees {
    private static final int CALLER_STEPS = 8_000_000;
    private static final int CALLERS_MIN_DEPTH = 8;

    private FunctionTrees() {}

    /** Each call of the function, with all that it called. */
    public static CallTree callees(CallTree tree, int function) {
        CallTree.Builder kept = new CallTree.Builder();
        int[] twins = new int[tree.size()];
        for (int node = 1; node < tree.size(); node++) {
            int parent = twins[tree.parent(node)];
            if (parent != CallTree.ROOT || tree.function(node) == function) {
                twins[node] = kept.call(parent, tree.function(node), tree.callLine(node));
                kept.addSelf(twins[node], tree.self(node, Metric.COST), tree.self(node, Metric.MEMORY));
            }
        }
        return kept.build(tree.frames());
    }

    /** The function, with the stacks that led to it beneath. In a huge tree, only the nearest callers. */
    public static CallTree callers(CallTree calls, int function) {
        CallTree tree = Trees.merged(calls);
        long[] costs = tree.totals(Metric.COST);
        long[] memory = tree.totals(Metric.MEMORY);
        int maxDepth = Math.max(CALLERS_MIN_DEPTH, CALLER_STEPS / tree.size());
        CallTree.Builder callers = new CallTree.Builder();
        BitSet inside = new BitSet();
        for (int call = 1; call < tree.size(); call++) {
            if (inside.get(tree.parent(call))) {
                inside.set(call);
            } else if (tree.function(call) == function) {
                inside.set(call);
                int twin = CallTree.ROOT;
                for (int node = call, depth = 0; node != CallTree.ROOT && depth < maxDepth; depth++) {
                    twin = callers.merge(twin, tree.function(node));
                    node = tree.parent(node);
                }
                callers.addSelf(twin, costs[call], memory[call]);
            }
        }
        return callers.build(tree.frames());
    }
}
