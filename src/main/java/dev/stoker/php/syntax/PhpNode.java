package dev.stoker.php.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A node of the syntax tree. Types and field names are those of tree-sitter-php; comments and punctuation are nodes too. */
public final class PhpNode {
    private final String source;
    private final String type;
    private final @Nullable String field;
    private final boolean named;
    private final int start;
    private final int end;
    private final List<PhpNode> children;

    PhpNode(
            String source,
            String type,
            @Nullable String field,
            boolean named,
            int start,
            int end,
            List<PhpNode> children) {
        this.source = source;
        this.type = type;
        this.field = field;
        this.named = named;
        this.start = start;
        this.end = end;
        this.children = children;
    }

    public String type() {
        return type;
    }

    public boolean is(String wanted) {
        return type.equals(wanted);
    }

    /** False for keywords and punctuation. */
    public boolean isNamed() {
        return named;
    }

    /** An index into the source text. */
    public int start() {
        return start;
    }

    public int end() {
        return end;
    }

    public String text() {
        return source.substring(start, end);
    }

    public List<PhpNode> children() {
        return children;
    }

    /** The children that carry meaning: no keywords, punctuation or comments. */
    public List<PhpNode> parts() {
        List<PhpNode> parts = new ArrayList<>();
        for (PhpNode child : children) {
            if (child.named && !child.is("comment")) {
                parts.add(child);
            }
        }
        return parts;
    }

    public Optional<PhpNode> field(String name) {
        for (PhpNode child : children) {
            if (name.equals(child.field)) {
                return Optional.of(child);
            }
        }
        return Optional.empty();
    }

    public Optional<PhpNode> child(String wantedType) {
        for (PhpNode child : children) {
            if (child.is(wantedType)) {
                return Optional.of(child);
            }
        }
        return Optional.empty();
    }

    /** Every matching node at or below this one, in source order. */
    public List<PhpNode> find(Predicate<PhpNode> wanted) {
        List<PhpNode> found = new ArrayList<>();
        collect(wanted, found);
        return found;
    }

    private void collect(Predicate<PhpNode> wanted, List<PhpNode> found) {
        if (wanted.test(this)) {
            found.add(this);
        }
        for (PhpNode child : children) {
            child.collect(wanted, found);
        }
    }

    @Override
    public String toString() {
        return type + "[" + start + ".." + end + "]";
    }
}
