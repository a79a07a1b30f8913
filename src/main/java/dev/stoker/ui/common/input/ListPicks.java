package dev.stoker.ui.common.input;

import java.util.function.Consumer;
import java.util.function.Predicate;
import javafx.application.Platform;
import javafx.scene.control.ListView;

/** Reports what the user picks in a list with headings, over which the arrow keys pass. The first entry is no heading. */
public final class ListPicks<T> {
    private final ListView<T> list;
    private final Predicate<T> isHeading;
    private final Consumer<T> picked;
    private boolean filling;

    public ListPicks(ListView<T> list, Predicate<T> isHeading, Consumer<T> picked) {
        this.list = list;
        this.isHeading = isHeading;
        this.picked = picked;
        list.getSelectionModel()
                .selectedIndexProperty()
                .subscribe((before, now) -> follow(before.intValue(), now.intValue()));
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
