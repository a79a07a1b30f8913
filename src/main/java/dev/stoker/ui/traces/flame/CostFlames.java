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
import java.util.List;
import java.util.stream.IntStream;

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

        legend = shares(
                options.focus() == EVERYTHING ? profile.tree() : FunctionTrees.callees(profile.tree(), options.focus()),
                categories);
    }

    /** Of the tree with nothing hidden: hiding code does not make its time the application's. */
    private List<Meaning> shares(CallTree tree, List<Category> categories) {
        List<Category> all = List.of(Category.values());
        long[] own = new long[all.size()];
        int[] slots = categories.stream().mapToInt(all::indexOf).toArray();
        for (int node = 1; node < tree.size(); node++) {
            own[slots[tree.function(node)]] += tree.self(node, options.metric());
        }
        return IntStream.range(0, own.length)
                .filter(slot -> own[slot] > 0)
                .mapToObj(slot -> {
                    Category category = all.get(slot);
                    boolean hidden =
                            options.hideVendor() && (category == Category.FRAMEWORK || category == Category.VENDOR);
                    return new Meaning(
                            Ink.of(category),
                            category.label() + " " + Unit.percent(own[slot], whole) + (hidden ? ", hidden" : ""));
                })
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
