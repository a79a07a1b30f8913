package dev.stoker.permissions.rules;

import java.util.Optional;

/**
 * How a group stands to a permission: one cell of the matrix.
 *
 * @param detail the wildcard, or why the grant is dead or unknown
 */
public record Holding(Kind kind, String detail) {
    private static final Holding NONE = new Holding(Kind.NONE, "");
    private static final Holding DIRECT = new Holding(Kind.DIRECT, "");

    public enum Kind {
        NONE,
        DIRECT,
        WILDCARD,
        /** Listed for the group, in a form that can never match. */
        DEAD,
        UNKNOWN
    }

    public static Holding of(Roles roles, String group, String name) {
        Matching matching = roles.matching();
        boolean listed = roles.grants(group).contains(name);
        Optional<String> dead = listed ? matching.whyDead(name, false) : Optional.empty();
        if (listed && dead.isEmpty()) {
            return DIRECT;
        }
        return roles.grantFor(group, name)
                .filter(grant -> dead.isEmpty() || !grant.equals(name))
                .map(grant -> matching.isWildcard(grant) ? new Holding(Kind.WILDCARD, grant) : DIRECT)
                .or(() -> dead.map(why -> new Holding(Kind.DEAD, why)))
                .or(() -> roles.whyUnknown(group).map(why -> new Holding(Kind.UNKNOWN, why)))
                .orElse(NONE);
    }

    /** Whether a toggle would switch it off. */
    public boolean isHeld() {
        return kind == Kind.DIRECT || kind == Kind.WILDCARD || kind == Kind.DEAD;
    }
}
