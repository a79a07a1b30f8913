package dev.stoker.data.rows;

import static java.util.Objects.requireNonNull;

import dev.stoker.connect.database.Database;
import dev.stoker.connect.database.settings.Driver;
import dev.stoker.core.StokerException;
import dev.stoker.core.paging.PageRequest;
import dev.stoker.data.relations.Join;
import dev.stoker.data.relations.Relation;
import dev.stoker.data.relations.Relations;
import dev.stoker.data.schema.Catalog;
import dev.stoker.data.schema.DataColumn;
import dev.stoker.data.schema.DataTable;
import dev.stoker.data.schema.Models;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.Record;
import org.jooq.Select;
import org.jooq.SortField;
import org.jooq.Table;
import org.jooq.impl.DSL;

/** Reads rows. Each method is one query, or joins the transaction that is under way. */
public final class Rows {
    /** How many characters of a value a list gets. */
    public static final int BRIEF = 200;
    /** How many a single record gets. */
    public static final int DETAILED = 100_000;

    public static final int WHOLE = 0;

    private final Database database;
    private final Catalog catalog;
    private final Models models;
    private final Relations relations;

    public Rows(Database database, Catalog catalog, Models models, Relations relations) {
        this.database = database;
        this.catalog = catalog;
        this.models = models;
        this.relations = relations;
    }

    public List<DataRow> page(RowQuery query, PageRequest request, int room) {
        return select(
                query.table(),
                where(query, request.search()),
                order(query.table(), request, false),
                request.offset(),
                request.limit(),
                room);
    }

    /** The same page, given the total: the server reads from the far end, and so need not pass every row before it. */
    public List<DataRow> pageFromEnd(RowQuery query, PageRequest request, long total, int room) {
        int size = (int) Math.min(request.limit(), total - request.offset());
        List<DataRow> rows = new ArrayList<>(select(
                query.table(),
                where(query, request.search()),
                order(query.table(), request, true),
                total - request.offset() - size,
                size,
                room));
        Collections.reverse(rows);
        return rows;
    }

    /** The rows that follow this one in the order of a primary key of one column. */
    public List<DataRow> after(DataRow last, RowQuery query, PageRequest request, int room) {
        TableSql sql = sql(query.table());
        String key = query.table().primaryKey().get(0);
        Condition later = sql.field(key).gt(sql.bind(key, last.get(key)));
        return select(
                query.table(),
                where(query, request.search()).and(later),
                List.of(sql.field(key).asc()),
                0,
                request.limit(),
                room);
    }

    public long count(RowQuery query, String search) {
        return database.read(sql -> sql.select(DSL.count().coerce(Long.class))
                .from(sql(query.table()).from())
                .where(where(query, search))
                .fetchSingle()
                .value1());
    }

    /** Deleted rows too. */
    public List<DataRow> find(DataTable table, List<String> columns, Collection<List<Value>> keys, int room) {
        return select(table, sql(table).in(columns, keys), List.of(), 0, Integer.MAX_VALUE, room);
    }

    /** The one row with this key, even if it is softly deleted. */
    public DataRow one(DataTable table, List<Value> key, int room) {
        if (table.key().isEmpty()) {
            throw new StokerException(
                    table.name() + " has no key, so a single row of it cannot be named.",
                    "Give the table a primary key.");
        }
        List<DataRow> found = select(table, sql(table).in(table.key(), List.of(key)), List.of(), 0, 2, room);
        if (found.size() != 1) {
            String named = String.join(", ", table.key()) + " "
                    + key.stream().map(Value::brief).collect(Collectors.joining(", "));
            throw found.isEmpty()
                    ? new StokerException(
                            table.name() + " has no row with " + named + ".",
                            "Check the key. The row may have been deleted.")
                    : new StokerException(
                            table.name() + " has several rows with " + named + ".", "Give the table a primary key.");
        }
        return found.get(0);
    }

    /**
     * What a relation leads to from each of these rows, in their order.
     *
     * @param most how many rows to read for each; 0 for all
     */
    public List<Related> related(List<DataRow> owners, Relation relation, int most, boolean withDeleted, int room) {
        Join join = relation.join();
        Join.Pivot pivot = join.pivot();
        DataTable target = catalog.table(join.related());
        DataTable linking = pivot == null ? target : catalog.table(pivot.table());
        List<String> links = pivot == null ? join.relatedColumns() : List.of(pivot.column());
        TableSql linkSql = sql(linking);
        List<List<Value>> keys =
                owners.stream().map(owner -> owner.get(join.columns())).toList();

        Projection projection = projection(target, room);
        List<Field<?>> fields = new ArrayList<>(projection.fields());
        int firstLink = fields.size();
        links.forEach(link -> fields.add(linkSql.readable(linking.column(link)).as("stoker_" + fields.size())));
        List<SortField<?>> order = order(target, PageRequest.first(0), false);
        boolean limited = most > 0 && !target.isUnique(pivot == null ? links : List.of());
        if (limited) {
            List<Field<Object>> partition = links.stream().map(linkSql::field).toList();
            fields.add(DSL.count().over().partitionBy(partition).as("stoker_count"));
            fields.add(
                    DSL.rowNumber().over().partitionBy(partition).orderBy(order).as("stoker_place"));
        }
        Table<?> from = sql(target).from();
        Condition linked = linkSql.in(links, keys);
        if (pivot != null) {
            // Under the pivot's own name, but with each pair once: PHP lets a link be stored twice.
            from = from.join(DSL.selectDistinct(linkSql.field(pivot.column()), linkSql.field(pivot.relatedColumn()))
                            .from(linkSql.from())
                            .where(linked)
                            .asTable(catalog.prefix() + pivot.table()))
                    .on(linkSql.joined(
                            pivot.relatedColumn(),
                            sql(target),
                            join.relatedColumns().get(0)));
            linked = DSL.noCondition();
        }
        var all = DSL.select(fields).from(from).where(linked, visible(target, withDeleted));
        Field<Object> place = DSL.field(DSL.name("stoker_place"));
        Select<Record> select = limited
                ? DSL.selectFrom(all.asTable("stoker_rows"))
                        .where(place.le(DSL.inline((Object) most)))
                        .orderBy(place)
                : all.orderBy(order);

        Map<List<String>, Related> found = new HashMap<>();
        Map<List<String>, List<Record>> groups = database.read(sql -> sql.fetch(select)).stream()
                .collect(Collectors.groupingBy(record -> linkSql.comparable(
                        links,
                        IntStream.range(0, links.size())
                                .mapToObj(part ->
                                        Projection.value(linking.column(links.get(part)), record.get(firstLink + part)))
                                .toList())));
        groups.forEach((key, records) -> found.put(
                key,
                new Related(
                        records.stream().map(projection::row).toList(),
                        limited ? records.get(0).get(firstLink + links.size(), long.class) : records.size())));
        return keys.stream()
                .map(key -> key.contains(Value.NULL)
                        ? Related.NONE
                        : found.getOrDefault(linkSql.comparable(links, key), Related.NONE))
                .toList();
    }

    /** The keys that a pivot holds for one row, whether or not their rows still exist. */
    public Set<Value> linkedKeys(DataRow owner, Join join) {
        Join.Pivot pivot = requireNonNull(join.pivot());
        DataTable table = catalog.table(pivot.table());
        DataColumn column = table.column(pivot.relatedColumn());
        return database
                .read(sql -> sql.select(sql(table).readable(column))
                        .from(sql(table).from())
                        .where(sql(table).in(List.of(pivot.column()), List.of(owner.get(join.columns()))))
                        .orderBy(sql(table).field(column.name()))
                        .fetch(record -> Projection.value(column, record.value1())))
                .stream()
                .filter(key -> !key.isNull())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private List<DataRow> select(
            DataTable table, Condition where, List<SortField<?>> order, long offset, int limit, int room) {
        Projection projection = projection(table, room);
        return database.read(sql -> sql.select(projection.fields())
                .from(sql(table).from())
                .where(where)
                .orderBy(order)
                .limit(DSL.inline(limit))
                .offset(DSL.inline(offset))
                .fetch(projection::row));
    }

    private Condition where(RowQuery query, String search) {
        TableSql sql = sql(query.table());
        RowQuery.Scope scope = query.scope();
        return DSL.and(query.filters().stream().map(sql::matching).toList())
                .and(sql.searching(search))
                .and(visible(query.table(), query.withDeleted()))
                .and(
                        scope == null
                                ? DSL.noCondition()
                                : within(sql, scope.owner(), scope.relation().join()));
    }

    private Condition within(TableSql target, DataRow owner, Join join) {
        List<List<Value>> key = List.of(owner.get(join.columns()));
        Join.Pivot pivot = join.pivot();
        if (pivot == null) {
            return target.in(join.relatedColumns(), key);
        }
        TableSql links = sql(catalog.table(pivot.table()));
        return DSL.exists(DSL.selectOne()
                .from(links.from())
                .where(
                        links.in(List.of(pivot.column()), key),
                        links.joined(
                                pivot.relatedColumn(),
                                target,
                                join.relatedColumns().get(0))));
    }

    private Condition visible(DataTable table, boolean withDeleted) {
        String deleted = models.of(table).deletedField();
        // On a MySQL date that is NOT NULL, IS NULL also matches the zero date, as it does for the model.
        return withDeleted || deleted.isEmpty()
                ? DSL.noCondition()
                : sql(table).field(deleted).isNull();
    }

    /** Ties are always broken, or rows could repeat and go missing from page to page. */
    private List<SortField<?>> order(DataTable table, PageRequest request, boolean reversed) {
        TableSql sql = sql(table);
        List<Field<Object>> fields = new ArrayList<>();
        if (!request.sortBy().isEmpty()) {
            fields.add(sql.ordered(table.column(request.sortBy())));
        }
        table.key().forEach(column -> fields.add(sql.field(column)));
        if (!table.isUnique(table.key())) {
            if (table.view() || catalog.driver() == Driver.MYSQL) {
                table.columns().forEach(column -> fields.add(sql.ordered(column)));
            } else {
                fields.add(sql.field(catalog.driver() == Driver.SQLITE ? "_rowid_" : "ctid"));
            }
        }
        return fields.stream()
                .distinct()
                .<SortField<?>>map(field -> request.descending() != reversed ? field.desc() : field.asc())
                .toList();
    }

    private Projection projection(DataTable table, int room) {
        Set<String> keys = new HashSet<>(table.key());
        relations
                .of(table.name())
                .forEach(relation -> keys.addAll(relation.join().columns()));
        return new Projection(sql(table), table, models.of(table).deletedField(), keys, room);
    }

    private TableSql sql(DataTable table) {
        return new TableSql(catalog, table);
    }
}
