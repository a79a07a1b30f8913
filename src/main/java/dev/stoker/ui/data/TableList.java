package dev.stoker.ui.data;

import dev.stoker.data.DataBrowser;
import dev.stoker.data.schema.DataTable;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.input.Choices;
import dev.stoker.ui.common.input.Shortcuts;
import dev.stoker.ui.common.table.SearchField;
import dev.stoker.ui.data.model.DataViewModel;
import java.util.List;
import java.util.Locale;
import javafx.scene.control.ComboBox;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The database's tables, to search and choose from. */
final class TableList extends VBox {
    private final DataViewModel model;
    private final ListView<DataTable> list = Nodes.styled(new ListView<>(), "nav-list");
    private final TextField search = new SearchField("Find a table", text -> update());
    private final ComboBox<String> group = Choices.fill(new ComboBox<>(), List.of(), name -> "Group: " + name);
    private boolean updating;

    TableList(DataViewModel model) {
        this.model = model;
        getStyleClass().addAll("side-bar", "table-list");
        search.setId("table-search");
        list.setId("tables");
        list.setAccessibleText("Tables");
        list.setPlaceholder(Nodes.label("No such table", "hint"));
        new Shortcuts()
                .on("Down", () -> pickFirst(false))
                .on("Enter", () -> pickFirst(true))
                .unless(pressed -> list.getItems().isEmpty())
                .before(search);
        list.setCellFactory(view -> new Cell());
        list.getSelectionModel().selectedItemProperty().addListener((property, before, now) -> {
            if (!updating && now != null) {
                model.chooseTable(now.name());
            }
        });
        group.setAccessibleText("Connection group");
        group.setMaxWidth(Double.MAX_VALUE);
        group.valueProperty().addListener((property, before, now) -> {
            if (!updating && now != null) {
                model.chooseGroup(now);
            }
        });
        setVgrow(list, Priority.ALWAYS);
        getChildren().addAll(Nodes.styled(new VBox(group, search), "table-search"), list);
        model.data().addListener((property, before, now) -> update());
        model.listing().addListener((property, before, now) -> update());
        update();
    }

    void focusSearch() {
        search.requestFocus();
    }

    private void pickFirst(boolean endSearch) {
        // The search waits for a pause in the typing.
        update();
        list.getSelectionModel().selectFirst();
        if (endSearch) {
            search.clear();
            update();
        }
        list.requestFocus();
    }

    private void update() {
        DataBrowser data = model.data().get();
        String wanted = search.getText().strip().toLowerCase(Locale.ROOT);
        List<DataTable> tables = data == null
                ? List.of()
                : data.tables().stream()
                        .filter(table -> table.name().toLowerCase(Locale.ROOT).contains(wanted))
                        .toList();
        DataViewModel.Listing listing = model.listing().get();
        int index = listing == null ? -1 : tables.indexOf(listing.query().table());
        updating = true;
        if (!group.getItems().equals(model.groups())) {
            group.getItems().setAll(model.groups());
        }
        group.setValue(model.group());
        Nodes.show(group, model.groups().size() > 1);
        if (!list.getItems().equals(tables)) {
            list.getItems().setAll(tables);
        }
        if (index < 0) {
            list.getSelectionModel().clearSelection();
        } else if (index != list.getSelectionModel().getSelectedIndex()) {
            list.getSelectionModel().select(index);
            list.scrollTo(Math.max(0, index - 8));
        }
        updating = false;
    }

    private final class Cell extends ListCell<DataTable> {
        Cell() {
            setPrefWidth(0);
        }

        @Override
        protected void updateItem(@Nullable DataTable table, boolean empty) {
            super.updateItem(table, empty);
            DataBrowser data = model.data().get();
            if (empty || table == null || data == null) {
                setText(null);
                setGraphic(null);
                setTooltip(null);
                return;
            }
            setText(table.name());
            setTooltip(new Tooltip(table.name()));
            setGraphic(Nodes.icon(
                    table.view()
                            ? Feather.EYE
                            : data.relations().isPivot(table.name()) ? Feather.SHUFFLE : Feather.GRID,
                    "muted"));
        }
    }
}
