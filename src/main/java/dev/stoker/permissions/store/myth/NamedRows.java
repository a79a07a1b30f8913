package dev.stoker.permissions.store.myth;

import dev.stoker.connect.database.Database;
import dev.stoker.permissions.edit.Draft;
import dev.stoker.permissions.edit.Rename;
import dev.stoker.permissions.rules.Link;
import dev.stoker.permissions.rules.Roles;
import dev.stoker.permissions.store.Writes;
import dev.stoker.permissions.users.Sql;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.Record;
import org.jooq.Table;
import org.jooq.impl.DSL;

/**
 * {@code auth_groups} or {@code auth_permissions} of Myth:Auth, whose rows are known by name in Stoker and by id in
 * the link tables.
 */
public record NamedRows(
        Link.Kind kind, Database database, String table, Map<Long, String> names, Map<String, String> descriptions) {
    private static final Field<String> DESCRIPTION = Sql.text("description");

    /** Nothing keeps names unique. Permissions of one name act as one; a second group of a name has its id added. */
    public static NamedRows read(Link.Kind kind, Database database, String table) {
        Map<Long, String> names = new LinkedHashMap<>();
        Map<String, String> descriptions = new LinkedHashMap<>();
        Field<String> description = Sql.columns(database, table).contains("description") ? DESCRIPTION : DSL.inline("");
        Sql.each(
                database,
                sql -> sql.select(Sql.ID, Sql.NAME, description)
                        .from(database.table(table))
                        .orderBy(Sql.ID),
                row -> {
                    String stored = Objects.requireNonNullElse(row.getString(2), "");
                    String name = kind == Link.Kind.GROUP && descriptions.containsKey(stored)
                            ? stored + " #" + row.getLong(1)
                            : stored;
                    names.put(row.getLong(1), name);
                    descriptions.putIfAbsent(name, Objects.requireNonNullElse(row.getString(3), ""));
                });
        return new NamedRows(kind, database, table, names, descriptions);
    }

    public Map<String, Roles.Group> asGroups() {
        Map<String, Roles.Group> groups = new LinkedHashMap<>();
        descriptions.forEach((name, description) -> groups.put(name, new Roles.Group("", description)));
        return groups;
    }

    /** The ids of the stored rows that the draft deletes. */
    public List<Long> deleted(Draft draft) {
        return names.keySet().stream()
                .filter(id -> presentName(id, draft).isEmpty())
                .toList();
    }

    /** The rows of a link table that point at a name of the draft. */
    public Condition pointingAt(Field<Long> column, String name, Draft draft) {
        return idsOf(name, draft).isEmpty() ? column.eq(id(name, draft)) : Sql.in(column, idsOf(name, draft));
    }

    /** A row that the draft adds has no id until its statement has run. */
    public Field<Long> id(String name, Draft draft) {
        return idsOf(name, draft).stream()
                .findFirst()
                .<Field<Long>>map(DSL::inline)
                .orElseGet(() -> DSL.field(DSL.select(DSL.max(Sql.ID))
                        .from(database.table(table))
                        .where(Sql.exact(database, Sql.NAME).eq(name))));
    }

    /** Deletes, renames, describes and adds rows. The rows that point at deleted ones must be gone already. */
    public void plan(Map<String, String> wanted, Draft draft, Writes writes) {
        Table<Record> rows = database.table(table);
        if (!deleted(draft).isEmpty()) {
            writes.add(database, rows, DSL.deleteFrom(rows).where(Sql.in(Sql.ID, deleted(draft))));
        }
        Map<String, String> added = new LinkedHashMap<>(wanted);
        names.forEach((id, stored) -> presentName(id, draft).ifPresent(name -> {
            added.remove(name);
            Map<Field<?>, Object> changes = new LinkedHashMap<>();
            if (!name.equals(stored)) {
                changes.put(Sql.NAME, name);
            }
            if (!Objects.equals(wanted.get(name), descriptions.get(stored))) {
                changes.put(DESCRIPTION, wanted.getOrDefault(name, ""));
            }
            if (!changes.isEmpty()) {
                writes.add(database, rows, DSL.update(rows).set(changes).where(Sql.ID.eq(id)));
            }
        }));
        added.forEach((name, description) -> writes.add(
                database, rows, DSL.insertInto(rows).set(Sql.NAME, name).set(DESCRIPTION, description)));
    }

    private List<Long> idsOf(String name, Draft draft) {
        return names.keySet().stream()
                .filter(id -> presentName(id, draft).equals(Optional.of(name)))
                .toList();
    }

    private Optional<String> presentName(long id, Draft draft) {
        return Rename.follow(draft.renames(), new Link(kind, Objects.requireNonNull(names.get(id))))
                .map(Link::name);
    }
}
