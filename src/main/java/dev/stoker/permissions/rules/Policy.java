package dev.stoker.permissions.rules;

import dev.stoker.permissions.rules.tables.Guards;
import java.util.Set;

/**
 * Every rule of a project, without its users.
 *
 * @param roles of Shield or Myth:Auth
 * @param permits the group permits of Permits 2
 */
public record Policy(Set<AuthSystem> systems, Roles roles, Roles permits, Guards guards) {
    public boolean uses(AuthSystem system) {
        return systems.contains(system);
    }

    public boolean hasRoles() {
        return uses(AuthSystem.SHIELD) || uses(AuthSystem.MYTH_AUTH);
    }

    /** The matrix whose grants users can also hold directly, as links of this kind. */
    public Roles matrixOf(Link.Kind kind) {
        return kind == Link.Kind.PERMIT ? permits : roles;
    }

    /** The kind of grant that overrides a table's settings. */
    public Link.Kind overridingKind() {
        return guards.usesModes() ? Link.Kind.PERMIT : Link.Kind.GRANT;
    }

    /** The names that a matrix declares or holds, and those that Permits looks for in it. */
    public Set<String> names(Link.Kind kind) {
        Roles matrix = matrixOf(kind);
        if (kind == Link.Kind.GROUP) {
            Set<String> groups = roles.groupNames();
            groups.addAll(permits.groupNames());
            return groups;
        }
        Set<String> names = matrix.permissionNames();
        if (kind == Link.Kind.GRANT && guards.usesLevels()) {
            guards.explicitNames().forEach(name -> names.add(matrix.matching().asked(name)));
        }
        return names;
    }

    public Policy with(Link.Kind kind, Roles changed) {
        return kind == Link.Kind.PERMIT
                ? new Policy(systems, roles, changed, guards)
                : new Policy(systems, changed, permits, guards);
    }

    public Policy with(Guards changed) {
        return new Policy(systems, roles, permits, changed);
    }
}
