package dev.stoker.php.syntax;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A node together with the nodes around it, which a {@link PhpNode} does not know. */
public record NodePath(PhpNode node, @Nullable NodePath outer) {

    /** The innermost node that holds the whole range. */
    public static NodePath to(PhpNode root, int start, int end) {
        NodePath path = new NodePath(root, null);
        for (boolean deeper = true; deeper; ) {
            deeper = false;
            for (PhpNode child : path.node.children()) {
                if (child.start() <= start && end <= child.end()) {
                    path = new NodePath(child, path);
                    deeper = true;
                    break;
                }
            }
        }
        return path;
    }

    /** The root is its own parent. */
    public NodePath parent() {
        return outer == null ? this : outer;
    }

    public NodePath down(PhpNode child) {
        return new NodePath(child, this);
    }

    /** This node or the nearest one around it that has one of the types. */
    public Optional<NodePath> nearest(String... types) {
        for (NodePath path = this; path != null; path = path.outer) {
            if (Arrays.asList(types).contains(path.node.type())) {
                return Optional.of(path);
            }
        }
        return Optional.empty();
    }

    /** This expression with all the parentheses around it. */
    public NodePath withParentheses() {
        return outer != null && outer.node.is("parenthesized_expression") ? outer.withParentheses() : this;
    }

    /** The method or function around this node, or else the whole file. Closures are passed over. */
    public NodePath routine() {
        return nearest("method_declaration", "function_definition", "program").orElse(this);
    }
}
