package dev.stoker.ui.traces.flame;

import dev.stoker.traces.flame.FlameGraph;

/** The part of a graph's width that is in view, in its unit of cost. */
public record Stretch(double from, double to) {
    static Stretch whole(long total) {
        return new Stretch(0, Math.max(1, total));
    }

    static Stretch of(FlameGraph graph, int node) {
        return new Stretch(graph.start(node), graph.start(node) + Math.max(1, graph.width(node)));
    }

    public double length() {
        return to - from;
    }

    double at(double fraction) {
        return from + fraction * length();
    }

    /** What lies at this fraction of the width stays there. A factor above 1 zooms in. */
    Stretch zoomed(double factor, double fraction) {
        double length = Math.max(1, length() / factor);
        double start = at(fraction) - fraction * length;
        return new Stretch(start, start + length);
    }

    Stretch moved(double by) {
        return new Stretch(from + by, to + by);
    }

    /** Moved, and if need be cut, to lie within a graph of this total. */
    Stretch within(long total) {
        double length = Math.max(1, Math.min(length(), (double) total));
        double start = Math.max(0, Math.min(from, total - length));
        return new Stretch(start, start + length);
    }

    Stretch towards(Stretch other, double fraction) {
        return new Stretch(from + (other.from - from) * fraction, to + (other.to - to) * fraction);
    }

    /** The least round step that leaves at most this many marks. Bytes step by powers of two. */
    public long step(double marks, boolean binary) {
        double least = Math.max(1, length() / Math.max(1, marks));
        if (binary) {
            return Long.highestOneBit((long) Math.ceil(least) * 2 - 1);
        }
        double power = Math.pow(10, Math.floor(Math.log10(least)));
        double factor = least / power;
        return (long) (power * (factor <= 1 ? 1 : factor <= 2 ? 2 : factor <= 5 ? 5 : 10));
    }
}
