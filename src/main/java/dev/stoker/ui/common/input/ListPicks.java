package dev.stoker.ui.common.input;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import javafx.application.Platform;
import javafx.scene.control.ListView;
import org.jspecify.annotations.Nullable;

/** Reports what the user picks in a list. The arrow keys pass over headings; the first entry is none. */
public final class ListPicks<T> {
    private final ListView<T> list;
    private final Predicate<T> isHeading;
    private final Consumer<T> picked;
    private boolean filling;

    public ListPicks(ListView<T> list, Consumer<T> picked) {
        this(list, entry -> false, picked);
    }

    public ListPicks(ListView<T> list, Predicate<T> isHeading, Consumer<T> picked) {
        this.list = list;
        this.isHeading = isHeading;
        this.picked = picked;
        list.getSelectionModel()
                .selectedIndexProperty()
                .subscribe((before, now) -> follow(before.intValue(), now.intValue()));
    }

    /** Leaves the list, and its scrolling, alone if it has these entries already. */
    public void fill(List<T> entries) {
        if (!entries.equals(list.getItems())) {
            quietly(() -> list.getItems().setAll(entries));
        }
    }

    /** Follows the model, which is no pick. An entry that is not listed clears the selection. */
    public void select(@Nullable T entry) {
        int index = list.getItems().indexOf(entry);
        if (index < 0) {
            quietly(list.getSelectionModel()::clearSelection);
        } else if (index != list.getSelectionModel().getSelectedIndex()) {
            quietly(() -> list.getSelectionModel().select(index));
        }
    }

    /** Changes the entries or the selection without that counting as a pick. */
    public void quietly(Runnable fill) {
        filling = true;
        try {
            fill.run();
        } finally {
            filling = false;
        }
    }

    private void follow(int before, int now) {
        if (filling || now < 0) {
            return;
        }
        T entry = list.getItems().get(now);
        if (isHeading.test(entry)) {
            boolean upwards = now == before - 1 || now + 1 == list.getItems().size();
            Platform.runLater(() -> list.getSelectionModel().select(upwards ? now - 1 : now + 1));
        } else {
            picked.accept(entry);
        }
    }
}
