package dev.stoker.traces.profile.build;

import dev.stoker.traces.profile.CallGraph;
import dev.stoker.traces.profile.CallTree;
import dev.stoker.traces.profile.Frame;
import dev.stoker.traces.profile.GraphBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Rebuilds a run from calls that are reported as they return, callees first. The totals take memory only for the calls
 * whose caller has not returned; the tree is kept up to a given size.
 */
public final class ReturnedCalls {
    private final int maxTreeCalls;
    private final GraphBuilder graph = new GraphBuilder();
    private int count;

    // The calls that wait for their caller, and the number of the first call beneath each.
    private int[] waitingFunctions = new int[64];
    private int[] waitingFirst = new int[64];
    private long[] waitingCosts = new long[64];
    private long[] waitingMemory = new long[64];
    private int waiting;

    private final List<Outermost> outermost = new ArrayList<>();
    private @Nullable Log log = new Log();

    public ReturnedCalls(int maxTreeCalls) {
        this.maxTreeCalls = maxTreeCalls;
    }

    /** False, and nothing is added, unless the callees are the calls that returned last. */
    public boolean add(
            int function, long cost, long memory, int[] callees, int[] callLines, long[] callCosts, int calleeCount) {
        int base = waiting - calleeCount;
        if (base < 0 || !Arrays.equals(waitingFunctions, base, waiting, callees, 0, calleeCount)) {
            return false;
        }
        if (count == maxTreeCalls) {
            log = null;
        }
        int first = calleeCount == 0 ? count : waitingFirst[base];
        long totalCost = cost;
        long totalMemory = memory;
        for (int at = base; at < waiting; at++) {
            totalCost += waitingCosts[at];
            totalMemory += waitingMemory[at];
            graph.addEdge(function, waitingFunctions[at], 1, callCosts[at - base]);
            if (log != null) {
                log.lines[(at + 1 < waiting ? waitingFirst[at + 1] : count) - 1] = callLines[at - base];
            }
        }
        waiting = base;
        push(function, first, totalCost, totalMemory);
        graph.addSelf(function, 1, cost, memory);
        while (outermost.size() <= function) {
            outermost.add(new Outermost());
        }
        outermost.get(function).add(first, totalCost, totalMemory);
        if (log != null) {
            log.add(count, function, first, cost, memory);
        }
        count = Math.incrementExact(count);
        return true;
    }

    /** Empty if there were too many calls. */
    public Optional<CallTree> tree(List<Frame> frames) {
        return Optional.ofNullable(log).map(calls -> calls.toTree(count, frames));
    }

    /** For going on in another way, when the calls turn out not to be in the order of returning. */
    public GraphBuilder totalsSoFar() {
        return graph;
    }

    /** Call once, at the end. */
    public CallGraph graph(List<Frame> frames) {
        for (int function = 0; function < outermost.size(); function++) {
            Outermost calls = outermost.get(function);
            for (int at = 0; at < calls.size; at += Outermost.WIDTH) {
                graph.addInclusive(function, calls.entries[at + 1], calls.entries[at + 2]);
            }
        }
        return graph.build(frames);
    }

    private void push(int function, int first, long cost, long memory) {
        if (waiting == waitingFunctions.length) {
            int capacity = waiting + waiting / 2;
            waitingFunctions = Arrays.copyOf(waitingFunctions, capacity);
            waitingFirst = Arrays.copyOf(waitingFirst, capacity);
            waitingCosts = Arrays.copyOf(waitingCosts, capacity);
            waitingMemory = Arrays.copyOf(waitingMemory, capacity);
        }
        waitingFunctions[waiting] = function;
        waitingFirst[waiting] = first;
        waitingCosts[waiting] = cost;
        waitingMemory[waiting++] = memory;
    }

    /** One function's calls that no call of the same function is yet known to enclose: number, cost and memory of each. */
    private final class Outermost {
        static final int WIDTH = 3;

        long[] entries = new long[4 * WIDTH];
        int size;

        void add(int firstBeneath, long cost, long memory) {
            while (size > 0 && entries[size - WIDTH] >= firstBeneath) {
                size -= WIDTH;
            }
            if (size == entries.length) {
                joinThoseUnderOneCall();
                if (size > entries.length / 2) {
                    entries = Arrays.copyOf(entries, entries.length * 2);
                }
            }
            entries[size++] = count;
            entries[size++] = cost;
            entries[size++] = memory;
        }

        /** Whatever later encloses one of these encloses them all, so they need only one entry. */
        private void joinThoseUnderOneCall() {
            int kept = 0;
            int nextCallStarts = 0;
            for (int at = 0; at < size; at += WIDTH) {
                if (kept > 0 && entries[at] < nextCallStarts) {
                    entries[kept - 2] += entries[at + 1];
                    entries[kept - 1] += entries[at + 2];
                } else {
                    int next = Math.abs(Arrays.binarySearch(waitingFirst, 0, waiting, (int) entries[at]) + 1);
                    nextCallStarts = next < waiting ? waitingFirst[next] : Integer.MAX_VALUE;
                    System.arraycopy(entries, at, entries, kept, WIDTH);
                    kept += WIDTH;
                }
            }
            size = kept;
        }
    }

    /** Every call, in the order of returning. */
    private static final class Log {
        int[] functions = new int[64];
        int[] firsts = new int[64];
        int[] lines = new int[64];
        long[] costs = new long[64];
        long[] memory = new long[64];

        void add(int call, int function, int first, long cost, long bytes) {
            if (call == functions.length) {
                int capacity = call + call / 2;
                functions = Arrays.copyOf(functions, capacity);
                firsts = Arrays.copyOf(firsts, capacity);
                lines = Arrays.copyOf(lines, capacity);
                costs = Arrays.copyOf(costs, capacity);
                memory = Arrays.copyOf(memory, capacity);
            }
            functions[call] = function;
            firsts[call] = first;
            costs[call] = cost;
            memory[call] = bytes;
        }

        /** Breadth first. A call's last callee is the call before it, and each earlier one ends where the next begins. */
        CallTree toTree(int count, List<Frame> frames) {
            CallTree.Builder tree = new CallTree.Builder();
            int[] callOfNode = new int[count + 1];
            int[] callees = new int[count];
            callOfNode[CallTree.ROOT] = count;
            for (int node = CallTree.ROOT; node < tree.size(); node++) {
                int call = callOfNode[node];
                int first = node == CallTree.ROOT ? 0 : firsts[call];
                int found = 0;
                for (int callee = call - 1; callee >= first; callee = firsts[callee] - 1) {
                    callees[found++] = callee;
                }
                while (found > 0) {
                    int callee = callees[--found];
                    int child = tree.call(node, functions[callee], lines[callee]);
                    tree.addSelf(child, costs[callee], memory[callee]);
                    callOfNode[child] = callee;
                }
            }
            return tree.build(frames);
        }
    }
}
