package dev.stoker.ui.data;

import dev.stoker.data.DataBrowser;
import dev.stoker.data.export.Export;
import dev.stoker.data.schema.DataTable;
import dev.stoker.ui.common.Key;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.StateView;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.input.Shortcuts;
import dev.stoker.ui.common.input.Switcher;
import dev.stoker.ui.common.task.Job;
import dev.stoker.ui.common.task.Tasks;
import dev.stoker.ui.connect.ActiveEnvironment;
import dev.stoker.ui.data.diagram.Diagram;
import dev.stoker.ui.data.grid.RowGrid;
import dev.stoker.ui.data.model.DataViewModel;
import dev.stoker.ui.data.record.RecordPane;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javafx.beans.InvalidationListener;
import javafx.fxml.FXML;
import javafx.scene.Parent;
import javafx.scene.control.Label;
import javafx.scene.control.SplitPane;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.feather.Feather;

/** Lays the Data tab out, and shows what stands in for it while there is no table. */
final class DataScreen {

    static final Key FIND_TABLE = new Key("Shortcut+T", "Find a table");
    static final Key ADD_FILTER = new Key("Shortcut+L", "Add a filter");
    static final Key SWITCH_VIEW = new Key("Shortcut+D", "Switch between rows and diagram");
    static final Key EDIT = new Key("Shortcut+E", "Edit the record");
    static final Key BACK = new Key("Alt+Left", "Back to the record before");
    static final Key FORWARD = new Key("Alt+Right", "Forward again");
    private final DataViewModel model;
    private final ActiveEnvironment active;
    private final RowGrid grid;
    private final RecordPane record;
    private final Diagram diagram;
    private final TableList tables;

    private final Parent view;
    private final Switcher<Boolean> asDiagram =
            new Switcher<>(List.of(false, true), drawn -> drawn ? "Diagram" : "Rows");

    @FXML
    private BorderPane root;

    @FXML
    private BorderPane work;

    @FXML
    private SplitPane split;

    @FXML
    private Label title;

    @FXML
    private HBox facts;

    @FXML
    private HBox modes;

    @FXML
    private Label modelProblems;

    DataScreen(Workspace workspace, Tasks tasks, ActiveEnvironment active, DataViewModel model) {
        this.model = model;
        this.active = active;
        grid = new RowGrid(workspace, tasks, model);
        record = new RecordPane(workspace, tasks, model, active);
        diagram = new Diagram(model::chooseTable);
        tables = new TableList(model);
        view = Views.load(this, "data.fxml");
        Views.addStylesheet(view, RecordPane.class, "record.css");
        split.getItems().add(grid.view());
        SplitPane.setResizableWithParent(record.view(), false);
        modes.getChildren().add(asDiagram);
        asDiagram.chosen().subscribe(this::showTable);

        new Shortcuts()
                .on(BACK, model.records()::back)
                .on(FORWARD, model.records()::forward)
                .on(EDIT, record::edit)
                .on(ADD_FILTER, this::addFilter)
                .on(FIND_TABLE, this::findTable)
                .on(SWITCH_VIEW, this::switchView)
                .on("Shortcut+F", grid.view().searchField()::requestFocus)
                .before(view);

        InvalidationListener state = ignored -> showState();
        Stream.of(model.data(), model.failure(), model.loading(), active.failure())
                .forEach(property -> property.addListener(state));
        model.listing().addListener((property, before, now) -> showTable());
        model.records().current().addListener((property, before, now) -> showRecord(now != null));
        showState();
    }

    Parent view() {
        return view;
    }

    void findTable() {
        tables.focusSearch();
    }

    void addFilter() {
        asDiagram.chosen().set(false);
        grid.askForFilter();
    }

    void switchView() {
        if (!asDiagram.chosen().get()) {
            showDiagram();
        } else {
            asDiagram.chosen().set(false);
            grid.view().control().requestFocus();
        }
    }

    void showDiagram() {
        asDiagram.chosen().set(true);
        diagram.focusNeighbour();
    }

    @FXML
    void exportCsv() {
        grid.export(Export.Format.CSV);
    }

    @FXML
    void exportJson() {
        grid.export(Export.Format.JSON);
    }

    private void showState() {
        DataBrowser data = model.data().get();
        Throwable failure = Stream.of(active.failure().get(), model.failure().get())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        Job loading = model.loading().get();
        root.setLeft(
                (data != null && failure == null && !data.tables().isEmpty())
                                || model.groups().size() > 1
                        ? tables
                        : null);
        if (loading != null && (data == null || failure != null)) {
            root.setCenter(StateView.busy(loading));
        } else if (failure != null) {
            root.setCenter(StateView.failed("Could not read the database", failure)
                    .with(Nodes.button("Connections…", active::edit))
                    .with(Nodes.button("Try again", () -> active.reopenIfChanged(model::reload))));
        } else if (data == null) {
            root.setCenter(null);
        } else if (data.tables().isEmpty()) {
            String prefix = data.catalog().prefix();
            root.setCenter(StateView.empty(
                    Feather.DATABASE,
                    "No tables yet",
                    (prefix.isEmpty() ? "The database is empty." : "No table's name starts with " + prefix + ".")
                            + " Run \"php spark migrate --all\" to create the application's tables."));
        } else {
            root.setCenter(work);
        }
    }

    private void showTable() {
        DataViewModel.Listing listing = model.listing().get();
        if (listing == null) {
            return;
        }
        DataBrowser data = model.browser();
        DataTable table = listing.query().table();
        title.setText(table.name());
        facts.getChildren()
                .setAll(Nodes.label(
                        Words.count(data.relations().of(table.name()).size(), "relation"), "hint"));
        addFact(table.view(), "view: read-only", "neutral");
        addFact(!table.view() && table.key().isEmpty(), "no key: read-only", "warning");
        addFact(data.relations().isPivot(table.name()), "pivot", "neutral");
        addFact(!data.model(table).deletedField().isEmpty(), "soft deletes", "neutral");
        List<String> problems = data.models().problems();
        modelProblems.setText(
                problems.isEmpty()
                        ? ""
                        : "Deleted rows may show, because a model was not understood. " + problems.get(0));
        Nodes.show(modelProblems, !problems.isEmpty());
        if (asDiagram.chosen().get()) {
            diagram.show(table, data.relations());
        }
        work.setCenter(asDiagram.chosen().get() ? diagram : split);
    }

    private void addFact(boolean holds, String text, String tone) {
        if (holds) {
            facts.getChildren().add(Nodes.badge(text, tone));
        }
    }

    private void showRecord(boolean shown) {
        if (!shown) {
            split.getItems().remove(record.view());
            return;
        }
        asDiagram.chosen().set(false);
        if (!split.getItems().contains(record.view())) {
            split.getItems().add(record.view());
            split.setDividerPositions(0.63);
        }
    }
}
