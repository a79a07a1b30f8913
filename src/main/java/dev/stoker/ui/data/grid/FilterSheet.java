package dev.stoker.ui.data.grid;

import dev.stoker.data.rows.Filter;
import dev.stoker.data.schema.DataColumn;
import dev.stoker.data.schema.DataTable;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.dialog.Dialogs;
import dev.stoker.ui.common.dialog.Form;
import dev.stoker.ui.common.input.Choices;
import java.util.List;
import java.util.function.Consumer;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;

/** Asks for one filter. */
final class FilterSheet {
    private FilterSheet() {}

    /** The action may refuse the filter, and the sheet then stays open and says why. */
    static void show(Dialogs dialogs, DataTable table, Consumer<Filter> add) {
        ComboBox<DataColumn> column = Choices.fill(new ComboBox<>(), table.columns(), DataColumn::name);
        ComboBox<Filter.Operator> operator =
                Choices.fill(new ComboBox<>(), List.of(Filter.Operator.values()), Filter.Operator::words);
        TextField value = new TextField();
        column.setId("filter-column");
        column.setAccessibleText("Column");
        operator.setId("filter-operator");
        operator.setAccessibleText("Comparison");
        value.setId("filter-value");
        value.setAccessibleText("Value");
        column.valueProperty().addListener((property, before, now) -> value.setPromptText(now.type()));
        operator.valueProperty().addListener((property, before, now) -> value.setDisable(!now.takesValue()));
        column.setValue(table.columns().get(0));
        operator.setValue(Filter.Operator.IS);
        column.setPrefWidth(190);
        HBox.setHgrow(value, Priority.ALWAYS);
        new Form(dialogs, "Filter " + table.name(), Nodes.line(column, operator, value))
                .width(640)
                .show(
                        "Add filter",
                        () -> add.accept(new Filter(
                                column.getValue().name(),
                                operator.getValue(),
                                operator.getValue().takesValue() ? value.getText() : "")));
    }
}
