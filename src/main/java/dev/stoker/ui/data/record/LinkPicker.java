package dev.stoker.ui.data.record;

import atlantafx.base.theme.Styles;
import dev.stoker.data.DataBrowser;
import dev.stoker.data.edit.LinkEdit;
import dev.stoker.data.relations.Relation;
import dev.stoker.data.rows.DataRow;
import dev.stoker.data.rows.GridRow;
import dev.stoker.data.rows.RowQuery;
import dev.stoker.data.rows.Value;
import dev.stoker.data.schema.DataTable;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.dialog.Sheet;
import dev.stoker.ui.common.input.Shortcuts;
import dev.stoker.ui.common.table.PagedTable;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import javafx.collections.FXCollections;
import javafx.collections.ObservableSet;
import javafx.collections.SetChangeListener;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.VBox;

/** Ticks the rows that a record is linked to. Links to rows that are not listed, such as deleted ones, stay unless cleared. */
final class LinkPicker {
    private static final int MOST_NAMED = 12;

    private final RecordSaveFlow saving;
    private final DataBrowser data;
    private final DataRow owner;
    private final Relation relation;
    private final Set<Value> before;
    private final ObservableSet<Value> wanted = FXCollections.observableSet(new LinkedHashSet<>());
    private final PagedTable<GridRow> table;
    private final Label tally = Nodes.label("", "hint");

    private LinkPicker(RecordSaveFlow saving, DataBrowser data, DataRow owner, Relation relation, Set<Value> before) {
        this.saving = saving;
        this.data = data;
        this.owner = owner;
        this.relation = relation;
        this.before = before;
        wanted.addAll(before);
        table = new PagedTable<>(saving.workspace().tasks(), relation.related(), GridRow::identity);
    }

    static void open(Workspace workspace, RecordSaveFlow saving, DataBrowser data, DataRow owner, Relation relation) {
        workspace
                .tasks()
                .of("Reading the links", progress -> LinkEdit.current(data, owner, relation))
                .onDone(links -> new LinkPicker(saving, data, owner, relation, links).show())
                .start();
    }

    private void show() {
        DataTable target = data.catalog().table(relation.related());
        table.setId("link-picker");
        table.setPrefHeight(430);
        table.nodeColumn("", this::box).fixedWidth(52);
        table.column("Record", row -> row.row().label() + (row.row().deleted() ? " (deleted)" : ""))
                .width(380);
        table.column(keyColumn(), row -> key(row).brief()).sortedBy(keyColumn()).styled("muted");
        table.onOpen(this::toggle);
        new Shortcuts().on("Space", table.selected()::get, this::toggle).before(table.control());
        ToggleButton linkedOnly = Nodes.styled(new ToggleButton("Linked now"), "chip");
        Runnable list = () -> table.show(data.grid(
                linkedOnly.isSelected() ? data.related(owner, relation).showingDeleted(true) : RowQuery.of(target),
                List.of()));
        linkedOnly.setOnAction(event -> list.run());
        table.tools()
                .getChildren()
                .addAll(linkedOnly, Nodes.spacer(), Nodes.button("Untick all", wanted::clear, Styles.FLAT));
        list.run();

        Sheet sheet = new Sheet(relation.name() + " of " + owner.label())
                .content(table)
                .content(tally);
        Views.addStylesheet(sheet, LinkPicker.class, "record.css");
        sheet.width(680);
        sheet.cancelButton("Cancel");
        // Not the main button, because Enter belongs to the search and the list.
        Nodes.styled(sheet.stayingButton("Preview", () -> preview(sheet)), Styles.ACCENT);
        wanted.addListener((SetChangeListener<Value>) change -> update());
        update();
        saving.workspace().dialogs().show(sheet);
    }

    private CheckBox box(GridRow row) {
        CheckBox box = new CheckBox();
        box.setId("link-" + key(row).brief());
        box.setAccessibleText(row.row().label());
        box.setFocusTraversable(false);
        box.setSelected(!unticked(List.of(key(row))));
        box.setOnAction(event -> toggle(row));
        return box;
    }

    private boolean unticked(List<Value> keys) {
        return !LinkEdit.without(data, relation, keys, wanted).isEmpty();
    }

    private void toggle(GridRow row) {
        List<Value> key = List.of(key(row));
        if (unticked(key)) {
            wanted.addAll(key);
        } else {
            wanted.retainAll(new HashSet<>(LinkEdit.without(data, relation, wanted, key)));
        }
    }

    private void update() {
        table.control().refresh();
        tally.setText(wanted.size() + " ticked · "
                + LinkEdit.without(data, relation, wanted, before).size() + " to link · "
                + LinkEdit.without(data, relation, before, wanted).size() + " to unlink");
    }

    private void preview(Sheet sheet) {
        List<Value> keys = List.copyOf(wanted);
        saving.preview(sheet, () -> {
            LinkEdit edit = new LinkEdit(data, owner, relation, before, keys);
            return new RecordSaveFlow.Planned(
                    "Change the " + relation.name() + " of " + owner.label() + "?",
                    () -> details(edit),
                    edit.sql(),
                    edit::apply);
        });
    }

    private static Node details(LinkEdit edit) {
        VBox lines = Nodes.styled(new VBox(), "stack");
        addLine(lines, Nodes.badge("link", "success"), edit.added());
        addLine(lines, Nodes.badge("unlink", "danger"), edit.removed());
        return lines;
    }

    private static void addLine(VBox lines, Label badge, List<LinkEdit.Link> links) {
        if (!links.isEmpty()) {
            String names =
                    links.stream().limit(MOST_NAMED).map(LinkEdit.Link::label).collect(Collectors.joining(", "));
            String rest = links.size() > MOST_NAMED ? " and " + (links.size() - MOST_NAMED) + " more" : "";
            lines.getChildren().add(Nodes.line(badge, Nodes.paragraph(names + rest)));
        }
    }

    private String keyColumn() {
        return relation.join().relatedColumns().get(0);
    }

    private Value key(GridRow row) {
        return row.row().get(keyColumn());
    }
}
