package dev.stoker.permissions.edit;

import dev.stoker.permissions.rules.Link;
import dev.stoker.permissions.rules.Ordered;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A group or permission gets another name, or none when it is deleted. The users' rows follow. */
public record Rename(Link from, @Nullable String to) {
    /** What a stored link is called after these renames; empty if it was deleted. */
    public static Optional<Link> follow(List<Rename> renames, Link stored) {
        Link link = stored;
        for (Rename rename : renames) {
            if (rename.from.equals(link)) {
                if (rename.to == null) {
                    return Optional.empty();
                }
                link = new Link(link.kind(), rename.to);
            }
        }
        return Optional.of(link);
    }

    /** The entries of a stored map under their present names. */
    public static <V> Map<String, V> follow(List<Rename> renames, Link.Kind kind, Map<String, V> stored) {
        Map<String, V> present = stored;
        for (Rename rename : renames) {
            String from = rename.from.name();
            if (rename.from.kind() == kind && present.containsKey(from)) {
                present = rename.to == null
                        ? Ordered.without(present, from)
                        : Ordered.renamed(Ordered.without(present, rename.to), from, rename.to);
            }
        }
        return present;
    }
}
