package dev.stoker.ui.common.table;

import java.util.function.BiConsumer;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import org.jspecify.annotations.Nullable;

/** A column of a {@link PagedTable}, to adjust after adding it. */
public final class PagedColumn<T> {
    private final TableColumn<T, T> column;

    PagedColumn(String title, BiConsumer<TableCell<T, T>, T> draw) {
        column = new TableColumn<>(title);
        column.setSortable(false);
        column.setReorderable(false);
        column.setPrefWidth(140);
        column.setMinWidth(48);
        column.setCellValueFactory(cell -> new ReadOnlyObjectWrapper<>(cell.getValue()));
        column.setCellFactory(ignored -> new TableCell<>() {
            @Override
            protected void updateItem(@Nullable T row, boolean empty) {
                super.updateItem(row, empty);
                setText(null);
                setGraphic(null);
                if (!empty && row != null) {
                    draw.accept(this, row);
                }
            }
        });
    }

    /** A click on the heading asks the source for this {@code sortBy}. */
    public PagedColumn<T> sortedBy(String key) {
        column.setSortable(true);
        column.setUserData(key);
        return this;
    }

    /** Spare room is shared among the columns. */
    public PagedColumn<T> width(double pixels) {
        column.setPrefWidth(pixels);
        return this;
    }

    public PagedColumn<T> fixedWidth(double pixels) {
        column.setMinWidth(pixels);
        column.setMaxWidth(pixels);
        return width(pixels);
    }

    /** {@code number} aligns to the right, {@code muted} greys, {@code mono} and {@code strong} set the font. */
    public PagedColumn<T> styled(String... styleClasses) {
        column.getStyleClass().addAll(styleClasses);
        return this;
    }

    public TableColumn<T, T> control() {
        return column;
    }
}
