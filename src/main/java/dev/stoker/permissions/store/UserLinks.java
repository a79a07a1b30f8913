package dev.stoker.permissions.store;

import dev.stoker.permissions.edit.Draft;
import dev.stoker.permissions.edit.Rename;
import dev.stoker.permissions.rules.Link;
import dev.stoker.permissions.store.myth.NamedRows;
import dev.stoker.permissions.store.permits.PermitsTable;
import dev.stoker.permissions.users.Accounts;
import dev.stoker.permissions.users.LinkTable;
import dev.stoker.permissions.users.Sql;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.Record;
import org.jooq.Table;
import org.jooq.impl.DSL;

/**
 * Plans the changes to the users' own rows. Each statement is safe to run on rows that changed meanwhile: a user who
 * registered since the preview is carried along by a rename, and a link that exists is not added twice.
 *
 * @param named the tables of Myth:Auth that link tables point at, by kind
 */
record UserLinks(Accounts accounts, Map<Link.Kind, NamedRows> named) {
    void plan(Draft draft, Writes writes) {
        for (Rename rename : draft.renames()) {
            LinkTable links = table(rename.from().kind());
            if (!named.containsKey(links.kind())) {
                Table<Record> table = links.sqlTable();
                Condition rows = links.holding(rename.from().name());
                writes.add(
                        links.database(),
                        table,
                        rename.to() == null
                                ? DSL.deleteFrom(table).where(rows)
                                : DSL.update(table)
                                        .set(Sql.text(links.column()), rename.to())
                                        .where(rows));
            }
            if (rename.to() != null) {
                writes.note("Code and route filters that name " + rename.from().name() + " must be changed to "
                        + rename.to() + ". Stoker does not edit them.");
            }
        }
        draft.users().forEach((link, changes) -> {
            Map<Boolean, List<Long>> users = changes.keySet().stream()
                    .collect(Collectors.partitioningBy(user -> changes.getOrDefault(user, false)));
            Sql.chunks(users.getOrDefault(false, List.of())).forEach(ids -> take(link, ids, draft, writes));
            Sql.chunks(users.getOrDefault(true, List.of())).forEach(ids -> give(link, ids, draft, writes));
        });
    }

    private void take(Link link, List<Long> users, Draft draft, Writes writes) {
        LinkTable links = table(link.kind());
        Condition rows = holding(link, draft).and(Sql.in(Sql.USER_ID, users));
        if (link.kind() == Link.Kind.PERMIT) {
            PermitsTable.release(links.database(), links.sqlTable(), Sql.USER_ID, rows, writes);
        } else {
            writes.add(
                    links.database(),
                    links.sqlTable(),
                    DSL.deleteFrom(links.sqlTable()).where(rows));
        }
    }

    private void give(Link link, List<Long> users, Draft draft, Writes writes) {
        LinkTable links = table(link.kind());
        NamedRows names = named.get(link.kind());
        Map<Field<?>, Field<?>> values = new LinkedHashMap<>();
        values.put(Sql.USER_ID, Sql.ID);
        values.put(Sql.text(links.column()), names == null ? DSL.val(link.name()) : names.id(link.name(), draft));
        Set<String> columns = Sql.columns(links.database(), links.table());
        Stream.of("created_at", "updated_at")
                .filter(columns::contains)
                .forEach(column -> values.put(Sql.text(column), Sql.now(links.database())));
        writes.add(
                links.database(),
                links.sqlTable(),
                DSL.insertInto(links.sqlTable(), List.copyOf(values.keySet()))
                        .select(DSL.select(List.copyOf(values.values()))
                                .from(accounts.sqlTable())
                                .where(Sql.in(Sql.ID, users))
                                .and(Sql.ID.notIn(DSL.select(Sql.USER_ID)
                                        .from(links.sqlTable())
                                        .where(holding(link, draft))
                                        .and(Sql.USER_ID.isNotNull())))));
    }

    private Condition holding(Link link, Draft draft) {
        LinkTable links = table(link.kind());
        NamedRows names = named.get(link.kind());
        return names == null
                ? links.holding(link.name())
                : names.pointingAt(Sql.number(links.column()), link.name(), draft);
    }

    private LinkTable table(Link.Kind kind) {
        return accounts.linkTable(kind).orElseThrow();
    }
}
