package dev.stoker.permissions.store.myth;

import dev.stoker.connect.Session;
import dev.stoker.connect.database.Database;
import dev.stoker.permissions.edit.Draft;
import dev.stoker.permissions.edit.Locks;
import dev.stoker.permissions.edit.Part;
import dev.stoker.permissions.rules.AuthSystem;
import dev.stoker.permissions.rules.Link;
import dev.stoker.permissions.rules.Matching;
import dev.stoker.permissions.rules.Roles;
import dev.stoker.permissions.store.ClassFiles;
import dev.stoker.permissions.store.RuleStore;
import dev.stoker.permissions.store.Writes;
import dev.stoker.permissions.users.LinkTable;
import dev.stoker.permissions.users.Sql;
import dev.stoker.php.value.Casts;
import dev.stoker.php.value.PhpValue;
import dev.stoker.project.config.ConfigValue;
import dev.stoker.project.config.Configuration;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jooq.Field;
import org.jooq.Record;
import org.jooq.Table;
import org.jooq.impl.DSL;

/** Myth:Auth's groups, permissions and group grants, which are all in the database. */
public final class MythStore implements RuleStore {
    public static final String GROUPS = "auth_groups";
    public static final String MEMBERS = "auth_groups_users";
    private static final String PERMISSIONS = "auth_permissions";
    private static final String GROUP_GRANTS = "auth_groups_permissions";
    private static final String USER_GRANTS = "auth_users_permissions";
    private static final String DEFAULT_GROUP = "defaultUserGroup";
    private static final Field<Long> PERMISSION_ID = Sql.number("permission_id");

    private final Database database;
    private final ClassFiles files;
    private final ConfigValue defaultGroup;
    private final NamedRows groups;
    private final NamedRows permissions;
    private final Roles roles;

    public MythStore(Session session, Configuration config) {
        database = session.database();
        files = new ClassFiles(session.project(), config);
        defaultGroup = config.get("Auth", DEFAULT_GROUP);
        Map.of(
                        GROUPS,
                        "name",
                        PERMISSIONS,
                        "name",
                        MEMBERS,
                        "group_id",
                        GROUP_GRANTS,
                        "permission_id",
                        USER_GRANTS,
                        "permission_id")
                .forEach((table, column) -> Sql.requireTable(database, table, column, AuthSystem.MYTH_AUTH));
        groups = NamedRows.read(Link.Kind.GROUP, database, GROUPS);
        permissions = NamedRows.read(Link.Kind.GRANT, database, PERMISSIONS);
        Map<String, Set<String>> matrix = new LinkedHashMap<>();
        Sql.each(
                database,
                sql -> sql.select(Sql.GROUP_ID, PERMISSION_ID)
                        .from(database.table(GROUP_GRANTS))
                        .orderBy(Sql.GROUP_ID, PERMISSION_ID),
                row -> {
                    String group = groups.names().get(row.getLong(1));
                    String permission = permissions.names().get(row.getLong(2));
                    if (group != null && permission != null) {
                        matrix.computeIfAbsent(group, unused -> new LinkedHashSet<>())
                                .add(permission);
                    }
                });
        roles = new Roles(
                Matching.IGNORING_CASE,
                Casts.toText(defaultGroup.value()).orElse(""),
                groups.asGroups(),
                permissions.descriptions(),
                matrix,
                Map.of());
    }

    public Roles roles() {
        return roles;
    }

    public NamedRows groups() {
        return groups;
    }

    public NamedRows permissions() {
        return permissions;
    }

    public List<LinkTable> links() {
        return List.of(
                new LinkTable(Link.Kind.GROUP, database, MEMBERS, "group_id", groups.names()),
                new LinkTable(Link.Kind.GRANT, database, USER_GRANTS, "permission_id", permissions.names()));
    }

    @Override
    public Map<String, Object> stamps() {
        return Map.of(
                "Myth:Auth's list of groups and permissions",
                List.of(groups, permissions),
                "The table " + GROUP_GRANTS,
                roles.matrix());
    }

    @Override
    public Locks locks() {
        return defaultGroup
                .unknown()
                .map(unknown -> "cannot be evaluated: " + unknown.explanation())
                .or(() -> files.ownOverride(defaultGroup))
                .map(why -> Locks.NONE.with(Part.DEFAULT_GROUP, "", "$" + DEFAULT_GROUP + " " + why + "."))
                .orElse(Locks.NONE);
    }

    @Override
    public void plan(Draft draft, Writes writes) {
        Roles wanted = draft.policy().roles();
        // SQLite does not cascade unless foreign keys are switched on.
        unlink(List.of(MEMBERS, GROUP_GRANTS), Sql.GROUP_ID, groups.deleted(draft), writes);
        unlink(List.of(USER_GRANTS, GROUP_GRANTS), PERMISSION_ID, permissions.deleted(draft), writes);
        Map<String, String> descriptions = new LinkedHashMap<>();
        wanted.groups().forEach((name, group) -> descriptions.put(name, group.description()));
        groups.plan(descriptions, draft, writes);
        permissions.plan(wanted.permissions(), draft, writes);
        Table<Record> grants = database.table(GROUP_GRANTS);
        draft.forEachChangedCell(
                Link.Kind.GRANT,
                (cell, granted) -> writes.add(
                        database,
                        grants,
                        granted
                                ? DSL.insertInto(grants)
                                        .set(Sql.GROUP_ID, groups.id(cell.group(), draft))
                                        .set(PERMISSION_ID, permissions.id(cell.permission(), draft))
                                : DSL.deleteFrom(grants)
                                        .where(groups.pointingAt(Sql.GROUP_ID, cell.group(), draft))
                                        .and(permissions.pointingAt(PERMISSION_ID, cell.permission(), draft))));
        if (!wanted.defaultGroup().equals(roles.defaultGroup())) {
            writes.add(files.editConfig(
                    "Auth", editor -> editor.set(List.of(DEFAULT_GROUP), PhpValue.of(wanted.defaultGroup()))));
        }
        if (!wanted.matrix().equals(roles.matrix())
                || !draft.users().isEmpty()
                || !draft.renames().isEmpty()) {
            writes.note(
                    "Myth:Auth caches each user's groups and permissions for 5 minutes. php spark cache:clear ends the wait.");
        }
    }

    private void unlink(List<String> tables, Field<Long> column, List<Long> ids, Writes writes) {
        if (!ids.isEmpty()) {
            tables.stream()
                    .map(database::table)
                    .forEach(table ->
                            writes.add(database, table, DSL.deleteFrom(table).where(Sql.in(column, ids))));
        }
    }
}
