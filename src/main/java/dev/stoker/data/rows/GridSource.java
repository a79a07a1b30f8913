package dev.stoker.data.rows;

import dev.stoker.connect.database.Database;
import dev.stoker.core.Progress;
import dev.stoker.core.paging.Page;
import dev.stoker.core.paging.PageRequest;
import dev.stoker.core.paging.PageSource;
import dev.stoker.data.relations.Relation;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The pages of one query: one statement for the rows and one for each relation. Counting is apart, and comes later. */
public final class GridSource implements PageSource<GridRow> {
    /** How many related rows a cell names. */
    private static final int GLIMPSE = 3;
    /** Up to here skipping rows is cheap, and stays exact when rows were added since they were counted. */
    private static final long NEAR_START = 5000;

    private final Database database;
    private final Rows rows;
    private final RowQuery query;
    private final List<Relation> with;
    private final Map<String, Long> totals = new ConcurrentHashMap<>();

    public GridSource(Database database, Rows rows, RowQuery query, List<Relation> with) {
        this.database = database;
        this.rows = rows;
        this.query = query;
        this.with = with;
    }

    @Override
    public Page<GridRow> page(PageRequest request) {
        return page(request, Progress.NONE);
    }

    @Override
    public Page<GridRow> page(PageRequest request, Progress progress) {
        long total = totals.getOrDefault(request.search(), Page.UNCOUNTED);
        boolean nearEnd = request.offset() > Math.max(NEAR_START, total / 2) && request.offset() < total;
        return database.read(progress, sql -> {
            List<DataRow> page = nearEnd
                    ? rows.pageFromEnd(query, request, total, Rows.BRIEF)
                    : rows.page(query, request, Rows.BRIEF);
            List<GridRow> grid =
                    page.stream().map(row -> new GridRow(row, new HashMap<>())).toList();
            for (Relation relation : with) {
                Iterator<Related> related = rows.related(page, relation, GLIMPSE, query.withDeleted(), Rows.BRIEF)
                        .iterator();
                grid.forEach(row -> row.with().put(relation.name(), related.next()));
            }
            return new Page<>(grid, Page.UNCOUNTED);
        });
    }

    @Override
    public long count(PageRequest request, Progress progress) {
        long total = database.read(progress, sql -> rows.count(query, request.search()));
        totals.put(request.search(), total);
        return total;
    }
}
