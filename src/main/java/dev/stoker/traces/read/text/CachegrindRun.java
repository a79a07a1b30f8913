package dev.stoker.traces.read.text;

import dev.stoker.traces.model.Format;
import dev.stoker.traces.model.Trace;
import dev.stoker.traces.profile.CallGraph;
import dev.stoker.traces.profile.CallTree;
import dev.stoker.traces.profile.Frame;
import dev.stoker.traces.profile.GraphBuilder;
import dev.stoker.traces.profile.Profile;
import dev.stoker.traces.profile.Unit;
import dev.stoker.traces.profile.build.CallPairs;
import dev.stoker.traces.profile.build.ReturnedCalls;
import dev.stoker.traces.read.input.LineScanner;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One run of a cachegrind file. Xdebug writes a block for each call as it returns, which gives the exact tree. From the
 * first block that does not fit that pattern, the run is read as Valgrind's: totals for each caller and callee.
 */
final class CachegrindRun {
    private static final int NONE = -1;

    private final CachegrindHeader header = new CachegrindHeader();
    private final CachegrindNames files = new CachegrindNames();
    private final CachegrindNames functions = new CachegrindNames();
    private final ReturnedCalls returned;
    private final boolean wantsTree;
    private final BitSet located = new BitSet();
    private @Nullable GraphBuilder merged;
    private long selfSum;
    private boolean hasCosts;
    private int file = NONE;
    private int lineNumber;

    // The block being read.
    private int function = NONE;
    private boolean blockHasCosts;
    private boolean blockHasMergedCalls;
    private long self;
    private long selfMemory;
    private int callee = NONE;
    private long pendingCalls = NONE;
    private int[] callees = new int[16];
    private int[] callLines = new int[16];
    private long[] callCounts = new long[16];
    private long[] callCosts = new long[16];
    private int calleeCount;

    CachegrindRun(int maxTreeCalls) {
        returned = new ReturnedCalls(maxTreeCalls);
        wantsTree = maxTreeCalls > 0;
    }

    boolean hasCosts() {
        return hasCosts;
    }

    void header(String key, String value) {
        header.set(key, value);
    }

    void file(LineScanner line) {
        file = files.read(line);
    }

    void otherFile(LineScanner line) {
        files.read(line);
    }

    void function(LineScanner line) {
        int next = functions.read(line);
        endBlock(false);
        function = next;
    }

    void callee(LineScanner line) {
        callee = functions.read(line);
    }

    void calls(long count) {
        pendingCalls = Math.max(0, count);
    }

    void costs(LineScanner line) {
        if (function == NONE || !header.hasEvents || (pendingCalls != NONE && callee == NONE)) {
            throw line.invalid("has costs before the events: line or the function that they belong to");
        }
        for (int position = 0; position < header.positions && line.hasMore(); position++) {
            int sign = line.peek(0);
            long number = line.skip('*') ? 0 : line.number();
            if (position == header.linePosition) {
                lineNumber = (int) number + (sign < '0' ? lineNumber : 0);
            }
        }
        long cost = line.hasMore() ? Math.multiplyExact(Math.max(0, line.number()), header.scale) : 0;
        if (pendingCalls != NONE) {
            addCall(cost);
            return;
        }
        for (int column = 1; column <= header.memoryColumn && line.hasMore(); column++) {
            long amount = line.number();
            selfMemory += column == header.memoryColumn ? Math.max(0, amount) : 0;
        }
        self += cost;
        selfSum = Math.addExact(selfSum, cost);
        blockHasCosts = true;
        hasCosts = true;
        if (file != NONE && !located.get(function)) {
            located.set(function);
            functions.names().locate(function, files.names().get(file).name(), lineNumber);
        }
    }

    private void addCall(long cost) {
        if (calleeCount == callees.length) {
            int capacity = calleeCount + calleeCount / 2;
            callees = Arrays.copyOf(callees, capacity);
            callLines = Arrays.copyOf(callLines, capacity);
            callCounts = Arrays.copyOf(callCounts, capacity);
            callCosts = Arrays.copyOf(callCosts, capacity);
        }
        callees[calleeCount] = callee;
        callLines[calleeCount] = lineNumber;
        callCounts[calleeCount] = pendingCalls;
        callCosts[calleeCount++] = cost;
        blockHasMergedCalls |= pendingCalls != 1;
        blockHasCosts = true;
        pendingCalls = NONE;
    }

    private void endBlock(boolean mayBeCut) {
        if (blockHasCosts && !addAsOneCall(mayBeCut)) {
            addAsTotals();
        }
        blockHasCosts = false;
        blockHasMergedCalls = false;
        self = 0;
        selfMemory = 0;
        calleeCount = 0;
        pendingCalls = NONE;
    }

    private boolean addAsOneCall(boolean mayBeCut) {
        if (merged != null || blockHasMergedCalls) {
            return false;
        }
        // A block that lists only the first of its callees cannot claim them.
        return returned.add(function, self, selfMemory, callees, callLines, callCosts, calleeCount)
                || (mayBeCut && returned.add(function, self, selfMemory, callees, callLines, callCosts, 0));
    }

    private void addAsTotals() {
        if (merged == null) {
            merged = returned.totalsSoFar();
        }
        merged.addSelf(function, 0, self, selfMemory);
        for (int call = 0; call < calleeCount; call++) {
            merged.addEdge(function, callees[call], callCounts[call], callCosts[call]);
        }
    }

    /** Empty for a header without costs. */
    Optional<Trace> finish() {
        endBlock(header.byXdebug && header.summary.isEmpty());
        if (!hasCosts) {
            return Optional.empty();
        }
        List<Frame> frames = functions.names().toList();
        boolean hasMemory = header.memoryColumn > 0;
        long total = Math.max(selfSum, header.summary.orElse(0));
        Profile profile = merged == null
                ? exact(frames, hasMemory)
                : CallPairs.of(merged.functions(frames), merged.edges()).toProfile(header.unit, hasMemory);
        boolean hasMain = frames.stream().anyMatch(frame -> frame.name().equals("{main}"));
        boolean incomplete = header.byXdebug
                ? !hasMain || header.summary.isEmpty()
                : header.unit == Unit.NANOSECONDS && merged == null && !hasMain && header.summary.isEmpty();
        return Optional.of(Trace.of(Format.CACHEGRIND, profile.withTotal(total))
                .with(header.attributes)
                .incompleteIf(incomplete));
    }

    private Profile exact(List<Frame> frames, boolean hasMemory) {
        CallGraph graph = returned.graph(frames);
        return returned.tree(frames)
                .map(tree -> new Profile(header.unit, selfSum, hasMemory, Profile.Basis.CALLS, tree, graph))
                .orElseGet(() -> {
                    CallTree tree = wantsTree
                            ? CallPairs.of(graph.functions(), graph.edges()).estimateTree()
                            : new CallTree.Builder().build(frames);
                    return new Profile(header.unit, selfSum, hasMemory, Profile.Basis.TOO_MANY_CALLS, tree, graph);
                });
    }
}
