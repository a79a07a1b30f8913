package dev.stoker.traces.flame;

import dev.stoker.traces.profile.CallTree;
import dev.stoker.traces.profile.Category;
import dev.stoker.traces.profile.Metric;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Other views of a call tree, with the same total. */
public final class Trees {
    private static final int INVERTED_STEPS = 8_000_000;
    private static final int INVERTED_MIN_DEPTH = 8;

    private Trees() {}

    /** One node for each distinct stack. */
    public static CallTree merged(CallTree tree) {
        CallTree.Builder merged = new CallTree.Builder();
        int[] twins = new int[tree.size()];
        for (int node = 0; node < tree.size(); node++) {
            twins[node] = node == CallTree.ROOT ? node : merged.merge(twins[tree.parent(node)], tree.function(node));
            addSelf(merged, twins[node], tree, node);
        }
        return merged.build(tree.frames());
    }

    /** Framework and vendor calls, and the built-ins they use, count as their nearest remaining caller's own time. */
    public static CallTree withoutVendor(CallTree tree) {
        List<Category> categories = Category.ofEach(tree.frames());
        CallTree.Builder kept = new CallTree.Builder();
        int[] twins = new int[tree.size()];
        BitSet hidden = new BitSet();
        addSelf(kept, CallTree.ROOT, tree, CallTree.ROOT);
        tree.walk(
                node -> {
                    int parent = tree.parent(node);
                    hidden.set(
                            node,
                            switch (categories.get(tree.function(node))) {
                                case FRAMEWORK, VENDOR -> true;
                                case PHP -> hidden.get(parent);
                                case APPLICATION, DATABASE -> false;
                            });
                    twins[node] = hidden.get(node) ? twins[parent] : kept.call(twins[parent], tree.function(node), 0);
                    addSelf(kept, twins[node], tree, node);
                },
                node -> {});
        return kept.build(tree.frames());
    }

    /** The functions that spent the time come first, with their callers beneath. In a huge tree, only the nearest callers. */
    public static CallTree inverted(CallTree tree) {
        CallTree stacks = merged(tree);
        int[] leaves = IntStream.range(0, stacks.size())
                .filter(node -> stacks.self(node, Metric.COST) > 0 || stacks.self(node, Metric.MEMORY) > 0)
                .toArray();
        int maxDepth = Math.max(INVERTED_MIN_DEPTH, INVERTED_STEPS / Math.max(1, leaves.length));
        CallTree.Builder inverted = new CallTree.Builder();
        for (int leaf : leaves) {
            int twin = CallTree.ROOT;
            for (int node = leaf, depth = 0; node != CallTree.ROOT && depth < maxDepth; depth++) {
                twin = inverted.merge(twin, stacks.function(node));
                node = stacks.parent(node);
            }
            addSelf(inverted, twin, stacks, leaf);
        }
        return inverted.build(tree.frames());
    }

    private static void addSelf(CallTree.Builder to, int twin, CallTree from, int node) {
        to.addSelf(twin, from.self(node, Metric.COST), from.self(node, Metric.MEMORY));
    }
}
