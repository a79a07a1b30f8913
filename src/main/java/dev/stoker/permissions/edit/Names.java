package dev.stoker.permissions.edit;

import dev.stoker.core.StokerException;
import dev.stoker.permissions.rules.Link;
import dev.stoker.permissions.rules.Matching;
import dev.stoker.permissions.rules.Policy;
import dev.stoker.php.value.Ascii;
import dev.stoker.php.value.PhpArray;

/** Refuses names that the packages could not use. */
final class Names {
    private static final int LONGEST = 255;
    private static final int LONGEST_PERMIT = 63;

    private Names() {}

    static void checkNew(Policy policy, Link link) {
        String name = link.name();
        int longest = link.kind() == Link.Kind.PERMIT ? LONGEST_PERMIT : LONGEST;
        if (name.isBlank() || !name.equals(name.strip()) || name.chars().anyMatch(Character::isISOControl)) {
            throw new StokerException(
                    "A name cannot be empty, start or end with a space, or hold control characters.",
                    "Type another name.");
        } else if (name.codePointCount(0, name.length()) > longest) {
            throw new StokerException(
                    "The database holds names of up to " + longest + " characters.", "Choose a shorter name.");
        }
        Matching matching = policy.matrixOf(link.kind()).matching();
        if (link.kind() != Link.Kind.GROUP) {
            checkAlive(matching, name, false);
        } else if (matching.isShield() && !name.equals(Ascii.lower(name))) {
            throw new StokerException(
                    "Shield looks groups up in lower case, so it would never find " + name + ".",
                    "Use " + Ascii.lower(name) + ", and put capitals in the title.");
        } else if (PhpArray.isIntegerKey(name)) {
            throw new StokerException(
                    "PHP takes a group named " + name + " for a number, and cannot add users to it.",
                    "Put a letter in the name.");
        }
    }

    static void checkAlive(Matching matching, String grant, boolean direct) {
        matching.whyDead(grant, direct).ifPresent(why -> {
            throw new StokerException(
                    grant + " would grant nothing: " + why + ".", "Use a lower-case name such as orders.view.");
        });
    }

    static void checkAssignable(Policy policy, Link link) {
        String name = link.name();
        if (link.kind() == Link.Kind.GROUP) {
            if (!policy.roles().groups().containsKey(name)
                    && !policy.permits().groups().containsKey(name)) {
                throw new StokerException(
                        "There is no group " + name + ".", "Add the group first, or check its spelling.");
            }
        } else if (!policy.matrixOf(link.kind()).permissions().containsKey(name)) {
            throw new StokerException(
                    name + " is not a declared " + (link.kind() == Link.Kind.PERMIT ? "permit." : "permission."),
                    "Add it first, or check its spelling.");
        } else {
            checkAlive(policy.matrixOf(link.kind()).matching(), name, true);
        }
    }
}
