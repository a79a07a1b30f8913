package dev.stoker.data.edit;

import static java.util.Objects.requireNonNull;

import dev.stoker.core.ChangedSinceReadException;
import dev.stoker.core.StokerException;
import dev.stoker.data.DataBrowser;
import dev.stoker.data.relations.Join;
import dev.stoker.data.relations.Relation;
import dev.stoker.data.rows.DataRow;
import dev.stoker.data.rows.Rows;
import dev.stoker.data.rows.TableSql;
import dev.stoker.data.rows.Value;
import dev.stoker.data.schema.DataColumn;
import dev.stoker.data.schema.DataTable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jooq.Field;
import org.jooq.Query;
import org.jooq.impl.DSL;

/** A planned change to one row's many-to-many links. Links that stay are not touched, so their other columns survive. */
public final class LinkEdit {
    /** Above this the statements would outgrow what the databases accept. */
    public static final int MOST_LINKS = 10_000;

    private final DataBrowser data;
    private final DataRow owner;
    private final Relation relation;
    private final Join.Pivot pivot;
    private final DataTable target;
    private final Set<Value> before;
    private final List<Link> added;
    private final List<Link> removed;
    private final List<Query> statements = new ArrayList<>();
    private final String sql;

    /** The related row's key, and what a person would call that row. */
    public record Link(Value key, String label) {}

    /** The keys that are linked now, including those of deleted rows. */
    public static Set<Value> current(DataBrowser data, DataRow owner, Relation relation) {
        if (relation.join().pivot() == null) {
            throw new StokerException(
                    relation.name() + " is a " + relation.type().phpName() + " relation, which has no links.",
                    "Edit the field that holds the key instead.");
        }
        return data.rows().linkedKeys(owner, relation.join());
    }

    /** The keys that are not among the others, each once, compared as the database compares them. */
    public static List<Value> without(
            DataBrowser data, Relation relation, Collection<Value> keys, Collection<Value> others) {
        TableSql target = new TableSql(data.catalog(), data.catalog().table(relation.related()));
        Function<Value, List<String>> comparable =
                key -> target.comparable(relation.join().relatedColumns(), List.of(key));
        Set<List<String>> seen = others.stream().map(comparable).collect(Collectors.toCollection(HashSet::new));
        return keys.stream().filter(key -> seen.add(comparable.apply(key))).toList();
    }

    /** Plans the way from the links that were read to those that are wanted, and writes nothing. */
    public LinkEdit(DataBrowser data, DataRow owner, Relation relation, Set<Value> before, Collection<Value> wanted) {
        this.data = data;
        this.owner = owner;
        this.relation = relation;
        this.before = Set.copyOf(before);
        pivot = requireNonNull(relation.join().pivot());
        target = data.catalog().table(relation.related());
        DataTable table = data.catalog().table(pivot.table());
        Writing.checkWritable(table);
        removed = describe(without(data, relation, before, wanted), false);
        added = describe(without(data, relation, wanted, before), true);

        TableSql links = new TableSql(data.catalog(), table);
        List<Value> own = owner.get(relation.join().columns());
        if (!removed.isEmpty()) {
            // By every spelling that the pivot holds of these keys.
            Set<List<String>> kept = wanted.stream().map(this::comparable).collect(Collectors.toSet());
            statements.add(DSL.deleteFrom(links.from())
                    .where(links.in(List.of(pivot.column()), List.of(own)))
                    .and(links.in(
                            List.of(pivot.relatedColumn()),
                            before.stream()
                                    .filter(key -> !kept.contains(comparable(key)))
                                    .map(List::of)
                                    .toList())));
        }
        for (Link link : added) {
            statements.add(DSL.insertInto(links.from()).set(newLink(table, links, own.get(0), link.key())));
        }
        sql = Writing.render(data.database(), statements, own);
    }

    public List<Link> added() {
        return added;
    }

    public List<Link> removed() {
        return removed;
    }

    public boolean isEmpty() {
        return statements.isEmpty();
    }

    public String sql() {
        return sql;
    }

    public String summary() {
        return "Change the " + relation.name() + " of " + owner.reference() + ": " + added.size() + " linked, "
                + removed.size() + " unlinked";
    }

    /** In one transaction, and only while the links and their rows are as they were read. */
    public void apply() {
        if (isEmpty()) {
            return;
        }
        data.database().write(summary(), context -> {
            Join join = relation.join();
            if (!current(data, owner, relation).equals(before)
                    || data.rows()
                            .find(owner.table(), join.columns(), List.of(owner.get(join.columns())), Rows.BRIEF)
                            .isEmpty()) {
                throw new ChangedSinceReadException("The list of " + relation.name() + " of " + owner.reference());
            }
            describe(added.stream().map(Link::key).toList(), true);
            return statements.stream().mapToInt(context::execute).sum();
        });
    }

    private Map<Field<?>, Field<?>> newLink(DataTable table, TableSql links, Value own, Value other) {
        if (own.isNull()) {
            throw new StokerException(
                    "This row has no " + relation.join().columns().get(0) + " to link by.", "Give it one first.");
        }
        Map<String, Value> values = new LinkedHashMap<>();
        values.put(pivot.column(), own);
        values.put(pivot.relatedColumn(), other);
        for (DataColumn column : table.columns()) {
            if (column.required() && !values.containsKey(column.name())) {
                if (column.kind() != DataColumn.Kind.DATE || !column.name().matches("(created|updated)_at")) {
                    throw new StokerException(
                            "A link in " + table.name() + " also needs a value for " + column.name() + ".",
                            "Add it through the application, or give that column a default.");
                }
                values.put(
                        column.name(), Value.of(Value.Kind.TEXT, data.database().now()));
            }
        }
        Map<Field<?>, Field<?>> fields = new LinkedHashMap<>();
        values.forEach((column, value) -> fields.put(Writing.target(column), links.bind(column, value)));
        return fields;
    }

    private List<Link> describe(List<Value> keys, boolean mustExist) {
        if (keys.size() > MOST_LINKS) {
            throw new StokerException(
                    "That would change more than " + MOST_LINKS + " links.", "Do it in several steps.");
        }
        List<String> columns = relation.join().relatedColumns();
        Map<List<String>, DataRow> found = new HashMap<>();
        data.rows()
                .find(target, columns, keys.stream().map(List::of).toList(), Rows.BRIEF)
                .forEach(row -> found.put(comparable(row.get(columns.get(0))), row));
        List<Link> links = new ArrayList<>();
        for (Value key : keys) {
            DataRow row = found.get(comparable(key));
            if (row == null && mustExist) {
                throw new StokerException(
                        target.name() + " has no row with " + columns.get(0) + " " + key.brief() + ".",
                        "Link only rows that exist.");
            }
            links.add(
                    row == null
                            ? new Link(key, "#" + key.brief() + " (no such row)")
                            : new Link(row.get(columns.get(0)), row.label() + (row.deleted() ? " (deleted)" : "")));
        }
        return List.copyOf(links);
    }

    private List<String> comparable(Value key) {
        return new TableSql(data.catalog(), target).comparable(relation.join().relatedColumns(), List.of(key));
    }
}
