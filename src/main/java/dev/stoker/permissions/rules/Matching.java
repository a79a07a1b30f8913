package dev.stoker.permissions.rules;

import dev.stoker.php.value.Ascii;
import java.util.Optional;
import java.util.stream.IntStream;

/** How a package compares a stored grant with the permission that is asked for. */
public enum Matching {
    /** Shield before 1.4: the only wildcard is {@code scope.*}, and only in the matrix. */
    SHIELD,
    SHIELD_1_4,
    /** Myth:Auth, and Permits 2 where the database ignores case. */
    IGNORING_CASE,
    EXACT;

    public boolean isShield() {
        return this == SHIELD || this == SHIELD_1_4;
    }

    /** The form in which a permission is compared. */
    public String asked(String permission) {
        return this == EXACT ? permission : Ascii.lower(permission);
    }

    /** The form in which a grant is compared. Shield lowers only the question, so a capital in a grant never matches. */
    public String held(String grant) {
        return this == IGNORING_CASE ? Ascii.lower(grant) : grant;
    }

    public boolean isWildcard(String grant) {
        return isShield() && grant.indexOf('*') >= 0;
    }

    public boolean groupGrantMatches(String grant, String permission) {
        String asked = asked(permission);
        return switch (this) {
            case SHIELD ->
                asked.indexOf('.') >= 0
                        && (grant.equals(asked) || (grant.endsWith(".*") && grant.equals(scopeWildcard(asked))));
            case SHIELD_1_4 -> asked.indexOf('.') >= 0 && segmentsMatch(grant, asked);
            case IGNORING_CASE, EXACT -> held(grant).equals(asked);
        };
    }

    public boolean directGrantMatches(String grant, String permission) {
        return groupGrantMatches(grant, permission) && (this != SHIELD || grant.equals(asked(permission)));
    }

    /** Why the grant gives nobody anything, as a clause; empty for a grant that works. */
    public Optional<String> whyDead(String grant, boolean direct) {
        if (!isShield()) {
            return Optional.empty();
        } else if (!grant.equals(Ascii.lower(grant))) {
            return Optional.of("Shield asks in lower case, so a grant with a capital never matches");
        } else if (grant.startsWith("*")) {
            return Optional.of("a wildcard cannot stand for the scope");
        } else if (grant.indexOf('.') < 0) {
            return Optional.of("Shield accepts only permissions with a dot, such as users.create");
        } else if (!isWellFormed(grant) && (this == SHIELD_1_4 || isWildcard(grant))) {
            return Optional.of("each part between dots must be a word or a lone *");
        } else if (this == SHIELD && isWildcard(grant) && direct) {
            return Optional.of("before Shield 1.4 a wildcard works only in a group");
        } else if (this == SHIELD && isWildcard(grant) && !grant.equals(scopeWildcard(grant))) {
            return Optional.of("before Shield 1.4 the only wildcard is scope.*");
        }
        return Optional.empty();
    }

    private static String scopeWildcard(String permission) {
        return permission.substring(0, permission.indexOf('.')) + ".*";
    }

    private static boolean segmentsMatch(String grant, String permission) {
        int star = grant.indexOf('*');
        if (star < 0) {
            return grant.equals(permission) && isWellFormed(permission);
        }
        if (!permission.regionMatches(0, grant, 0, star) || !isWellFormed(grant) || !isWellFormed(permission)) {
            return false;
        }
        String[] wanted = grant.split("\\.", -1);
        String[] given = permission.split("\\.", -1);
        if (grant.endsWith("*") ? given.length < wanted.length : given.length != wanted.length) {
            return false;
        }
        return IntStream.range(0, wanted.length).allMatch(i -> wanted[i].equals("*") || wanted[i].equals(given[i]));
    }

    private static boolean isWellFormed(String name) {
        for (String segment : name.split("\\.", -1)) {
            if (segment.isEmpty() || (segment.contains("*") && !segment.equals("*"))) {
                return false;
            }
        }
        return !name.startsWith("*");
    }
}
