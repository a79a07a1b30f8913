package dev.stoker.permissions.rules;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Groups, permissions and which group holds what: Shield's {@code AuthGroups}, Myth:Auth's tables, or the group permits
 * of Permits 2. The maps keep their order and are never changed.
 *
 * @param permissions names and descriptions
 * @param matrix has no entry for a group without grants
 * @param unknown why a group's grants need PHP to compute; under {@link #EVERY_GROUP} for the whole matrix
 */
public record Roles(
        Matching matching,
        String defaultGroup,
        Map<String, Group> groups,
        Map<String, String> permissions,
        Map<String, Set<String>> matrix,
        Map<String, String> unknown) {
    public static final String EVERY_GROUP = "";
    public static final Roles NONE = new Roles(Matching.EXACT, "", Map.of(), Map.of(), Map.of(), Map.of());

    public record Group(String title, String description) {}

    public Roles {
        matrix = new LinkedHashMap<>(matrix);
        matrix.values().removeIf(Set::isEmpty);
        matrix.replaceAll((group, grants) -> GrantSet.of(grants));
    }

    public Set<String> grants(String group) {
        return matrix.getOrDefault(group, GrantSet.NONE);
    }

    /** The declared groups, then those that only the matrix names. */
    public Set<String> groupNames() {
        Set<String> names = new LinkedHashSet<>(groups.keySet());
        names.addAll(matrix.keySet());
        return names;
    }

    /** The declared permissions, then the grants that only the matrix names. */
    public Set<String> permissionNames() {
        Set<String> names = new LinkedHashSet<>(permissions.keySet());
        matrix.values().forEach(names::addAll);
        return names;
    }

    /** The group's grant that gives it the permission. An exact one is preferred to a wildcard. */
    public Optional<String> grantFor(String group, String permission) {
        GrantSet grants = GrantSet.of(grants(group));
        String asked = matching.asked(permission);
        if (grants.contains(asked) && matching.groupGrantMatches(asked, asked)) {
            return Optional.of(asked);
        }
        return grants.inexact().stream()
                .filter(grant -> matching.groupGrantMatches(grant, asked))
                .findFirst();
    }

    public Optional<String> whyUnknown(String group) {
        return Optional.ofNullable(unknown.getOrDefault(group, unknown.get(EVERY_GROUP)));
    }

    public Roles withDefaultGroup(String group) {
        return new Roles(matching, group, groups, permissions, matrix, unknown);
    }

    public Roles withGroups(Map<String, Group> changed) {
        return new Roles(matching, defaultGroup, changed, permissions, matrix, unknown);
    }

    public Roles withPermissions(Map<String, String> changed) {
        return new Roles(matching, defaultGroup, groups, changed, matrix, unknown);
    }

    public Roles withMatrix(Map<String, Set<String>> changed) {
        return new Roles(matching, defaultGroup, groups, permissions, changed, unknown);
    }
}
