package dev.stoker.permissions.users;

import dev.stoker.connect.database.Database;
import dev.stoker.permissions.rules.Link;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.Record;
import org.jooq.Table;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/**
 * A table that gives users groups, grants or permits.
 *
 * @param column holds the name, or under Myth:Auth the id of a row that has the name
 * @param names those names by id; null where the column holds the name itself
 */
public record LinkTable(
        Link.Kind kind,
        Database database,
        String table,
        String column,
        @Nullable Map<Long, String> names) {
    /** What to do with one row. */
    interface Reader {
        void read(long user, Link link);
    }

    public Table<Record> sqlTable() {
        return database.table(table);
    }

    /** The rows for a stored name. */
    public Condition holding(String name) {
        return names == null
                ? Sql.exact(database, Sql.text(column)).eq(name)
                : Sql.in(Sql.number(column), idsOf(names, name));
    }

    public static List<Long> idsOf(Map<Long, String> names, String name) {
        return names.entrySet().stream()
                .filter(entry -> entry.getValue().equals(name))
                .map(Map.Entry::getKey)
                .toList();
    }

    void read(Condition users, Reader reader) {
        Map<String, Optional<Link>> links = new HashMap<>();
        Sql.each(
                database,
                sql -> sql.select(Sql.USER_ID, Sql.text(column))
                        .from(sqlTable())
                        .where(users)
                        .and(Sql.USER_ID.isNotNull()),
                row -> {
                    Optional<Link> link = links.computeIfAbsent(row.getString(2), this::link);
                    if (link.isPresent()) {
                        reader.read(row.getLong(1), link.get());
                    }
                });
    }

    /** How many of these users hold each link. */
    Map<Link, Integer> count(Condition users) {
        Field<String> value = Sql.text(column);
        Map<Link, Integer> counts = new TreeMap<>(Comparator.comparing(Link::name));
        Sql.each(
                database,
                sql -> sql.select(DSL.min(value), DSL.countDistinct(Sql.USER_ID))
                        .from(sqlTable())
                        .where(users)
                        .and(Sql.USER_ID.isNotNull())
                        .groupBy(names == null ? Sql.exact(database, value) : value),
                row -> {
                    int holders = row.getInt(2);
                    link(row.getString(1)).ifPresent(link -> counts.merge(link, holders, Integer::sum));
                });
        return counts;
    }

    private Optional<Link> link(@Nullable String value) {
        return Optional.ofNullable(value)
                .map(stored -> names == null ? stored : names.get(Long.valueOf(stored)))
                .map(name -> new Link(kind, name));
    }
}
