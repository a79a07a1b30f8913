package dev.stoker.campaigns.design;

import java.util.Map;
import org.commonmark.node.CustomBlock;

/** A {@code <mail-NAME>} element. Its children are its content. */
public final class Component extends CustomBlock {
    private final String name;
    private final Map<String, String> attributes;

    Component(String name, Map<String, String> attributes) {
        this.name = name;
        this.attributes = attributes;
    }

    public String name() {
        return name;
    }

    /** Empty when it is not given. */
    public String attribute(String key) {
        return attributes.getOrDefault(key, "");
    }
}
