package dev.stoker.permissions.rules;

import java.util.Collection;
import java.util.List;

/** One thing that a user holds through a row of a link table. */
public record Link(Kind kind, String name) {
    public enum Kind {
        GROUP,
        /** A permission of Shield or Myth:Auth. */
        GRANT,
        /** An explicit permit of Permits 2. */
        PERMIT
    }

    public static Link group(String name) {
        return new Link(Kind.GROUP, name);
    }

    public static Link grant(String name) {
        return new Link(Kind.GRANT, name);
    }

    public static Link permit(String name) {
        return new Link(Kind.PERMIT, name);
    }

    public static List<String> names(Collection<Link> links, Kind kind) {
        return links.stream()
                .filter(link -> link.kind == kind)
                .map(Link::name)
                .distinct()
                .toList();
    }

    public String describe() {
        return switch (kind) {
            case GROUP -> "group " + name;
            case GRANT -> "direct grant " + name;
            case PERMIT -> "permit " + name;
        };
    }
}
