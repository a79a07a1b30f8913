package dev.stoker.permissions.decide;

import dev.stoker.permissions.rules.Link;
import dev.stoker.permissions.rules.Matching;
import dev.stoker.permissions.rules.Roles;
import dev.stoker.php.value.Ascii;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** Looks for a user's direct or group grant, as {@code can()} and {@code hasPermit()} do. */
final class Grants {
    private Grants() {}

    /** The sentence that says which grant gives the user the permission. Misses go to the chain. */
    static Optional<String> find(
            Roles roles, Link.Kind kind, Subject user, List<String> groups, String permission, Chain chain) {
        Matching matching = roles.matching();
        List<String> direct = Link.names(user.links(), kind);
        for (String grant : direct) {
            if (matching.directGrantMatches(grant, permission)) {
                return Optional.of(user.name() + " holds " + describe(matching, grant, permission) + " directly.");
            }
        }
        chain.note("No direct " + (kind == Link.Kind.PERMIT ? "permit" : "grant") + " gives " + permission
                + nearMiss(matching, direct, permission, true));
        for (String group : groups) {
            Optional<String> grant = roles.grantFor(group, permission);
            if (grant.isPresent()) {
                return Optional.of("Group " + group + " holds " + describe(matching, grant.get(), permission) + ".");
            }
            Optional<String> unknown = roles.whyUnknown(group);
            if (unknown.isPresent()) {
                chain.doubt("the grants of group " + group + " are computed, as " + unknown.get());
            } else if (roles.groups().containsKey(group) || roles.matrix().containsKey(group)) {
                chain.note("Group " + group + " does not hold " + permission
                        + nearMiss(matching, roles.grants(group), permission, false));
            } else {
                chain.note("Group " + group + " does not exist, so it grants nothing.");
            }
        }
        return Optional.empty();
    }

    private static String describe(Matching matching, String grant, String permission) {
        return matching.isWildcard(grant) && !grant.equals(permission) ? grant + ", which covers " + permission : grant;
    }

    /** Ends the sentence, naming a grant that looks as if it should have matched. */
    private static String nearMiss(Matching matching, Collection<String> grants, String permission, boolean direct) {
        for (String grant : grants) {
            if (grant.equalsIgnoreCase(permission) || (matching.isWildcard(grant) && resembles(grant, permission))) {
                Optional<String> why = matching.whyDead(grant, direct);
                if (why.isPresent()) {
                    return ". " + grant + " does not count: " + why.get() + ".";
                }
            }
        }
        return ".";
    }

    private static boolean resembles(String wildcard, String permission) {
        String asked = Ascii.lower(permission);
        String grant = Ascii.lower(wildcard);
        return asked.startsWith(grant.substring(0, grant.indexOf('*')))
                && asked.endsWith(grant.substring(grant.lastIndexOf('*') + 1));
    }

    static String whyNotFound(Subject user) {
        return user.state() == Subject.State.DELETED
                ? user.name() + " is deleted, so PHP finds no user to ask."
                : "There is no user with id " + user.id() + ", so PHP has nobody to ask.";
    }
}
