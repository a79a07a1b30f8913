package dev.stoker.ui.data.grid;

import dev.stoker.data.relations.Relation;
import dev.stoker.data.rows.DataRow;
import dev.stoker.data.rows.GridRow;
import dev.stoker.data.rows.Masking;
import dev.stoker.data.rows.Related;
import dev.stoker.data.rows.Value;
import dev.stoker.data.schema.DataColumn;
import dev.stoker.data.schema.DataTable;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.table.PagedColumn;
import dev.stoker.ui.common.table.PagedTable;
import dev.stoker.ui.data.model.DataLabels;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;

/** The grid's columns: the key, then the related tables, then the other fields. */
final class GridColumns {
    private static final double LETTER = 7.2;
    private static final double PADDING = 30;
    private static final double WIDEST = 280;

    private final PagedTable<GridRow> table;
    private final Consumer<DataRow> follow;
    private final Map<PagedColumn<GridRow>, Function<GridRow, String>> texts = new HashMap<>();
    private boolean fitted;

    GridColumns(PagedTable<GridRow> table, Consumer<DataRow> follow) {
        this.table = table;
        this.follow = follow;
    }

    void show(DataTable shown, List<Relation> with) {

        texts.clear();
        fitted = false;
        // Up to its first text a table says which row this is, and that should stay in sight.
        int lead = 1
                + IntStream.range(0, Math.min(2, shown.columns().size()))
                        .filter(index -> shown.columns().get(index).isText()
                                || shown.key().contains(shown.columnNames().get(index)))
                        .max()
                        .orElse(0);
        table.replaceColumns(() -> {
            shown.columns().stream().limit(lead).forEach(column -> addField(shown, column));
            with.forEach(this::addRelation);
            shown.columns().stream().skip(lead).forEach(column -> addField(shown, column));
        });
    }

    /** To the first rows that arrive; after that the widths are the user's. */
    void fit(List<GridRow> rows) {
        if (fitted || rows.isEmpty()) {
            return;
        }
        fitted = true;
        texts.forEach((column, text) -> {
            int longest = rows.stream().map(text).mapToInt(String::length).max().orElse(0);
            int heading =
                    column.control().getText().length() + (column.control().getGraphic() == null ? 2 : 4);
            column.width(Math.min(WIDEST, PADDING + LETTER * Math.max(heading, longest)));
        });
    }

    private void addField(DataTable shown, DataColumn field) {
        int index = shown.columns().indexOf(field);
        Function<GridRow, Value> value =
                row -> DataLabels.toScale(field, row.row().values().get(index));
        PagedColumn<GridRow> column = table.nodeColumn(field.name(), row -> {
            Label label = DataLabels.value(value.apply(row));
            return row.row().deleted() ? Nodes.styled(label, "deleted") : label;
        });
        if (!Masking.hides(shown, field)) {
            column.sortedBy(field.name());
        }
        if (field.isNumber()) {
            column.styled("number");
        }
        texts.put(column, value.andThen(Value::brief));
    }

    private void addRelation(Relation relation) {
        Function<GridRow, Related> related = row -> row.with().getOrDefault(relation.name(), Related.NONE);
        PagedColumn<GridRow> column = table.nodeColumn(
                        relation.name(), row -> glimpse(row.row(), relation, related.apply(row)))
                .styled("related");
        column.control().setGraphic(Nodes.icon(DataLabels.icon(relation.type())));
        texts.put(column, row -> {
            Related found = related.apply(row);
            return found.rows().isEmpty()
                    ? DataLabels.nothingText(row.row(), relation)
                    : (relation.type().isToOne() ? "" : found.count() + "    ") + labels(found);
        });
    }

    private Node glimpse(DataRow owner, Relation relation, Related related) {
        if (related.rows().isEmpty()) {
            return DataLabels.nothing(owner, relation);
        }
        if (!relation.type().isToOne()) {
            return Nodes.line(Nodes.badge(Words.number(related.count()), "neutral"), new Label(labels(related)));
        }
        Hyperlink link =
                Nodes.link(labels(related), () -> follow.accept(related.rows().get(0)));
        link.setFocusTraversable(false);
        return link;
    }

    private static String labels(Related related) {
        return related.rows().stream()
                        .map(row -> row.label() + (row.deleted() ? " (deleted)" : ""))
                        .collect(Collectors.joining(", "))
                + (related.count() > related.rows().size() ? ", …" : "");
    }
}
