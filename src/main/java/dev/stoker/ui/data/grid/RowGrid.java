package dev.stoker.ui.data.grid;

import static java.util.Objects.requireNonNull;

import atlantafx.base.controls.ToggleSwitch;
import dev.stoker.core.paging.Page;
import dev.stoker.core.paging.PageRequest;
import dev.stoker.data.DataBrowser;
import dev.stoker.data.export.Export;
import dev.stoker.data.export.With;
import dev.stoker.data.relations.Relation;
import dev.stoker.data.rows.GridRow;
import dev.stoker.data.rows.RowQuery;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.StateView;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.dialog.FileExport;
import dev.stoker.ui.common.table.PagedTable;
import dev.stoker.ui.common.task.Tasks;
import dev.stoker.ui.data.model.DataLabels;
import dev.stoker.ui.data.model.DataViewModel;
import dev.stoker.ui.data.model.DataViewModel.Listing;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.MenuButton;
import javafx.scene.control.TableRow;
import javafx.scene.control.TableView;
import javafx.scene.control.Tooltip;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The rows of the chosen table, with its search, filters and related columns. */
public final class RowGrid {
    private final Workspace workspace;
    private final DataViewModel model;
    private final PagedTable<GridRow> table;
    private final GridColumns columns;
    private final MenuButton with = new MenuButton("With", Nodes.icon(Feather.LINK));
    private final ToggleSwitch deleted = new ToggleSwitch("Show deleted");
    private final FlowPane chips = Nodes.styled(new FlowPane(), "filter-chips");

    public RowGrid(Workspace workspace, Tasks tasks, DataViewModel model) {
        this.workspace = workspace;
        this.model = model;
        table = new PagedTable<>(tasks, "rows", GridRow::identity);
        columns = new GridColumns(table, model.records()::visit);
        table.setId("rows");
        table.control().setColumnResizePolicy(TableView.UNCONSTRAINED_RESIZE_POLICY);
        table.whenEmpty(this::emptyView);
        table.onOpen(row -> model.records().visit(row.row()));
        table.selected().addListener((property, before, now) -> {
            if (now != null
                    && (before == null || !before.identity().equals(now.identity()))
                    && table.control().isFocused()) {
                model.records().visit(now.row());
            }
        });
        table.control().addEventHandler(MouseEvent.MOUSE_CLICKED, this::clicked);
        table.model()
                .state()
                .addListener(
                        (property, before, now) -> columns.fit(table.model().rows()));

        Button filter = Nodes.button("Filter", this::askForFilter);
        filter.setGraphic(Nodes.icon(Feather.FILTER));
        with.setId("with");
        with.setTooltip(new Tooltip("Add related tables as columns"));
        with.setMinWidth(Region.USE_PREF_SIZE);
        deleted.setId("show-deleted");
        deleted.setMinWidth(Region.USE_PREF_SIZE);
        deleted.selectedProperty().bindBidirectional(model.showDeleted());
        table.tools().getChildren().addAll(filter, with, Nodes.spacer(), deleted);
        table.getChildren().add(1, chips);

        model.listing().addListener((property, before, now) -> show(before, now));
        model.onRowsChanged(table::refresh);
    }

    public PagedTable<GridRow> view() {
        return table;
    }

    public void askForFilter() {
        Listing listing = model.listing().get();
        if (listing != null) {
            FilterSheet.show(workspace.dialogs(), listing.query().table(), model::addFilter);
        }
    }

    /** Every row that the filters and the search let through, with the relations that are shown. */
    public void export(Export.Format format) {
        Listing listing = requireNonNull(model.listing().get());
        List<With> relations = listing.with().stream()
                .map(relation -> new With(relation, List.of()))
                .toList();
        Export export =
                new Export(model.browser(), listing.query(), table.model().request(), relations);
        String name = listing.query().table().name();
        new FileExport(workspace, workspace.tasks())
                .save(
                        "Export " + name,
                        name + "." + format.name().toLowerCase(Locale.ROOT),
                        (file, progress) -> Words.count(export.save(file, format, progress), "row"));
    }

    /** The selection alone misses the click that brings the focus, and one on the row that is selected already. */
    private void clicked(MouseEvent click) {
        Node node = click.getPickResult().getIntersectedNode();
        while (node != null && !(node instanceof TableRow<?>) && !(node instanceof Hyperlink)) {
            node = node.getParent();
        }
        if (node instanceof TableRow<?> line && line.getItem() instanceof GridRow row) {
            model.records().visit(row.row());
        }
    }

    private void show(@Nullable Listing before, @Nullable Listing now) {
        if (now == null) {
            table.show(request -> new Page<>(List.of(), 0));
            return;
        }
        RowQuery query = now.query();
        boolean sameTable = before != null && before.query().table().equals(query.table());
        PageRequest request = table.model().request();
        PageRequest start = request;
        if (before == null || !sameTable || !Objects.equals(before.query().scope(), query.scope())) {
            start = PageRequest.first(request.limit());
        } else if (!before.query().equals(query)) {
            start = request.at(0);
        }
        table.control().getItems().clear();
        if (before == null || !sameTable || !before.with().equals(now.with())) {
            columns.show(query.table(), now.with());
        }
        table.show(model.browser().grid(query, now.with()), start);
        showRelations(now);
        showChips(query);
    }

    private void showRelations(Listing listing) {
        DataBrowser data = model.browser();
        List<Relation> relations = data.relations().of(listing.query().table().name());
        with.getItems()
                .setAll(relations.stream()
                        .map(relation -> {
                            CheckMenuItem item =
                                    new CheckMenuItem(relation.name() + "  ·  " + DataLabels.words(relation.type()));
                            item.setMnemonicParsing(false);
                            item.setSelected(listing.with().contains(relation));
                            item.setOnAction(event -> model.toggle(relation));
                            return item;
                        })
                        .toList());
        with.setDisable(relations.isEmpty());
        Nodes.show(
                deleted,
                Stream.concat(
                                Stream.of(listing.query().table()),
                                relations.stream()
                                        .map(relation -> data.catalog().table(relation.related())))
                        .anyMatch(each -> !data.model(each).deletedField().isEmpty()));
    }

    private void showChips(RowQuery query) {
        chips.getChildren().clear();
        RowQuery.Scope scope = query.scope();
        if (scope != null) {
            addChip(scope.relation().name() + " of " + scope.owner().label(), model::leaveScope);
        }
        query.filters().forEach(filter -> addChip(filter.describe(), () -> model.removeFilter(filter)));
        Nodes.show(chips, !chips.getChildren().isEmpty());
    }

    private void addChip(String text, Runnable remove) {
        Button chip = Nodes.styled(Nodes.button(text, remove), "filter-chip");
        chip.setGraphic(Nodes.icon(Feather.X));
        chip.setAccessibleText("Remove the filter " + text);
        chips.getChildren().add(chip);
    }

    private Node emptyView() {
        Listing listing = model.listing().get();
        if (!chips.getChildren().isEmpty()) {
            return StateView.empty(Feather.FILTER, "No rows match", "Remove a filter to see more.");
        }
        boolean hiding = listing != null
                && !listing.query().withDeleted()
                && !model.browser()
                        .model(listing.query().table())
                        .deletedField()
                        .isEmpty();
        return StateView.empty(
                Feather.INBOX,
                "No rows",
                hiding ? "This table is empty, or all its rows are softly deleted." : "This table is empty.");
    }
}
