package dev.stoker.ui.traces.flame;

import dev.stoker.traces.flame.FlameGraph;
import dev.stoker.traces.flame.FunctionTrees;
import dev.stoker.traces.flame.Order;
import dev.stoker.traces.flame.Trees;
import dev.stoker.traces.profile.CallTree;
import dev.stoker.traces.profile.Category;
import dev.stoker.traces.profile.Frame;
import dev.stoker.traces.profile.Metric;
import dev.stoker.traces.profile.Profile;
import dev.stoker.traces.profile.Unit;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** A profile's graph, coloured by whose code each function is. */
public final class CostFlames implements Flames {
    /** As the focus: the whole run. */
    public static final int EVERYTHING = -1;

    private final FlameGraph graph;
    private final Unit unit;
    private final Options options;
    private final long whole;
    private final List<String> names;
    private final List<Ink> inks;
    private final List<Meaning> legend;

    /** The focus is the one function whose calls are shown, or {@link #EVERYTHING}. */
    public record Options(Order order, Metric metric, boolean hideVendor, int focus) {}

    public CostFlames(Profile profile, Options options) {
        this.options = options;
        CallTree calls = options.hideVendor() ? Trees.withoutVendor(profile.tree()) : profile.tree();
        CallTree focused = options.focus() == EVERYTHING ? calls : FunctionTrees.callees(calls, options.focus());
        graph = showsCallersOfOne()
                ? new FlameGraph(FunctionTrees.callers(calls, options.focus()), options.metric(), true)
                : FlameGraph.of(focused, options.order(), options.metric(), false);
        unit = profile.unit(options.metric());
        whole = calls.totals(options.metric())[CallTree.ROOT];
        names = calls.frames().stream().map(Frame::shortName).toList();
        List<Category> categories = Category.ofEach(calls.frames());
        inks = categories.stream().map(Ink::of).toList();

        Map<Category, Long> own = new EnumMap<>(Category.class);
        for (int node = 1; node < focused.size(); node++) {
            own.merge(categories.get(focused.function(node)), focused.self(node, options.metric()), Long::sum);
        }
        legend = own.entrySet().stream()
                .map(share -> new Meaning(
                        Ink.of(share.getKey()), share.getKey().label() + " " + Unit.percent(share.getValue(), whole)))
                .toList();
    }

    private boolean showsCallersOfOne() {
        return options.focus() != EVERYTHING && options.order() == Order.INVERTED;
    }

    @Override
    public FlameGraph graph() {
        return graph;
    }

    @Override
    public Unit unit() {
        return unit;
    }

    @Override
    public Ink ink(int node) {
        return node == CallTree.ROOT ? Ink.NEUTRAL : inks.get(graph.tree().function(node));
    }

    /** Three shades tell neighbours of one colour apart. */
    @Override
    public double strength(int node) {
        return 1 - Math.floorMod(name(node).hashCode(), 3) * 0.125;
    }

    @Override
    public String name(int node) {
        if (node != CallTree.ROOT) {
            return names.get(graph.tree().function(node));
        }
        return options.focus() == EVERYTHING ? "Whole run" : "All calls of " + names.get(options.focus());
    }

    @Override
    public String figure(int node) {
        return unit.format(graph.width(node));
    }

    @Override
    public String describe(int node) {
        String total = describeShare(graph.width(node));
        if (options.order() != Order.INVERTED) {
            return "Inclusive " + total + "  ·  Self " + describeShare(graph.self(node));
        }
        return graph.row(node) > 1 ? total + " by way of this caller" : total;
    }

    @Override
    public String describeShare(long share) {
        return unit.format(share) + " (" + Unit.percent(share, whole) + ")";
    }

    @Override
    public List<Meaning> legend() {
        return legend;
    }
}
