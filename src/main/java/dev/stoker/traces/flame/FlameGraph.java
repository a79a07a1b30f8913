package dev.stoker.traces.flame;

import dev.stoker.traces.profile.CallTree;
import dev.stoker.traces.profile.Metric;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A call tree laid out as rows of boxes, whose positions and widths are in the unit of cost. Each row is sorted, so
 * what a viewport shows is found by binary search, however large the tree is.
 */
public final class FlameGraph {
    /** Narrower boxes are drawn together with their neighbours. */
    private static final double MIN_BOX_PIXELS = 3;

    private final CallTree tree;
    private final Metric metric;
    private final long[] widths;
    private final long[] starts;
    private final int[] depths;
    private final int[] nodesByRow;
    private final int[] rowStarts;

    /** Receives boxes from left to right. A crowd is several narrow boxes, and the node is its first. */
    public interface Boxes {
        void box(int node, double x, double width, boolean crowd);
    }

    /** The functions found, and the cost of the stacks that hold one, each counted once. */
    public record Matches(BitSet functions, long share) {}

    public static FlameGraph of(CallTree calls, Order order, Metric metric, boolean hideVendor) {
        CallTree tree = hideVendor ? Trees.withoutVendor(calls) : calls;
        return switch (order) {
            case CALLS -> new FlameGraph(tree, metric, false);
            case LEFT_HEAVY -> new FlameGraph(Trees.merged(tree), metric, true);
            case INVERTED -> new FlameGraph(Trees.inverted(tree), metric, true);
        };
    }

    /** Keeps the tree's node numbers. */
    public FlameGraph(CallTree tree, Metric metric, boolean widestFirst) {
        this.tree = tree;
        this.metric = metric;
        widths = tree.totals(metric);
        starts = new long[tree.size()];
        depths = new int[tree.size()];
        int[] firstChild = new int[tree.size()];
        int[] nextSibling = new int[tree.size()];
        for (int node = tree.size() - 1; node > CallTree.ROOT; node--) {
            if (widths[node] > 0) {
                nextSibling[node] = firstChild[tree.parent(node)];
                firstChild[tree.parent(node)] = node;
            }
        }
        int[] queue = new int[tree.size()];
        int queued = 1;
        for (int next = 0; next < queued; next++) {
            int parent = queue[next];
            int first = queued;
            for (int child = firstChild[parent]; child != CallTree.ROOT; child = nextSibling[child]) {
                queue[queued++] = child;
            }
            if (widestFirst && queued - first > 1) {
                sortWidestFirst(queue, first, queued);
            }
            long start = starts[parent];
            for (int at = first; at < queued; at++) {
                starts[queue[at]] = start;
                depths[queue[at]] = depths[parent] + 1;
                start += widths[queue[at]];
            }
        }
        nodesByRow = queue;
        rowStarts = new int[depths[queue[queued - 1]] + 2];
        for (int at = 0; at < queued; at++) {
            rowStarts[depths[queue[at]] + 1] = at + 1;
        }
    }

    private void sortWidestFirst(int[] nodes, int from, int to) {
        int[] sorted = Arrays.stream(nodes, from, to)
                .boxed()
                .sorted(Comparator.comparingLong(node -> -widths[node]))
                .mapToInt(Integer::intValue)
                .toArray();
        System.arraycopy(sorted, 0, nodes, from, sorted.length);
    }

    public CallTree tree() {
        return tree;
    }

    public int rows() {
        return rowStarts.length - 1;
    }

    public long total() {
        return widths[CallTree.ROOT];
    }

    public long start(int node) {
        return starts[node];
    }

    public long width(int node) {
        return widths[node];
    }

    public long self(int node) {
        return tree.self(node, metric);
    }

    public int row(int node) {
        return depths[node];
    }

    /** The work is bounded by the pixels, not by the number of boxes. */
    public void visit(int row, double from, double to, double pixels, Boxes boxes) {
        double scale = pixels / (to - from);
        double narrow = MIN_BOX_PIXELS / scale;
        int end = rowStarts[row + 1];
        int at = firstEndingAfter(from, rowStarts[row], end);
        while (at < end && starts[nodesByRow[at]] < to) {
            int node = nodesByRow[at];
            boolean crowd = widths[node] < narrow;
            int next = at + 1;
            while (crowd && next < end && joinsCrowd(next, narrow, to)) {
                next = Math.max(next + 1, firstEndingAfter(starts[nodesByRow[next]] + narrow, next, end));
            }
            double left = Math.max(0, (starts[node] - from) * scale);
            double right = Math.min(pixels, (end(nodesByRow[next - 1]) - from) * scale);
            boxes.box(node, left, right - left, crowd);
            at = next;
        }
    }

    private boolean joinsCrowd(int at, double narrow, double limit) {
        int node = nodesByRow[at];
        return widths[node] < narrow && starts[node] < limit && starts[node] - end(nodesByRow[at - 1]) < narrow;
    }

    /** {@link CallTree#NONE} where there is no box. */
    public int nodeAt(int row, double position) {
        if (row < 0 || row >= rows()) {
            return CallTree.NONE;
        }
        int at = firstEndingAfter(position, rowStarts[row], rowStarts[row + 1]);
        return at < rowStarts[row + 1] && starts[nodesByRow[at]] <= position ? nodesByRow[at] : CallTree.NONE;
    }

    /** The box this many places along in the same row, or the node itself at the row's end. */
    public int neighbour(int node, int places) {
        int row = depths[node];
        int at = firstEndingAfter((double) starts[node], rowStarts[row], rowStarts[row + 1]) + places;
        return at >= rowStarts[row] && at < rowStarts[row + 1] ? nodesByRow[at] : node;
    }

    /** The node itself if it has no child. */
    public int widestChild(int node) {
        int row = depths[node] + 1;
        int widest = node;
        if (row < rows()) {
            int end = rowStarts[row + 1];
            for (int at = firstEndingAfter((double) starts[node], rowStarts[row], end);
                    at < end && tree.parent(nodesByRow[at]) == node;
                    at++) {
                widest = widest == node || widths[nodesByRow[at]] > widths[widest] ? nodesByRow[at] : widest;
            }
        }
        return widest;
    }

    /** The text is as for {@link FrameSearch}. */
    public Matches search(String text) {
        FrameSearch wanted = new FrameSearch(text);
        BitSet functions = new BitSet();
        for (int function = 0; function < tree.frames().size() && !text.isBlank(); function++) {
            functions.set(function, wanted.matches(tree.frames().get(function)));
        }
        BitSet counted = new BitSet();
        long share = 0;
        for (int node = 1; node < tree.size() && !functions.isEmpty(); node++) {
            boolean under = counted.get(tree.parent(node));
            if (under || functions.get(tree.function(node))) {
                counted.set(node);
                share += under ? 0 : widths[node];
            }
        }
        return new Matches(functions, share);
    }

    /** The next narrower box of one of these functions; after the narrowest, or from the root, the widest. */
    public int nextMatch(BitSet functions, int after) {
        Comparator<Integer> order =
                Comparator.<Integer>comparingLong(node -> -widths[node]).thenComparing(node -> node);
        Supplier<Stream<Integer>> matches = () -> IntStream.range(1, tree.size())
                .filter(node -> widths[node] > 0 && functions.get(tree.function(node)))
                .boxed();
        boolean onMatch = after > CallTree.ROOT && functions.get(tree.function(after));
        return matches.get()
                .filter(node -> !onMatch || order.compare(node, after) > 0)
                .min(order)
                .or(() -> matches.get().min(order))
                .orElse(CallTree.NONE);
    }

    private long end(int node) {
        return starts[node] + widths[node];
    }

    private int firstEndingAfter(double position, int from, int to) {
        int low = from;
        int high = to;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (end(nodesByRow[middle]) > position) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
