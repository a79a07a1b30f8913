package dev.stoker.ui.data.record;

import dev.stoker.data.rows.DataRow;
import dev.stoker.data.rows.Related;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.data.model.DataLabels;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.Tooltip;
import javafx.scene.control.TreeCell;
import org.jspecify.annotations.Nullable;

/** Draws one {@link Entry}. */
final class EntryCell extends TreeCell<Entry> {
    private static final double NAME_WIDTH = 142;

    private final Consumer<Entry> activate;

    EntryCell(Consumer<Entry> activate) {
        this.activate = activate;
        // Makes long text end in an ellipsis instead of widening the tree.
        setPrefWidth(0);
        setOnMouseClicked(click -> {
            if (click.getClickCount() == 2 && getItem() instanceof Entry.OfField field) {
                activate.accept(field);
            }
        });
    }

    @Override
    protected void updateItem(@Nullable Entry entry, boolean empty) {
        super.updateItem(entry, empty);
        boolean shown = !empty && entry != null;
        setGraphic(entry != null && shown ? Nodes.line(parts(entry).toArray(Node[]::new)) : null);
        setAccessibleText(entry != null && shown ? entry.name() : null);
        setTooltip(entry instanceof Entry.Note note ? new Tooltip(note.name()) : null);
    }

    private List<Node> parts(Entry entry) {
        if (entry instanceof Entry.OfField field) {
            return List.of(
                    name(field.column().name(), "field-name"),
                    DataLabels.value(DataLabels.toScale(
                            field.column(), field.row().get(field.column().name()))));
        }
        if (entry instanceof Entry.OfRelation relation) {
            Label name = name(relation.relation().name(), "strong");
            name.setGraphic(Nodes.icon(DataLabels.icon(relation.relation().type()), "muted"));
            return Stream.concat(Stream.of(name), summary(relation).stream()).toList();
        }
        if (entry instanceof Entry.OfRow related) {
            return rowLink(related.row(), entry);
        }
        return List.of(
                entry instanceof Entry.Action
                        ? Nodes.styled(link(entry.name(), entry), "action")
                        : Nodes.label(entry.name(), "hint"));
    }

    private List<Node> summary(Entry.OfRelation entry) {
        Related found = entry.found();
        if (found == null) {
            return List.of(Nodes.label(DataLabels.words(entry.relation().type()), "hint"));
        }
        if (found.count() == 0) {
            return List.of(DataLabels.nothing(entry.owner(), entry.relation()));
        }
        return entry.single()
                .map(row -> rowLink(row, entry))
                .orElseGet(() -> List.of(Nodes.badge(Words.number(found.count()), "neutral")));
    }

    private List<Node> rowLink(DataRow row, Entry entry) {
        return row.deleted()
                ? List.of(link(row.label(), entry), Nodes.badge("deleted", "warning"))
                : List.of(link(row.label(), entry));
    }

    private Hyperlink link(String text, Entry entry) {
        Hyperlink link = Nodes.link(text, () -> activate.accept(entry));
        link.setFocusTraversable(false);
        return link;
    }

    private static Label name(String text, String styleClass) {
        Label name = Nodes.label(text, styleClass);
        name.setMinWidth(USE_PREF_SIZE);
        name.setPrefWidth(Math.min(
                2 * NAME_WIDTH, Math.max(NAME_WIDTH, text.length() * 7.0 + (styleClass.equals("strong") ? 26 : 0))));
        return name;
    }
}
