package dev.stoker.ui.traces.flame;

import dev.stoker.traces.flame.FlameGraph;
import dev.stoker.traces.profile.CallTree;
import dev.stoker.traces.profile.Frame;
import dev.stoker.traces.profile.Unit;
import java.util.List;
import java.util.Optional;

/** A laid-out graph, and what its boxes say. Making one needs no JavaFX thread. */
public interface Flames {
    /** One colour of the legend. */
    record Meaning(Ink ink, String text) {}

    FlameGraph graph();

    Unit unit();

    Ink ink(int node);

    /** How much of its ink a box has, from 0 to 1. The rest is neutral. */
    double strength(int node);

    /** What stands on a box. */
    String name(int node);

    /** What follows the name where there is room. */
    String figure(int node);

    /** All of a box's figures. */
    String describe(int node);

    List<Meaning> legend();

    /** The root has none. */
    default Optional<Frame> frame(int node) {
        return node > CallTree.ROOT ? Optional.of(graph().tree().frame(node)) : Optional.empty();
    }

    /** What the share of a search is a share of. */
    String describeShare(long share);
}
