package dev.stoker.permissions.edit;

import dev.stoker.core.StokerException;
import dev.stoker.permissions.rules.Link;
import dev.stoker.permissions.rules.Matching;
import dev.stoker.permissions.rules.Roles;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Switches cells of a matrix on and off without changing what any other cell allows. */
public final class Toggles {
    private final Draft draft;
    private final Link.Kind kind;
    private final Roles roles;
    private final Matching matching;
    private final Set<Draft.Cell> splits;
    private final Set<String> known;
    private final Map<String, Set<String>> stored;

    private Toggles(Draft draft, Link.Kind kind) {
        this.draft = draft;
        this.kind = kind;
        this.roles = draft.policy().matrixOf(kind);
        this.matching = roles.matching();
        this.splits = new HashSet<>(draft.splits());
        this.known = draft.names(kind);
        this.stored = draft.storedMatrix(kind);
        stored.values().forEach(known::addAll);
    }

    /** The kind picks the matrix: {@code GRANT} or {@code PERMIT}. */
    public static Draft set(Draft draft, Link.Kind kind, Collection<Draft.Cell> cells, boolean granted) {
        return new Toggles(draft, kind).set(cells, granted);
    }

    private Draft set(Collection<Draft.Cell> cells, boolean granted) {
        Map<String, Set<String>> byGroup = new LinkedHashMap<>();
        cells.forEach(cell -> byGroup.computeIfAbsent(cell.group(), group -> new LinkedHashSet<>())
                .add(cell.permission()));
        Map<String, Set<String>> matrix = new LinkedHashMap<>(roles.matrix());
        Map<String, String> declared = new LinkedHashMap<>(roles.permissions());
        byGroup.forEach((group, names) -> {
            checkGroup(group);
            Set<String> grants = new LinkedHashSet<>(roles.grants(group));
            if (granted) {
                grant(group, grants, names);
            } else {
                revoke(group, grants, names);
            }
            matrix.put(group, grants);
        });
        if (kind == Link.Kind.GRANT && !matching.isShield()) {
            // A Myth:Auth grant points at a row of auth_permissions.
            matrix.values().forEach(grants -> grants.forEach(name -> declared.putIfAbsent(name, "")));
        }
        return draft.with(draft.policy().with(kind, roles.withMatrix(matrix).withPermissions(declared)))
                .withSplits(splits);
    }

    private void checkGroup(String group) {
        if (kind == Link.Kind.GRANT) {
            draft.base().locks().check(Part.MATRIX, group);
        }
        if (!roles.groupNames().contains(group) && !stored.containsKey(group)) {
            throw new StokerException(
                    "There is no group " + group + ".",
                    "The groups are: " + String.join(", ", roles.groupNames()) + ".");
        }
    }

    private void grant(String group, Set<String> grants, Set<String> names) {
        Set<String> before = stored.getOrDefault(group, Set.of());
        // Wildcards go first, so that the names they cover are not listed as well.
        List<String> wildcards = new ArrayList<>(wildcards(grants));
        for (String name : names.stream()
                .sorted(Comparator.comparing(name -> !matching.isWildcard(name)))
                .toList()) {
            if (before.contains(name) || !covers(wildcards, name)) {
                // A permission that is declared with a capital works once it is granted in lower case.
                String grant = matching.isShield() && !before.contains(name) ? matching.asked(name) : name;
                if (!before.contains(grant)) {
                    Names.checkNew(draft.policy(), new Link(kind, grant));
                }
                grants.add(grant);
                if (matching.isWildcard(name)) {
                    wildcards.add(name);
                }
            }
        }
        rejoin(group, grants, before);
    }

    /** Puts back each split wildcard whose permissions are all granted again. */
    private void rejoin(String group, Set<String> grants, Set<String> before) {
        for (Draft.Cell split : List.copyOf(splits)) {
            if (!split.group().equals(group)) {
                continue;
            }
            String wildcard = split.permission();
            List<String> wildcards = wildcards(grants);
            List<String> members = members(wildcard);
            if (members.stream().allMatch(name -> grants.contains(name) || covers(wildcards, name))) {
                members.stream().filter(name -> !before.contains(name)).forEach(grants::remove);
                grants.add(wildcard);
                splits.remove(split);
            }
        }
    }

    private void revoke(String group, Set<String> grants, Set<String> names) {

        Set<String> denied = names.stream().map(matching::asked).collect(Collectors.toSet());
        for (String wildcard : wildcards(grants)) {
            boolean splitting = names.stream().anyMatch(name -> matching.groupGrantMatches(wildcard, name));
            if (splitting && !names.contains(wildcard)) {
                grants.remove(wildcard);
                grants.addAll(members(wildcard));
                splits.add(new Draft.Cell(group, wildcard));
            }
        }
        grants.removeIf(grant -> names.contains(grant) || denied.contains(matching.held(grant)));
    }

    /** The known permissions that a wildcard covers, spelled so that they match. */
    private List<String> members(String wildcard) {
        return known.stream()
                .filter(name -> !matching.isWildcard(name) && matching.groupGrantMatches(wildcard, name))
                .map(matching::asked)
                .distinct()
                .toList();
    }

    private List<String> wildcards(Set<String> grants) {
        return grants.stream().filter(matching::isWildcard).toList();
    }

    private boolean covers(List<String> wildcards, String name) {
        return wildcards.stream().anyMatch(wildcard -> matching.groupGrantMatches(wildcard, name));
    }
}
