package dev.stoker.permissions.check;

import dev.stoker.core.Finding;
import dev.stoker.permissions.edit.Draft;
import dev.stoker.permissions.edit.Part;
import dev.stoker.permissions.rules.AuthSystem;
import dev.stoker.permissions.rules.Link;
import dev.stoker.permissions.rules.Matching;
import dev.stoker.permissions.rules.Policy;
import dev.stoker.permissions.rules.Roles;
import dev.stoker.permissions.rules.Words;
import dev.stoker.permissions.rules.tables.Verb;
import dev.stoker.permissions.store.StoredRules;
import dev.stoker.php.value.Ascii;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds grants and memberships that do not do what they seem to. */
public final class GrantChecks {
    private static final int NAMED = 4;

    private final Policy policy;
    private final Roles roles;
    private final Draft draft;
    private final Map<Link, Integer> holders;
    private final @Nullable String file;
    private final List<Concern> concerns = new ArrayList<>();

    /** A link as groups hold it, or as users do directly. */
    private record Held(Link link, boolean direct) {}

    public GrantChecks(Draft draft, StoredRules stored) {
        this.draft = draft;
        this.policy = draft.policy();
        this.roles = policy.roles();
        this.holders = draft.holders();
        this.holders.values().removeIf(count -> count <= 0);
        this.file = stored.source(Part.MATRIX)
                .filter(source -> source.endsWith(".php"))
                .orElse(null);
    }

    public List<Concern> concerns() {
        checkGrants(Link.Kind.GRANT);
        checkGrants(Link.Kind.PERMIT);
        draft.base()
                .locks()
                .reason(Part.MATRIX, "")
                .ifPresent(reason -> concerns.add(Concern.outside(new Finding(
                        Finding.Severity.NOTE,
                        "permissions.read-only",
                        reason,
                        "The matrix is shown read-only. Write it as a plain array to edit it here.",
                        file))));
        if (policy.hasRoles() && isKnown(Part.GROUPS)) {
            checkDefaultGroup();
            checkGroups();
        }
        return concerns;
    }

    private void checkGrants(Link.Kind kind) {
        Roles matrix = policy.matrixOf(kind);
        Map<String, List<String>> groups = new LinkedHashMap<>();
        matrix.matrix()
                .forEach((group, grants) ->
                        grants.forEach(grant -> groups.computeIfAbsent(grant, unused -> new ArrayList<>())
                                .add(group)));
        Set<String> asked = policy.guards().explicitNames().stream()
                .map(matrix.matching()::asked)
                .collect(Collectors.toSet());
        groups.forEach((grant, names) -> check(
                new Held(new Link(kind, grant), false),
                (names.size() == 1 ? "group " : "groups ") + Words.some(names, NAMED),
                asked));
        holders.forEach((link, count) -> {
            if (link.kind() == kind) {
                check(new Held(link, true), Words.count(count, "user"), asked);
            }
        });
    }

    private void check(Held held, String heldBy, Set<String> askedByPermits) {
        Link link = held.link();
        Matching matching = policy.matrixOf(link.kind()).matching();
        String grant = link.name();
        String subject = grant + ", held by " + heldBy + ", ";
        Optional<String> dead = matching.whyDead(grant, held.direct());
        boolean asked = askedByPermits.contains(matching.held(grant));
        if (dead.isPresent()
                && Matching.SHIELD_1_4.whyDead(grant, held.direct()).isEmpty()) {
            add(
                    Finding.Severity.WARNING,
                    "wakes-in-shield-1.4",
                    subject + "does nothing now, and Shield 1.4 will switch it on: " + dead.get() + ".",
                    "Before upgrading, remove it or make sure that they should have all it covers.",
                    held);
        } else if (dead.isPresent()) {
            String lower = Ascii.lower(grant);
            add(
                    Finding.Severity.WARNING,
                    "dead-grant",
                    subject + "can never match: " + dead.get() + ".",
                    matching.whyDead(lower, held.direct()).isEmpty()
                            ? "Rename it to " + lower + ", which switches it on, or remove it."
                            : "Remove it, and grant the permissions or scope.* instead.",
                    held);
        } else if (link.kind() == Link.Kind.PERMIT && !asked) {
            add(
                    Finding.Severity.WARNING,
                    "dead-permit",
                    subject + "is not a permit that any model asks for"
                            + (grant.startsWith("delete") ? ": Permits 2 answers delete with the update permit." : "."),
                    "Use admin, create, list, read or update, followed by the table's name with its first letter raised.",
                    held);
        } else if (link.kind() == Link.Kind.GRANT && !asked && !matching.isWildcard(grant)) {
            checkUnasked(held, subject);
        }
    }

    private void checkUnasked(Held held, String subject) {
        String grant = held.link().name();
        String scope = grant.substring(0, Math.max(0, grant.lastIndexOf('.')));
        if (policy.guards().usesLevels()
                && policy.guards().target(Verb.READ.grant(scope)).isPresent()) {
            add(
                    Finding.Severity.WARNING,
                    "unknown-verb",
                    subject
                            + "means nothing to Permits 3, which asks only for admin, create, list, read, update and delete.",
                    "Unless your own code checks it, grant " + Verb.UPDATE.grant(scope) + " or another verb instead.",
                    held);
        } else if (!roles.permissions().containsKey(grant) && isKnown(Part.PERMISSIONS)) {
            add(
                    Finding.Severity.NOTE,
                    "undeclared-grant",
                    subject + "works but is not declared in $permissions.",
                    "Declare it, or remove it if it is a leftover or a misspelling.",
                    held);
        }
    }

    private void checkDefaultGroup() {
        String group = roles.defaultGroup();
        // Myth:Auth needs no default group.
        boolean needed = !group.isEmpty() || (policy.uses(AuthSystem.SHIELD) && isKnown(Part.DEFAULT_GROUP));
        if (needed && !roles.groups().containsKey(group)) {
            Finding finding = new Finding(
                    Finding.Severity.ERROR,
                    "permissions.missing-default-group",
                    "The default group " + group + " does not exist, so registering fails.",
                    "Make an existing group the default.",
                    null);
            concerns.add(new Concern(finding, Concern.Place.MATRIX, null));
        }
    }

    private void checkGroups() {
        Set<String> groups = roles.groupNames();
        groups.addAll(Link.names(holders.keySet(), Link.Kind.GROUP));
        groups.removeAll(roles.groups().keySet());
        for (String group : groups) {
            int members = holders.getOrDefault(Link.group(group), 0);
            boolean granting = !roles.grants(group).isEmpty();
            if (members > 0) {
                add(
                        Finding.Severity.WARNING,
                        "missing-group",
                        Words.count(members, "user") + (members == 1 ? " is" : " are") + " in " + group
                                + ", a group that no longer exists"
                                + (granting ? " but still has grants in $matrix, which work." : "."),
                        "Move them to another group, or add the group again.",
                        new Held(Link.group(group), true));
            } else {
                add(
                        Finding.Severity.NOTE,
                        "undeclared-group",
                        "$matrix has grants for " + group + ", which is not in $groups and has no members.",
                        "Delete the group, or declare it.",
                        new Held(Link.group(group), false));
            }
        }
    }

    private boolean isKnown(Part part) {
        return draft.base().locks().reason(part, "").isEmpty();
    }

    private void add(Finding.Severity severity, String check, String problem, String nextStep, Held held) {
        String where = held.direct() || held.link().kind() == Link.Kind.PERMIT ? null : file;
        concerns.add(new Concern(
                new Finding(severity, "permissions." + check, problem, nextStep, where),
                held.direct() ? Concern.Place.USERS : Concern.Place.MATRIX,
                held.link()));
    }
}
