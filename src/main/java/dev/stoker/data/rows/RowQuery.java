package dev.stoker.data.rows;

import dev.stoker.data.relations.Relation;
import dev.stoker.data.schema.DataTable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which rows of a table are wanted.
 *
 * @param withDeleted also the softly deleted ones, here and in related tables
 */
public record RowQuery(
        DataTable table, List<Filter> filters, @Nullable Scope scope, boolean withDeleted) {

    /** Only the rows that a relation leads to from one row. */
    public record Scope(DataRow owner, Relation relation) {}

    public static RowQuery of(DataTable table) {
        return new RowQuery(table, List.of(), null, false);
    }

    public RowQuery filtered(List<Filter> others) {
        others.forEach(filter -> filter.check(table));
        return new RowQuery(table, List.copyOf(others), scope, withDeleted);
    }

    public RowQuery within(@Nullable Scope other) {
        return new RowQuery(table, filters, other, withDeleted);
    }

    public RowQuery showingDeleted(boolean shown) {
        return new RowQuery(table, filters, scope, shown);
    }
}
