package dev.stoker.patch.merge.outline;

import dev.stoker.php.syntax.PhpNode;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A piece of a unit that each side can change by itself, such as a property's type. An absent piece is empty.
 *
 * @param node the type, value or block; null for other roles and for an absent piece
 */
public record Part(Role role, Span span, @Nullable PhpNode node) {

    public enum Role {
        CODE,
        TYPE,
        /** From the end of a key to the start of its value. */
        ARROW,
        /** In a declaration this includes the equals sign. */
        VALUE,
        RETURN_TYPE,
        BLOCK
    }

    /** The value or block without what leads up to it. */
    public Span content() {
        return node == null ? span : span.file().span(node);
    }

    public boolean isArray() {
        return node != null && node.is("array_creation_expression");
    }

    /** The entries of an array or the contents of a block; empty for all else, and for layouts that cannot be cut up. */
    public Optional<Sequence> inner() {
        return node != null && (role == Role.BLOCK || isArray())
                ? SequenceReader.inside(span.file(), node)
                : Optional.empty();
    }
}
