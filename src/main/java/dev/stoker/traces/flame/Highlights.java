package dev.stoker.traces.flame;

import dev.stoker.traces.profile.CallTree;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Where some functions lie in a flame graph, so that even calls too narrow to draw can be marked. */
public final class Highlights {
    private final BitSet functions;
    private final long[][] starts;
    private final long[][] ends;
    private final int count;

    /** Receives stretches from left to right, each at least a pixel wide. */
    public interface Marks {
        void mark(double x, double width);
    }

    public Highlights(FlameGraph graph, BitSet functions) {
        this.functions = functions;
        CallTree tree = graph.tree();
        int[] nodes = IntStream.range(1, tree.size())
                .filter(node -> graph.width(node) > 0 && functions.get(tree.function(node)))
                .toArray();
        count = nodes.length;
        int[] left = new int[graph.rows()];
        for (int node : nodes) {
            left[graph.row(node)]++;
        }
        starts = Arrays.stream(left).mapToObj(long[]::new).toArray(long[][]::new);
        ends = Arrays.stream(left).mapToObj(long[]::new).toArray(long[][]::new);
        for (int node : nodes) {
            int row = graph.row(node);
            int at = --left[row];
            starts[row][at] = graph.start(node);
            ends[row][at] = graph.start(node) + graph.width(node);
        }
        // The boxes of a row do not overlap, so their starts and ends sort alike.
        Stream.of(starts, ends).flatMap(Arrays::stream).forEach(Arrays::sort);
    }

    public boolean has(int function) {
        return function >= 0 && functions.get(function);
    }

    /** How many boxes are marked. */
    public int count() {
        return count;
    }

    /** The work is bounded by the pixels, not by the number of boxes. */
    public void visit(int row, double from, double to, double pixels, Marks marks) {
        double scale = pixels / (to - from);
        int at = firstEndingAfter(row, from);
        while (at < starts[row].length && starts[row][at] < to) {
            double left = Math.floor(Math.max(0, (starts[row][at] - from) * scale));
            double right = left;
            do {
                right = Math.max(right + 1, Math.ceil(Math.min(pixels, (ends[row][at] - from) * scale)));
                at = Math.max(at + 1, firstEndingAfter(row, from + right / scale));
            } while (at < starts[row].length && right < pixels && (starts[row][at] - from) * scale < right + 1);
            marks.mark(left, right - left);
        }
    }

    private int firstEndingAfter(int row, double position) {
        int found = Arrays.binarySearch(ends[row], (long) Math.floor(position));
        return found >= 0 ? found + 1 : -found - 1;
    }
}
