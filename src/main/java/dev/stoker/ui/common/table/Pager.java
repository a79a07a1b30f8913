package dev.stoker.ui.common.table;

import dev.stoker.core.paging.Page;
import dev.stoker.ui.common.Nodes;
import java.util.Locale;
import javafx.collections.ListChangeListener;
import javafx.collections.ObservableList;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;

/** The line under a table: which rows these are, and the way to the others. */
final class Pager extends HBox {
    private final PagedModel<?> model;
    private final Label range = Nodes.label("", "hint", "page-range");
    private final Label selected = Nodes.label("", "hint");
    private final Button first;
    private final Button previous;
    private final Button next;
    private final Button last;

    Pager(PagedModel<?> model, ObservableList<?> selection) {
        this.model = model;
        first = button(Feather.CHEVRONS_LEFT, "First page", "first-page", model::first);
        previous = button(Feather.CHEVRON_LEFT, "Previous page", "previous-page", model::previous);
        next = button(Feather.CHEVRON_RIGHT, "Next page", "next-page", model::next);
        last = button(Feather.CHEVRONS_RIGHT, "Last page", "last-page", model::last);
        getStyleClass().add("pager");
        getChildren().addAll(range, selected, Nodes.spacer(), first, previous, next, last);
        model.state().addListener((property, before, now) -> update());
        selection.addListener((ListChangeListener<Object>)
                change -> selected.setText(selection.size() > 1 ? "· " + selection.size() + " selected" : ""));
        update();
    }

    private void update() {
        range.setText(model.state().get() instanceof PagedModel.Loaded<?> loaded ? describe(loaded) : "");
        first.setDisable(!model.hasPrevious());
        previous.setDisable(!model.hasPrevious());
        next.setDisable(!model.hasNext());
        last.setDisable(!model.hasLast());
    }

    private static String describe(PagedModel.Loaded<?> loaded) {
        long offset = loaded.request().offset();
        int size = loaded.page().rows().size();
        if (size == 0) {
            return "";
        }
        String rows = String.format(Locale.ROOT, "%,d–%,d", offset + 1, offset + size);
        long total = loaded.page().total();
        return total == Page.UNCOUNTED ? rows : String.format(Locale.ROOT, "%s of %,d", rows, total);
    }

    private static Button button(Ikon icon, String description, String styleClass, Runnable action) {
        return Nodes.styled(Nodes.iconButton(icon, description, action), styleClass);
    }
}
