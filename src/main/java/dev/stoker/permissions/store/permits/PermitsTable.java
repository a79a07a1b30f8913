package dev.stoker.permissions.store.permits;

import dev.stoker.connect.database.Database;
import dev.stoker.permissions.edit.Draft;
import dev.stoker.permissions.rules.AuthSystem;
import dev.stoker.permissions.rules.Link;
import dev.stoker.permissions.rules.Matching;
import dev.stoker.permissions.rules.Roles;
import dev.stoker.permissions.rules.Words;
import dev.stoker.permissions.rules.tables.Guards;
import dev.stoker.permissions.rules.tables.Verb;
import dev.stoker.permissions.store.RuleStore;
import dev.stoker.permissions.store.Writes;
import dev.stoker.permissions.store.myth.NamedRows;
import dev.stoker.permissions.users.LinkTable;
import dev.stoker.permissions.users.Sql;
import dev.stoker.php.value.Ascii;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.Record;
import org.jooq.Table;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/** The group rows of the {@code permits} table of Permits 2. One row may name both a user and a group. */
public final class PermitsTable implements RuleStore {
    private static final String TABLE = "permits";

    private final Database database;
    private final Table<Record> table;
    private final @Nullable NamedRows groups;
    private final Roles permits;
    private final long cacheSeconds;

    /** @param groups null where the database lacks Myth:Auth's group tables, so that no group permit can apply */
    public PermitsTable(Database database, @Nullable NamedRows groups, Guards guards, long cacheSeconds) {
        Sql.requireTable(database, TABLE, "name", AuthSystem.PERMITS_2);
        this.database = database;
        this.table = database.table(TABLE);
        this.groups = groups;
        this.cacheSeconds = cacheSeconds;
        Map<String, Set<String>> matrix = new LinkedHashMap<>();
        Map<Long, String> names = groups == null ? Map.of() : groups.names();
        Sql.each(
                database,
                sql -> sql.select(Sql.GROUP_ID, Sql.NAME)
                        .from(table)
                        .where(Sql.GROUP_ID.isNotNull())
                        .orderBy(Sql.ID),
                row -> {
                    String group = names.get(row.getLong(1));
                    if (group != null) {
                        matrix.computeIfAbsent(group, unused -> new LinkedHashSet<>())
                                .add(row.getString(2));
                    }
                });
        Map<String, String> meanings = new LinkedHashMap<>();
        for (Guards.Target target : guards.targets()) {
            Verb verb = target.verb();
            String what = verb == Verb.ADMIN
                    ? "Every verb on "
                    : verb == Verb.UPDATE
                            ? "Update and delete "
                            : Ascii.upper(verb.word()).charAt(0) + verb.word().substring(1) + " ";
            if (verb != Verb.DELETE) {
                meanings.put(
                        verb.permit(target.table().table()),
                        what + target.table().table());
            }
        }
        permits = new Roles(
                ignoresCase() ? Matching.IGNORING_CASE : Matching.EXACT,
                "",
                groups == null ? Map.of() : groups.asGroups(),
                meanings,
                matrix,
                Map.of());
    }

    /** Permits compares in SQL, so the column's collation decides. */
    private boolean ignoresCase() {
        Field<String> upper = DSL.upper(Sql.NAME);
        Field<String> lower = DSL.lower(Sql.NAME);
        return database.read(sql -> sql.fetchExists(
                table,
                Sql.NAME
                        .eq(upper)
                        .and(Sql.NAME.eq(lower))
                        .and(Sql.exact(database, upper).ne(Sql.exact(database, lower)))));
    }

    public Roles permits() {
        return permits;
    }

    public LinkTable link() {
        return new LinkTable(Link.Kind.PERMIT, database, TABLE, "name", null);
    }

    @Override
    public Map<String, Object> stamps() {
        return Map.of("The table " + table.getName(), permits.matrix());
    }

    @Override
    public void plan(Draft draft, Writes writes) {
        NamedRows known = groups;
        if (known != null) {
            if (!known.deleted(draft).isEmpty()) {
                release(database, table, Sql.GROUP_ID, Sql.in(Sql.GROUP_ID, known.deleted(draft)), writes);
            }
            Field<String> now = Sql.now(database);
            draft.forEachChangedCell(Link.Kind.PERMIT, (cell, granted) -> {
                if (granted) {
                    writes.add(
                            database,
                            table,
                            DSL.insertInto(table)
                                    .set(Sql.NAME, cell.permission())
                                    .set(Sql.GROUP_ID, known.id(cell.group(), draft))
                                    .set(Sql.text("created_at"), now)
                                    .set(Sql.text("updated_at"), now));
                } else {
                    release(
                            database,
                            table,
                            Sql.GROUP_ID,
                            known.pointingAt(Sql.GROUP_ID, cell.group(), draft).and(link().holding(cell.permission())),
                            writes);
                }
            });
        }
        if (cacheSeconds > 0
                && (!draft.users().isEmpty()
                        || !draft.policy().permits().matrix().equals(permits.matrix()))) {
            writes.note(
                    "Permits caches a granted permit and renews it on every use, so a revoked one works until it has been unused for "
                            + Words.count(cacheSeconds, "second") + ". Run php spark cache:clear after revoking.");
        }
    }

    /** Takes permits from the user or group in this column. A row that also names the other stays for them. */
    public static void release(
            Database database, Table<Record> table, Field<Long> holder, Condition rows, Writes writes) {
        Field<Long> other = holder.equals(Sql.USER_ID) ? Sql.GROUP_ID : Sql.USER_ID;
        writes.add(database, table, DSL.deleteFrom(table).where(rows).and(other.isNull()));
        writes.add(
                database,
                table,
                DSL.update(table)
                        .setNull(holder)
                        .set(Sql.text("updated_at"), Sql.now(database))
                        .where(rows));
    }
}
