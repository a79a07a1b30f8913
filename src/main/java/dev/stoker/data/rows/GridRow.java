package dev.stoker.data.rows;

import java.util.List;
import java.util.Map;

/** A row of the grid, with a glimpse of each relation that was asked for, by its name. */
public record GridRow(DataRow row, Map<String, Related> with) {

    /** What stays the same when the row is edited. */
    public List<Value> identity() {
        return row.table().isUnique(row.table().key()) ? row.key() : row.values();
    }
}
