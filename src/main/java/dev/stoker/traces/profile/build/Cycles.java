package dev.stoker.traces.profile.build;

import dev.stoker.traces.profile.build.CallPairs.Node;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the groups of functions that call each other in a ring (Kosaraju's algorithm). */
final class Cycles {
    private Cycles() {}

    /** For each function of a ring, all that the ring cost. Adding up a member's calls would count parts of that twice. */
    static Map<Node, Long> costOfEach(List<Node> nodes) {
        Map<Node, Long> costs = new HashMap<>();
        Set<Node> placed = new HashSet<>();
        for (Node start : lastFinishedFirst(nodes)) {
            if (!placed.add(start)) {
                continue;
            }
            List<Node> ring = new ArrayList<>(List.of(start));
            for (int at = 0; at < ring.size(); at++) {
                ring.get(at).callers.stream().filter(placed::add).forEach(ring::add);
            }
            if (ring.size() > 1) {
                long cost = cost(new HashSet<>(ring));
                ring.forEach(member -> costs.put(member, cost));
            }
        }
        return costs;
    }

    private static long cost(Set<Node> ring) {
        long cost = 0;
        for (Node member : ring) {
            cost += member.self.cost;
            for (Map.Entry<Node, CallPairs.Amount> call : member.callees.entrySet()) {
                cost += ring.contains(call.getKey()) ? 0 : call.getValue().cost;
            }
        }
        return cost;
    }

    private static Deque<Node> lastFinishedFirst(List<Node> nodes) {
        record Visit(Node node, Iterator<Node> callees) {}
        Deque<Node> finished = new ArrayDeque<>();
        Set<Node> seen = new HashSet<>();
        Deque<Visit> path = new ArrayDeque<>();
        for (Node start : nodes) {
            if (seen.add(start)) {
                path.push(new Visit(start, start.callees.keySet().iterator()));
            }
            while (!path.isEmpty()) {
                if (!path.peek().callees().hasNext()) {
                    finished.push(path.pop().node());
                    continue;
                }
                Node callee = path.peek().callees().next();
                if (seen.add(callee)) {
                    path.push(new Visit(callee, callee.callees.keySet().iterator()));
                }
            }
        }
        return finished;
    }
}
