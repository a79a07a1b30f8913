package dev.stoker.permissions.edit;

import dev.stoker.core.StokerException;
import dev.stoker.permissions.rules.AuthSystem;
import dev.stoker.permissions.rules.Link;
import dev.stoker.permissions.rules.Matching;
import dev.stoker.permissions.rules.Ordered;
import dev.stoker.permissions.rules.Policy;
import dev.stoker.permissions.rules.Roles;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds, renames and deletes the groups and permissions of Shield or Myth:Auth. */
public record Catalogue(Draft draft) {
    public Draft addGroup(String alias, Roles.Group group) {
        Names.checkNew(draft.policy(), Link.group(alias));
        checkFree(roles().groups().keySet(), alias, "group");
        return describeGroup(alias, group);
    }

    /** Declares the group if only the matrix named it. */
    public Draft describeGroup(String alias, Roles.Group group) {
        if (group.equals(roles().groups().get(alias))) {
            return draft;
        }
        locks().check(Part.GROUPS, alias);
        return withGroups(draft, each -> each.withGroups(Ordered.with(each.groups(), alias, group)));
    }

    /** Its grants, its members and its place as the default group go with it. */
    public Draft renameGroup(String from, String to) {
        if (from.equals(to)) {
            return draft;
        }
        Names.checkNew(draft.policy(), Link.group(to));
        checkFree(without(roles().groupNames(), from), to, "group");
        checkGroupUnlocked(from);
        checkGroupUnlocked(to);
        Draft renamed = withGroups(
                draft.withRename(Link.group(from), to),
                each -> each.withGroups(Ordered.renamed(each.groups(), from, to))
                        .withMatrix(Ordered.renamed(each.matrix(), from, to)));
        return roles().defaultGroup().equals(from) ? new Catalogue(renamed).setDefaultGroup(to) : renamed;
    }

    public Draft deleteGroup(String alias) {
        if (roles().defaultGroup().equals(alias)) {
            throw new StokerException(
                    "New users are put in " + alias + ", so registering would fail without it.",
                    "Make another group the default first.");
        }
        checkGroupUnlocked(alias);
        return withGroups(
                draft.withRename(Link.group(alias), null),
                each -> each.withGroups(Ordered.without(each.groups(), alias))
                        .withMatrix(Ordered.without(each.matrix(), alias)));
    }

    public Draft setDefaultGroup(String alias) {
        locks().check(Part.DEFAULT_GROUP, "");
        Names.checkAssignable(draft.policy(), Link.group(alias));
        return with(draft, roles().withDefaultGroup(alias));
    }

    public Draft addPermission(String name, String description) {
        Names.checkNew(draft.policy(), Link.grant(name));
        checkFree(roles().permissions().keySet(), name, "permission");
        return describePermission(name, description);
    }

    /** Declares the permission if it was not. */
    public Draft describePermission(String name, String description) {
        if (description.equals(roles().permissions().get(name))) {
            return draft;
        }
        locks().check(Part.PERMISSIONS, name);
        return with(draft, roles().withPermissions(Ordered.with(roles().permissions(), name, description)));
    }

    /** Every group and user that had it keeps it, also a group whose wildcard does not cover the new name. */
    public Draft renamePermission(String from, String to) {
        if (from.equals(to)) {
            return draft;
        }
        Names.checkNew(draft.policy(), Link.grant(to));
        checkFree(without(roles().permissions().keySet(), from), to, "permission");
        locks().check(Part.PERMISSIONS, from);
        locks().check(Part.PERMISSIONS, to);
        Roles renamed = replaceGrant(from, to).withPermissions(Ordered.renamed(roles().permissions(), from, to));
        List<Draft.Cell> throughWildcards = roles().matrix().keySet().stream()
                .filter(group -> roles().grantFor(group, from).isPresent())
                .map(group -> new Draft.Cell(group, to))
                .toList();
        return Toggles.set(
                with(draft.withRename(Link.grant(from), to), renamed),
                Link.Kind.GRANT,
                throughWildcards.stream()
                        .filter(cell -> renamed.grantFor(cell.group(), to).isEmpty())
                        .toList(),
                true);
    }

    public Draft deletePermission(String name) {
        locks().check(Part.PERMISSIONS, name);
        return with(
                draft.withRename(Link.grant(name), null),
                replaceGrant(name, null).withPermissions(Ordered.without(roles().permissions(), name)));
    }

    private Roles replaceGrant(String from, @Nullable String to) {
        // Grants that Stoker cannot see would keep the old name.
        locks().check(Part.MATRIX, "");
        Map<String, Set<String>> matrix = new LinkedHashMap<>(roles().matrix());
        matrix.replaceAll((group, grants) -> {
            if (!grants.contains(from)) {
                return grants;
            }
            locks().check(Part.MATRIX, group);
            return grants.stream()
                    .flatMap(grant -> Stream.ofNullable(grant.equals(from) ? to : grant))
                    .collect(Collectors.toCollection(LinkedHashSet::new));
        });
        return roles().withMatrix(matrix);
    }

    private void checkGroupUnlocked(String alias) {
        locks().check(Part.GROUPS, alias);
        locks().check(Part.MATRIX, alias);
    }

    private void checkFree(Set<String> taken, String name, String what) {
        Matching matching = roles().matching();
        if (taken.stream().map(matching::held).anyMatch(matching.held(name)::equals)) {
            throw new StokerException("There is already a " + what + " named " + name + ".", "Choose another name.");
        }
    }

    /** Permits 2 shares Myth:Auth's groups, so both matrices change. */
    private static Draft withGroups(Draft draft, UnaryOperator<Roles> change) {
        Policy policy =
                draft.policy().with(Link.Kind.GRANT, change.apply(draft.policy().roles()));
        boolean shared = policy.uses(AuthSystem.PERMITS_2) && policy.uses(AuthSystem.MYTH_AUTH);
        return draft.with(shared ? policy.with(Link.Kind.PERMIT, change.apply(policy.permits())) : policy);
    }

    private static Draft with(Draft draft, Roles changed) {
        return draft.with(draft.policy().with(Link.Kind.GRANT, changed));
    }

    private static Set<String> without(Set<String> names, String name) {
        return names.stream().filter(each -> !each.equals(name)).collect(Collectors.toSet());
    }

    private Roles roles() {
        return draft.policy().roles();
    }

    private Locks locks() {
        return draft.base().locks();
    }
}
