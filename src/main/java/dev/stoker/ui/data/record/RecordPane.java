package dev.stoker.ui.data.record;

import atlantafx.base.theme.Styles;
import dev.stoker.data.DataBrowser;
import dev.stoker.data.rows.DataRow;
import dev.stoker.data.rows.Rows;
import dev.stoker.data.rows.Value;
import dev.stoker.data.schema.DataTable;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.StateView;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.dialog.Sheet;
import dev.stoker.ui.common.input.Shortcuts;
import dev.stoker.ui.common.task.Job;
import dev.stoker.ui.common.task.Tasks;
import dev.stoker.ui.connect.ActiveEnvironment;
import dev.stoker.ui.data.model.DataViewModel;
import javafx.fxml.FXML;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.control.TreeItem;
import javafx.scene.control.TreeView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** One record: its fields, and its relations to open to any depth or to follow. */
public final class RecordPane {
    private final Workspace workspace;
    private final Tasks tasks;
    private final DataViewModel model;
    private final RecordSaveFlow saving;
    private final RecordTree lines;
    private final Parent view;
    private @Nullable Job reading;
    private @Nullable DataRow shown;

    @FXML
    private HBox tools;

    @FXML
    private Label title;

    @FXML
    private Label reference;

    @FXML
    private Label deleted;

    @FXML
    private TreeView<Entry> tree;

    @FXML
    private StackPane problem;

    private final Button back;
    private final Button forward;
    private final Button edit = Nodes.button("Edit…", this::edit, Styles.SMALL);

    public RecordPane(Workspace workspace, Tasks tasks, DataViewModel model, ActiveEnvironment active) {
        this.workspace = workspace;
        this.tasks = tasks;
        this.model = model;
        saving = new RecordSaveFlow(workspace, active, model);
        lines = new RecordTree(
                tasks,
                model,
                (owner, relation) -> LinkPicker.open(workspace, saving, model.browser(), owner, relation));
        back = Nodes.styled(Nodes.iconButton(Feather.ARROW_LEFT, "Back", model.records()::back), "back");
        forward = Nodes.styled(Nodes.iconButton(Feather.ARROW_RIGHT, "Forward", model.records()::forward), "forward");
        view = Views.load(this, "record.fxml");
        tools.getChildren()
                .addAll(
                        back,
                        forward,
                        Nodes.spacer(),
                        edit,
                        Nodes.iconButton(Feather.X, "Close the record", model.records()::close));
        tree.setCellFactory(ignored -> new EntryCell(this::activate));
        new Shortcuts()
                .on(
                        "Enter",
                        () -> tree.getSelectionModel().getSelectedItem(),
                        (TreeItem<Entry> item) -> activate(item.getValue()))
                .after(tree);
        model.records().current().addListener((property, before, now) -> read());
        model.showDeleted().addListener((property, before, now) -> read());
        model.onRowsChanged(this::read);
    }

    public Parent view() {
        return view;
    }

    public void edit() {
        DataRow row = shown;
        if (row != null && !edit.isDisable()) {
            new EditSheet(workspace, saving, model.browser(), row).show();
        }
    }

    private void read() {
        if (reading != null) {
            reading.abandon();
        }
        lines.stop();
        shown = null;
        DataRow wanted = model.records().current().get();
        if (wanted == null) {
            tree.setRoot(null);
            return;
        }
        back.setDisable(!model.records().hasBack());
        forward.setDisable(!model.records().hasForward());
        edit.setDisable(true);
        DataBrowser data = model.browser();
        DataTable table = wanted.table();
        // A row that no key names cannot be found again, so it is shown as the list had it.
        boolean named = !table.key().isEmpty() && !wanted.key().contains(Value.NULL) && !table.view();
        if (title.getText().isEmpty() || !reference.getText().equals(wanted.reference())) {
            describe(wanted);
            tree.setRoot(null);
        }
        reading = tasks.of(
                        "Loading the record",
                        progress -> named ? data.rows().one(table, wanted.key(), Rows.DETAILED) : wanted)
                .quiet()
                .onDone(row -> {
                    shown = row;
                    describe(row);
                    edit.setDisable(!named);
                    tree.setRoot(lines.of(row));
                })
                .onFailure(failure -> {
                    problem.getChildren()
                            .setAll(StateView.failed("Could not load the record", failure)
                                    .with(Nodes.button("Try again", this::read)));
                    problem.setVisible(true);
                })
                .start();
    }

    private void describe(DataRow row) {
        title.setText(row.label());
        reference.setText(row.reference());
        Nodes.show(deleted, row.deleted());
        problem.setVisible(false);
    }

    private void activate(Entry entry) {
        if (entry instanceof Entry.OfField field) {
            showValue(field);
        } else if (entry instanceof Entry.OfRow related) {
            model.records().visit(related.row());
        } else if (entry instanceof Entry.OfRelation relation) {
            relation.single().ifPresent(model.records()::visit);
        } else if (entry instanceof Entry.Action action) {
            action.run().run();
        }
    }

    private void showValue(Entry.OfField field) {
        DataBrowser data = model.browser();
        DataRow row = field.row();
        String column = field.column().name();
        boolean more = row.get(column).isCut() && !row.table().key().isEmpty();
        tasks.of(
                        "Loading the value",
                        progress -> (more ? data.rows().one(row.table(), row.key(), Rows.DETAILED) : row).get(column))
                .onDone(value -> {
                    TextArea text = Nodes.styled(new TextArea(value.shown()), "mono");
                    text.setEditable(false);
                    text.setWrapText(true);
                    text.setPrefRowCount(value.shown().length() > 300 ? 16 : 5);
                    Sheet sheet = new Sheet(column + " of " + row.reference()).content(text);
                    if (value.isCut()) {
                        sheet.content(Nodes.paragraph(
                                "This is the beginning of " + Words.count(value.fullSize(), "byte")
                                        + ". An export has all of it.",
                                "hint"));
                    }
                    sheet.width(720);
                    sheet.button("Copy", () -> Nodes.copyToClipboard(value.shown()))
                            .setDisable(value.secret() || value.isCut());
                    workspace.dialogs().show(sheet.closeButton());
                })
                .start();
    }
}
