package dev.stoker.ui.traces.flame;

import dev.stoker.traces.flame.FlameGraph;
import dev.stoker.traces.insight.Comparison;
import dev.stoker.traces.profile.CallTree;
import dev.stoker.traces.profile.Frame;
import dev.stoker.traces.profile.Metric;
import dev.stoker.traces.profile.Unit;
import java.util.List;

/** A comparison's graph: red where a stack costs more than it did, and blue where it costs less. */
public final class ChangeFlames implements Flames {
    /** Two runs of the same code differ by about this much. */
    private static final double NOISE = 0.1;

    private final Comparison comparison;
    private final FlameGraph graph;
    private final List<String> names;

    public ChangeFlames(Comparison comparison) {
        this.comparison = comparison;
        graph = new FlameGraph(comparison.tree(), Metric.COST, true);
        names = comparison.tree().frames().stream().map(Frame::shortName).toList();
    }

    @Override
    public FlameGraph graph() {
        return graph;
    }

    @Override
    public Unit unit() {
        return comparison.unit();
    }

    @Override
    public Ink ink(int node) {
        return strength(node) == 0 ? Ink.NEUTRAL : change(node) > 0 ? Ink.SLOWER : Ink.FASTER;
    }

    @Override
    public double strength(int node) {
        long larger = Math.max(comparison.costBefore(node), comparison.costAfter(node));
        double share = (double) Math.abs(change(node)) / Math.max(1, larger);
        return share < NOISE ? 0 : 0.25 + 0.75 * share;
    }

    @Override
    public String name(int node) {
        return node == CallTree.ROOT ? "Whole run" : names.get(graph.tree().function(node));
    }

    @Override
    public String figure(int node) {
        return change(node) == 0 ? "±0" : unit().formatChange(change(node));
    }

    @Override
    public String describe(int node) {
        return comparison.describe(comparison.costBefore(node), comparison.costAfter(node));
    }

    @Override
    public String describeShare(long share) {
        return Unit.percent(share, graph.total()) + " of the graph";
    }

    @Override
    public List<Meaning> legend() {
        return List.of(
                new Meaning(Ink.SLOWER, "Costs more"),
                new Meaning(Ink.FASTER, "Costs less"),
                new Meaning(Ink.NEUTRAL, "Within 10%"));
    }

    private long change(int node) {
        return comparison.costAfter(node) - comparison.costBefore(node);
    }
}
