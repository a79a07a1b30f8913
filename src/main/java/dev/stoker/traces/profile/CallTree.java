package dev.stoker.traces.profile;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * Calls and their costs, in arrays. Node 0 stands for the whole run and has no function. A parent's number is below
 * its children's, and siblings are numbered in the order they were called, so no walk needs recursion.
 */
public final class CallTree {
    public static final int ROOT = 0;
    public static final int NONE = -1;

    /** A tree of this size takes about 110 MB. */
    public static final int MAX_CALLS = 4_000_000;

    private final List<Frame> frames;
    private final int[] parents;
    private final int[] functions;
    private final int[] callLines;
    private final long[] selfCosts;
    private final long[] selfMemory;

    private CallTree(List<Frame> frames, Builder built) {
        this.frames = frames;
        built.resize(built.size);
        parents = built.parents;
        functions = built.functions;
        callLines = built.callLines;
        selfCosts = built.costs;
        selfMemory = built.memory;
    }

    public List<Frame> frames() {
        return frames;
    }

    public int size() {
        return parents.length;
    }

    public int parent(int node) {
        return parents[node];
    }

    /** An index into {@link #frames()}. */
    public int function(int node) {
        return functions[node];
    }

    public Frame frame(int node) {
        return frames.get(functions[node]);
    }

    /** The line in the parent's file that made the call, or 0. */
    public int callLine(int node) {
        return callLines[node];
    }

    public long self(int node, Metric metric) {
        return metric == Metric.COST ? selfCosts[node] : selfMemory[node];
    }

    /** Each node's cost with all that it called. */
    public long[] totals(Metric metric) {
        long[] totals = (metric == Metric.COST ? selfCosts : selfMemory).clone();
        for (int node = size() - 1; node > ROOT; node--) {
            totals[parents[node]] += totals[node];
        }
        return totals;
    }

    /** Visits the nodes below the root depth first, in call order. */
    public void walk(IntConsumer enter, IntConsumer leave) {
        int[] firstChild = new int[size()];
        int[] nextSibling = new int[size()];
        for (int node = size() - 1; node > ROOT; node--) {
            nextSibling[node] = firstChild[parents[node]];
            firstChild[parents[node]] = node;
        }
        int node = firstChild[ROOT];
        while (node != ROOT) {
            enter.accept(node);
            int next = firstChild[node];
            while (next == ROOT && node != ROOT) {
                leave.accept(node);
                next = nextSibling[node];
                node = parents[node];
            }
            node = next;
        }
    }

    /** Use either {@link #call} or {@link #merge} on one builder, not both. */
    public static final class Builder {
        private final PairIndex merged = new PairIndex();
        private int[] parents = {NONE};
        private int[] functions = {NONE};
        private int[] callLines = {0};
        private long[] costs = {0};
        private long[] memory = {0};
        private int size = 1;
        private long allAmounts;

        /** Adds a node, even if the parent has called the function before. */
        public int call(int parent, int function, int line) {
            if (size == parents.length) {
                resize(size + size / 2 + 16);
            }
            parents[size] = parent;
            functions[size] = function;
            callLines[size] = line;
            return size++;
        }

        /** The one node for all calls of the function by this parent. */
        public int merge(int parent, int function) {
            int node = merged.number(parent, function) + 1;
            return node == size ? call(parent, function, 0) : node;
        }

        /**
         * Negative amounts count as none: a graph cannot show memory that was freed. Throws {@link ArithmeticException}
         * once the amounts together pass 64 bits, so no later sum of them can.
         */
        public void addSelf(int node, long cost, long bytes) {
            allAmounts = Math.addExact(Math.addExact(allAmounts, Math.max(0, cost)), Math.max(0, bytes));
            costs[node] += Math.max(0, cost);
            memory[node] += Math.max(0, bytes);
        }

        public int size() {
            return size;
        }

        public int function(int node) {
            return functions[node];
        }

        public CallTree build(List<Frame> frames) {
            return new CallTree(frames, this);
        }

        private void resize(int capacity) {
            parents = Arrays.copyOf(parents, capacity);
            functions = Arrays.copyOf(functions, capacity);
            callLines = Arrays.copyOf(callLines, capacity);
            costs = Arrays.copyOf(costs, capacity);
            memory = Arrays.copyOf(memory, capacity);
        }
    }
}
