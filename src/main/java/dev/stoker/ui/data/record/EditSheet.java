package dev.stoker.ui.data.record;

import dev.stoker.data.DataBrowser;
import dev.stoker.data.edit.FieldEdit;
import dev.stoker.data.rows.DataRow;
import dev.stoker.data.rows.Value;
import dev.stoker.data.schema.DataColumn;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.dialog.Sheet;
import dev.stoker.ui.data.model.DataLabels;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import javafx.beans.binding.Bindings;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.control.TextInputControl;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import org.kordamp.ikonli.feather.Feather;

/** Edits one record's fields. Only those that the user touched are saved. */
final class EditSheet {
    private static final int ONE_LINE = 70;

    private final Workspace workspace;
    private final RecordSaveFlow saving;
    private final DataBrowser data;
    private final DataRow row;
    private final List<Input> inputs = new ArrayList<>();

    EditSheet(Workspace workspace, RecordSaveFlow saving, DataBrowser data, DataRow row) {
        this.workspace = workspace;
        this.saving = saving;
        this.data = data;
        this.row = row;
    }

    void show() {
        GridPane form = grid();
        ColumnConstraints wide = new ColumnConstraints();
        wide.setHgrow(Priority.ALWAYS);
        form.getColumnConstraints().addAll(new ColumnConstraints(), wide);
        for (DataColumn column : row.table().columns()) {
            Value value = row.get(column.name());
            Optional<String> obstacle = FieldEdit.obstacle(row, column);
            if (obstacle.isPresent()) {
                form.addRow(
                        form.getRowCount(),
                        name(column.name()),
                        DataLabels.value(value),
                        fixed(Nodes.label(obstacle.get(), "hint")));
            } else {
                Input input = input(column, value);
                inputs.add(input);
                form.addRow(form.getRowCount(), name(column.name()), input.text(), input.isNull());
            }
        }
        Sheet sheet = new Sheet("Edit " + row.reference()).content(form);
        Views.addStylesheet(sheet, EditSheet.class, "record.css");
        sheet.width(700);
        sheet.cancelButton("Cancel");
        sheet.submitButton("Preview", () -> preview(sheet));
        workspace.dialogs().show(sheet);
    }

    private void preview(Sheet sheet) {
        Map<String, Optional<String>> typed = new LinkedHashMap<>();
        inputs.stream().filter(Input::isTouched).forEach(input -> typed.put(input.column(), input.typed()));
        saving.preview(sheet, () -> {
            FieldEdit edit = new FieldEdit(data, row, typed);
            return new RecordSaveFlow.Planned(
                    "Save " + row.reference() + "?", () -> details(edit), edit.sql(), edit::apply);
        });
    }

    private static Node details(FieldEdit edit) {
        GridPane changes = grid();
        Views.addStylesheet(changes, EditSheet.class, "record.css");
        for (FieldEdit.Change change : edit.changes()) {
            changes.addRow(
                    changes.getRowCount(),
                    name(change.column()),
                    Nodes.styled(DataLabels.value(change.before()), "before"),
                    Nodes.icon(Feather.ARROW_RIGHT, "muted"),
                    Nodes.styled(DataLabels.value(change.after()), "after"),
                    fixed(Nodes.label(change.automatic() ? "as the model does" : "", "hint")));
        }
        return changes;
    }

    private static Input input(DataColumn column, Value value) {
        TextInputControl text = new TextField(value.text());
        if (value.text().length() > ONE_LINE || value.text().matches("(?s).*[\r\n\t].*")) {
            TextArea area = new TextArea(value.text().replace("\r\n", "\n").replace('\r', '\n'));
            area.setWrapText(true);
            area.setPrefRowCount(4);
            text = area;
        }
        text.setId("field-" + column.name());
        text.setAccessibleText(column.name());
        text.setPromptText(column.type().toLowerCase(Locale.ROOT));
        CheckBox isNull = fixed(new CheckBox("NULL"));
        isNull.setSelected(value.isNull());
        isNull.setVisible(column.nullable());
        text.textProperty().addListener((property, before, now) -> isNull.setSelected(false));
        text.opacityProperty()
                .bind(Bindings.when(isNull.selectedProperty()).then(0.55).otherwise(1.0));
        return new Input(column.name(), value, text.getText(), text, isNull);
    }

    private static GridPane grid() {
        return Nodes.styled(new GridPane(), "record-form");
    }

    private static Label name(String column) {
        return fixed(Nodes.label(column, "field-name"));
    }

    private static <R extends Region> R fixed(R region) {
        region.setMinWidth(Region.USE_PREF_SIZE);
        return region;
    }

    private record Input(String column, Value value, String initial, TextInputControl text, CheckBox isNull) {
        boolean isTouched() {
            return isNull.isSelected() != value.isNull() || !text.getText().equals(initial);
        }

        /** A text control drops carriage returns, which text from a web form has. */
        Optional<String> typed() {
            return isNull.isSelected()
                    ? Optional.empty()
                    : Optional.of(
                            value.text().contains("\r\n") ? text.getText().replace("\n", "\r\n") : text.getText());
        }
    }
}
