package dev.stoker.ui.common.input;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;

/** The rows of a plain list. */
public final class ListRows {

    private ListRows() {}

    /** Fills a list with rows that are as wide as it is, so that long names are cut and nothing scrolls sideways. */
    public static <T> void draw(ListView<T> list, Function<T, Region> row, Function<T, String> spoken) {
        list.setCellFactory(ignored -> new ListCell<>() {
            @Override
            protected void updateItem(@Nullable T item, boolean empty) {
                super.updateItem(item, empty);
                setPrefWidth(0);
                setGraphic(empty || item == null ? null : row.apply(item));
                setAccessibleText(empty || item == null ? null : spoken.apply(item));
            }
        });
    }

    /** Enter or a double click. */
    public static <T> void onOpen(ListView<T> list, Consumer<T> action) {
        Runnable open = () ->
                Optional.ofNullable(list.getSelectionModel().getSelectedItem()).ifPresent(action);
        list.setOnMouseClicked(click -> {
            if (click.getClickCount() == 2) {
                open.run();
            }
        });
        new Shortcuts().on("Enter", open).after(list);
    }
}
