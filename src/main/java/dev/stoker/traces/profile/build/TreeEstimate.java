package dev.stoker.traces.profile.build;

import dev.stoker.traces.profile.CallTree;
import dev.stoker.traces.profile.Frame;
import dev.stoker.traces.profile.build.CallPairs.Amount;
import dev.stoker.traces.profile.build.CallPairs.Node;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Estimates a tree from pairs, by assuming that a function divides its time in the same way whoever calls it. */
final class TreeEstimate {
    private static final int MAX_NODES = 500_000;
    private static final int SMALLEST_SHARE = 200_000;

    private final CallTree.Builder tree = new CallTree.Builder();
    private final Map<Node, Long> wholeCosts = new HashMap<>();
    private final Set<Node> onPath = new HashSet<>();
    private final Deque<Step> steps = new ArrayDeque<>();
    private final long smallest;

    /** A step without a parent leaves the node. */
    private record Step(Node node, int parent, long cost) {}

    private TreeEstimate(long total) {
        smallest = Math.max(1, total / SMALLEST_SHARE);
    }

    static CallTree of(List<Node> nodes, List<Frame> frames) {
        TreeEstimate estimate =
                new TreeEstimate(nodes.stream().mapToLong(Node::rootCost).sum());
        for (Node node : nodes) {
            if (node.rootCost() > 0) {
                estimate.steps.add(new Step(node, CallTree.ROOT, node.rootCost()));
            }
        }
        if (estimate.steps.isEmpty() && !nodes.isEmpty()) {
            // Every function has a caller: the costliest one is taken for the start.
            long total = nodes.stream()
                    .mapToLong(node -> Math.max(0, node.self.cost))
                    .sum();
            Node start = Collections.max(nodes, Comparator.comparingLong(TreeEstimate::wholeCost));
            estimate.steps.add(new Step(start, CallTree.ROOT, total));
        }
        while (!estimate.steps.isEmpty()) {
            estimate.take(estimate.steps.pop());
        }
        return estimate.tree.build(frames);
    }

    private void take(Step step) {
        Node node = step.node();
        if (step.parent() == CallTree.NONE) {
            onPath.remove(node);
            return;
        }
        onPath.add(node);
        steps.push(new Step(node, CallTree.NONE, 0));
        int added = tree.call(step.parent(), node.function, 0);
        double share = (double) step.cost() / Math.max(1, wholeCosts.computeIfAbsent(node, TreeEstimate::wholeCost));
        long left = step.cost();
        List<Step> callees = new ArrayList<>();
        for (Map.Entry<Node, Amount> call : node.callees.entrySet()) {
            long cost = Math.min(left, Math.round(call.getValue().cost * share));
            if (cost >= smallest && !onPath.contains(call.getKey()) && tree.size() < MAX_NODES) {
                callees.add(new Step(call.getKey(), added, cost));
                left -= cost;
            }
        }
        Collections.reverse(callees);
        callees.forEach(steps::push);
        tree.addSelf(added, left, Math.round(node.self.memory * share));
    }

    private static long wholeCost(Node node) {
        return node.inclusive(amount -> Math.max(0, amount.cost));
    }
}
