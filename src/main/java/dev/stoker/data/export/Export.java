package dev.stoker.data.export;

import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import dev.stoker.core.csv.CsvOutput;
import dev.stoker.core.csv.ExportFile;
import dev.stoker.core.paging.PageRequest;
import dev.stoker.data.DataBrowser;
import dev.stoker.data.rows.DataRow;
import dev.stoker.data.rows.RowQuery;
import dev.stoker.data.rows.Rows;
import dev.stoker.data.rows.Value;
import dev.stoker.data.schema.DataTable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/**
 * Every row of a query with its relations, from one snapshot of the database and in constant memory.
 *
 * @param order its search and its sorting are used
 */
public record Export(DataBrowser data, RowQuery query, PageRequest order, List<With> with) {
    private static final int BATCH = 2000;

    public enum Format {
        CSV,
        JSON
    }

    /** Whole or not at all. Returns the number of rows. */
    public long save(Path file, Format format, Progress progress) {
        AtomicLong count = new AtomicLong();
        if (format == Format.CSV) {
            CsvOutput.save(file, csv -> count.set(writeCsv(csv, progress)));
        } else {
            ExportFile.write(file, out -> count.set(writeJson(out, progress)));
        }
        return count.get();
    }

    public void write(Writer out, Format format, Progress progress) {
        if (format == Format.CSV) {
            CsvOutput.write(out, csv -> writeCsv(csv, progress));
        } else {
            writeJson(out, progress);
        }
    }

    private long writeJson(Writer out, Progress progress) {
        AtomicBoolean started = new AtomicBoolean();
        long count = forEach(
                progress, tree -> print(out, (started.getAndSet(true) ? ",\n" : "[\n") + RowJson.oneLine(tree)));
        print(out, count == 0 ? "[]\n" : "\n]\n");
        return count;
    }

    private static void print(Writer out, String text) {
        try {
            out.write(text);
        } catch (IOException failure) {
            throw StokerException.couldNot("write the export", failure);
        }
    }

    /** A single related row becomes further columns, and a list of them one cell of JSON. */
    private long writeCsv(CsvOutput csv, Progress progress) {
        csv.row(header(query.table(), with, ""));
        return forEach(progress, tree -> csv.row(cells(tree, with)));
    }

    private List<String> header(DataTable table, List<With> relations, String path) {
        List<String> names = new ArrayList<>();
        table.columnNames().forEach(column -> names.add(path + column));
        for (With each : relations) {
            String name = path + each.relation().name();
            names.addAll(
                    each.relation().type().isToOne() ? header(target(each), each.below(), name + ".") : List.of(name));
        }
        return names;
    }

    private List<String> cells(RowTree tree, List<With> relations) {
        List<String> cells = new ArrayList<>();
        tree.row().values().forEach(value -> cells.add(value.isNull() ? "" : value.shown()));
        for (With each : relations) {
            List<RowTree> related = tree.related().getOrDefault(each.relation(), List.of());
            if (!each.relation().type().isToOne()) {
                cells.add(RowJson.oneLine(related));
            } else if (related.isEmpty()) {
                cells.addAll(Collections.nCopies(
                        header(target(each), each.below(), "").size(), ""));
            } else {
                cells.addAll(cells(related.get(0), each.below()));
            }
        }
        return cells;
    }

    private DataTable target(With each) {
        return data.catalog().table(each.relation().related());
    }

    private long forEach(Progress progress, Consumer<RowTree> action) {
        Rows rows = data.rows();
        boolean inKeyOrder = order.sortBy().isEmpty()
                && !order.descending()
                && query.table().primaryKey().size() == 1;
        return data.database().read(progress, sql -> {
            long total = rows.count(query, order.search());
            long done = 0;
            List<DataRow> batch = List.of();
            do {
                progress.stopIfCancelled();
                progress.update("Exporting " + query.table().name(), done, total);
                PageRequest next = new PageRequest(order.search(), order.sortBy(), order.descending(), done, BATCH);
                // SQLite allows NULL in some primary keys, and nothing compares as later than that.
                batch = inKeyOrder && done > 0 && !batch.get(BATCH - 1).key().contains(Value.NULL)
                        ? rows.after(batch.get(BATCH - 1), query, next, Rows.WHOLE)
                        : rows.page(query, next, Rows.WHOLE);
                RowTree.load(rows, batch, with, query.withDeleted()).forEach(action);
                done += batch.size();
            } while (batch.size() == BATCH);
            return done;
        });
    }
}
