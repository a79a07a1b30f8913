package dev.stoker.ui.common.table;

import atlantafx.base.theme.Styles;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.dialog.Sheet;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.scene.control.Button;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;

/** Asks for one row of a table. */
public final class PickSheet {

    private static final double TABLE_HEIGHT = 380;

    private PickSheet() {}

    public static <T> Sheet of(String title, PagedTable<T> table, String action, Consumer<T> picked) {
        table.setPrefHeight(TABLE_HEIGHT);
        table.setMinHeight(Region.USE_PREF_SIZE);
        Sheet sheet = new Sheet(title)
                .content(Nodes.styled(new StackPane(table), "listing"))
                .width(620);
        sheet.cancelButton("Cancel");
        // Not the main button, because Enter belongs to the search and the list.
        Button pick = sheet.button(
                action, () -> Optional.ofNullable(table.selected().get()).ifPresent(picked));
        Nodes.styled(pick, Styles.ACCENT)
                .disableProperty()
                .bind(table.selected().isNull());
        table.onOpen(row -> pick.fire());
        return sheet;
    }
}
