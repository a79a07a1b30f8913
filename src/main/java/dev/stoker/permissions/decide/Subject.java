package dev.stoker.permissions.decide;

import dev.stoker.permissions.rules.Link;
import java.util.List;

/** Who is asking: a user with everything they hold, or a visitor who is not logged in. */
public record Subject(long id, String name, State state, List<Link> links) {
    public static final Subject ANONYMOUS = new Subject(0, "Anonymous", State.ANONYMOUS, List.of());

    public enum State {
        ANONYMOUS,
        ACTIVE,
        INACTIVE,
        BANNED,
        DELETED,
        /** The users table has no row with this id. */
        MISSING
    }

    public boolean isAnonymous() {
        return state == State.ANONYMOUS;
    }

    /** Whether Shield's and Myth:Auth's models find the user. */
    public boolean isFindable() {
        return state != State.DELETED && state != State.MISSING;
    }

    public List<String> groups() {
        return Link.names(links, Link.Kind.GROUP);
    }

    public Subject holding(List<Link> changed) {
        return new Subject(id, name, state, changed);
    }
}
