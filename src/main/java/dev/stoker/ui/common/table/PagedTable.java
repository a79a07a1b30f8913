package dev.stoker.ui.common.table;

import dev.stoker.core.paging.PageRequest;
import dev.stoker.core.paging.PageSource;
import dev.stoker.ui.common.Key;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.StateView;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.common.input.Shortcuts;
import dev.stoker.ui.common.task.Tasks;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javafx.animation.FadeTransition;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.collections.FXCollections;
import javafx.collections.ListChangeListener;
import javafx.collections.ObservableList;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.SelectionMode;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableRow;
import javafx.scene.control.TableView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/**
 * A table whose searching, sorting and paging happen on the server. Add columns, then {@link #show} a source. A refresh
 * keeps the selection and the scroll position.
 */
public final class PagedTable<T> extends VBox {
    /** For a tab's list of shortcuts. */
    public static final List<Key> KEYS = List.of(
            new Key("Shortcut+F", "Search the list"),
            new Key("Alt+Page Down", "Next page"),
            new Key("Alt+Page Up", "Previous page"));

    private static final int PAGE_SIZE = 100;

    private final PagedModel<T> model;
    private final String plural;
    private final Function<T, ?> identity;
    private final TableView<T> table = new TableView<>();
    private final SearchField search;
    private final HBox tools = Nodes.styled(new HBox(), "table-tools");
    private final StackPane cover = Nodes.styled(new StackPane(), "table-cover");
    private final ObservableList<T> selection = FXCollections.observableArrayList();
    private final ObservableList<T> selectionView = FXCollections.unmodifiableObservableList(selection);
    private final ReadOnlyObjectWrapper<@Nullable T> selected = new ReadOnlyObjectWrapper<>();
    private List<TableColumn<T, ?>> newColumns = table.getColumns();
    private Supplier<Node> empty;
    private Consumer<T> open = row -> {};
    private @Nullable PageRequest shown;
    private boolean updating;

    /**
     * @param plural what the rows are, in lower case: "users"
     * @param identity what makes a row the same row after a refresh
     */
    public PagedTable(Tasks tasks, String plural, Function<T, ?> identity) {
        this.model = new PagedModel<>(tasks, "Loading " + plural, PAGE_SIZE);
        this.plural = plural;
        this.identity = identity;
        this.search = new SearchField("Search " + plural, model::search);
        this.empty = () -> StateView.empty(Feather.INBOX, "No " + plural, "There are none to show.");

        ProgressBar busy = Nodes.styled(new ProgressBar(), "table-busy");
        busy.visibleProperty().bind(model.waiting().isNotNull());
        // An indeterminate bar animates even while it is hidden.
        busy.progressProperty()
                .bind(Bindings.when(busy.visibleProperty()).then(-1).otherwise(0));
        StackPane body = new StackPane(table, cover, busy);
        StackPane.setAlignment(busy, Pos.TOP_CENTER);
        body.setMinSize(0, 0);
        setVgrow(body, Priority.ALWAYS);
        tools.getChildren().add(search);
        getChildren().addAll(tools, body, new Pager(model, selection));
        getStyleClass().add("paged-table");
        Views.addStylesheet(this, PagedTable.class, "table.css");

        setUpTable();
        new Shortcuts()
                .on("Alt+Page Down", model::next)
                .on("Alt+Page Up", model::previous)
                .before(this);
        new Shortcuts()
                .on("Shortcut+F", search::requestFocus)
                .unless(pressed -> !search.isVisible())
                .before(this);
        new Shortcuts()
                .on("Down", () -> {
                    table.requestFocus();
                    table.getSelectionModel().clearAndSelect(0);
                })
                .before(search);
        model.state().addListener((property, before, now) -> render());
        model.waiting().addListener((property, before, now) -> renderCover());
        render();
    }

    public PagedColumn<T> column(String title, Function<T, String> text) {
        return add(new PagedColumn<>(title, (cell, row) -> cell.setText(text.apply(row))));
    }

    /** A column of badges, icons or links. */
    public PagedColumn<T> nodeColumn(String title, Function<T, ? extends @Nullable Node> node) {
        return add(new PagedColumn<>(title, (cell, row) -> cell.setGraphic(node.apply(row))));
    }

    /** To start over with other columns. The order that was asked for stays. */
    public void clearColumns() {
        replaceColumns(() -> {});
    }

    /** Replaces the columns in one step by those that the action adds. One by one, a hundred would take seconds. */
    public void replaceColumns(Runnable addColumns) {
        List<TableColumn<T, ?>> added = new ArrayList<>();
        newColumns = added;
        try {
            addColumns.run();
        } finally {
            newColumns = table.getColumns();
        }
        quietly(() -> {
            table.getSortOrder().clear();
            table.getColumns().setAll(added);
        });
    }

    /** Shows the first page. The source runs in the background: give it values, not properties, and call again when a filter changes. */
    public void show(PageSource<T> source) {
        model.show(source);
    }

    /** Also sets the search, the order and the page. */
    public void show(PageSource<T> source, PageRequest start) {
        search.setText(start.search());
        model.show(source, start);
    }

    public void refresh() {
        model.refresh();
    }

    /** What to show when there are no rows and no search, usually a {@link StateView#empty}. */
    public void whenEmpty(Supplier<Node> view) {
        empty = view;
    }

    /** Enter or a double click. */
    public void onOpen(Consumer<T> action) {
        open = action;
    }

    public void allowMultipleSelection() {
        table.getSelectionModel().setSelectionMode(SelectionMode.MULTIPLE);
    }

    /** Changes only when other rows are selected, or a refresh brings new values for them. */
    public ObservableList<T> selection() {
        return selectionView;
    }

    /** The first of the selection, or null. */
    public ReadOnlyObjectProperty<@Nullable T> selected() {
        return selected.getReadOnlyProperty();
    }

    /** The bar that holds the search field, for filters and buttons. */
    public HBox tools() {
        return tools;
    }

    public SearchField searchField() {
        return search;
    }

    public PagedModel<T> model() {
        return model;
    }

    public TableView<T> control() {
        return table;
    }

    private PagedColumn<T> add(PagedColumn<T> column) {
        newColumns.add(column.control());
        return column;
    }

    private void setUpTable() {
        table.setAccessibleText(plural);
        table.setPlaceholder(new Region());
        table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_ALL_COLUMNS);
        table.setSortPolicy(ignored -> {
            if (!updating && shown != null) {
                Optional<TableColumn<T, ?>> by = table.getSortOrder().stream().findFirst();
                model.sort(
                        by.map(column -> String.valueOf(column.getUserData())).orElse(""),
                        by.filter(column -> column.getSortType() == TableColumn.SortType.DESCENDING)
                                .isPresent());
            }
            return true;
        });
        table.getSelectionModel().getSelectedItems().addListener((ListChangeListener<T>) change -> publishSelection());
        table.setRowFactory(ignored -> {
            TableRow<T> row = new TableRow<>();
            row.setOnMouseClicked(click -> {
                if (click.getClickCount() == 2 && !row.isEmpty()) {
                    open.accept(row.getItem());
                }
            });
            return row;
        });
        new Shortcuts()
                .on("Enter", () -> open.accept(selection.get(0)))
                .unless(pressed -> selection.isEmpty())
                .after(table);
    }

    private void render() {
        if (model.state().get() instanceof PagedModel.Loaded<T> loaded) {
            quietly(() -> {
                replaceRows(loaded.page().rows());
                markOrder(loaded.request());
            });
            if (!loaded.request().equals(shown)) {
                table.scrollTo(0);
            }
            shown = loaded.request();
        } else if (model.state().get() instanceof PagedModel.Loading<T>) {
            quietly(() -> table.getItems().clear());
            shown = null;
        }
        publishSelection();
        renderCover();
    }

    private void renderCover() {
        Node view = null;
        if (model.state().get() instanceof PagedModel.Failed<T> failed) {
            view = StateView.failed("Could not load the " + plural, failed.failure())
                    .with(Nodes.button("Try again", model::retry));
        } else if (model.state().get() instanceof PagedModel.Loaded<T> loaded) {
            if (loaded.page().rows().isEmpty()) {
                String text = loaded.request().search();
                view = text.isEmpty()
                        ? empty.get()
                        : StateView.empty(Feather.SEARCH, "Nothing found", "No " + plural + " match “" + text + "”.");
            }
        } else if (model.waiting().get() != null) {
            view = StateView.of(Feather.CLOCK, "accent", model.waiting().get().title(), "")
                    .with(Nodes.button("Cancel", model::cancel));
            // Most pages arrive before anyone could read this, and it would only flash.
            view.setOpacity(0);
            FadeTransition appear = new FadeTransition(Duration.millis(150), view);
            appear.setDelay(Duration.millis(300));
            appear.setToValue(1);
            appear.play();
        }
        cover.getChildren().setAll(view == null ? List.of() : List.of(view));
        cover.setVisible(view != null);
    }

    private void replaceRows(List<T> rows) {
        if (rows.equals(table.getItems())) {
            return;
        }
        Set<Object> kept = table.getSelectionModel().getSelectedItems().stream()
                .map(identity)
                .collect(Collectors.toSet());
        T focused = table.getFocusModel().getFocusedItem();
        table.getSelectionModel().clearSelection();
        table.getItems().setAll(rows);
        List<Object> identities = rows.stream().<Object>map(identity).toList();
        for (int index = 0; index < rows.size(); index++) {
            if (kept.contains(identities.get(index))) {
                table.getSelectionModel().select(index);
            }
        }
        if (focused != null) {
            table.getFocusModel().focus(identities.indexOf(identity.apply(focused)));
        }
    }

    private void markOrder(PageRequest request) {
        List<TableColumn<T, ?>> order = table.getColumns().stream()
                .filter(column -> request.sortBy().equals(column.getUserData()))
                .limit(1)
                .toList();
        order.forEach(column -> column.setSortType(
                request.descending() ? TableColumn.SortType.DESCENDING : TableColumn.SortType.ASCENDING));
        if (!order.equals(table.getSortOrder())) {
            table.getSortOrder().setAll(order);
        }
    }

    private void publishSelection() {
        if (updating) {
            return;
        }
        List<T> now = model.rows().isEmpty()
                ? List.of()
                : table.getSelectionModel().getSelectedItems().stream()
                        .filter(Objects::nonNull)
                        .toList();
        if (!now.equals(selection)) {
            selection.setAll(now);
            selected.set(now.isEmpty() ? null : now.get(0));
        }
    }

    private void quietly(Runnable change) {
        updating = true;
        try {
            change.run();
        } finally {
            updating = false;
        }
    }
}
