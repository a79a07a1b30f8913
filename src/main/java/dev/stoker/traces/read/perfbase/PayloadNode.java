package dev.stoker.traces.read.perfbase;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A field of a decoded payload, with the name and value that were sent. */
public record PayloadNode(String name, String value, List<PayloadNode> children) {
    static PayloadNode leaf(String name, String value) {
        return new PayloadNode(name, value, List.of());
    }

    static PayloadNode branch(String name, List<PayloadNode> children) {
        return new PayloadNode(name, children.size() + (children.size() == 1 ? " entry" : " entries"), children);
    }

    /** This node and all below it. */
    public Stream<PayloadNode> all() {
        List<PayloadNode> all = new ArrayList<>(List.of(this));
        for (int at = 0; at < all.size(); at++) {
            all.addAll(all.get(at).children());
        }
        return all.stream();
    }
}
