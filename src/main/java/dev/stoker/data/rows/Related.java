package dev.stoker.data.rows;

import java.util.List;

/** The first of the rows that a relation leads to from one row, and how many there are in all. */
public record Related(List<DataRow> rows, long count) {
    public static final Related NONE = new Related(List.of(), 0);
}
