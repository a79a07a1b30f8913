package dev.stoker.ui.events.page;

import dev.stoker.events.model.Event;
import dev.stoker.events.model.Listener;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.input.Shortcuts;
import dev.stoker.ui.events.change.EventActions;
import java.util.Map;
import javafx.css.PseudoClass;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.MenuItem;
import javafx.scene.input.DataFormat;
import javafx.scene.input.DragEvent;
import javafx.scene.input.Dragboard;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.TransferMode;
import org.jspecify.annotations.Nullable;

/** An event's listeners in run order, to be dragged into another. */
public final class ListenerList extends ListView<Listener> {
    private static final DataFormat POSITION = new DataFormat("application/x-stoker-listener");
    private static final PseudoClass DROP_ABOVE = PseudoClass.getPseudoClass("drop-above");
    private static final PseudoClass DROP_BELOW = PseudoClass.getPseudoClass("drop-below");
    private static final double ROW_HEIGHT = 62;

    private final EventActions actions;
    private @Nullable Event event;
    private int dragged = -1;

    ListenerList(EventActions actions) {
        this.actions = actions;
        getStyleClass().add("listeners");
        setAccessibleText("Listeners in the order they run");
        setFixedCellSize(ROW_HEIGHT);
        setCellFactory(list -> new Row());
        new Shortcuts()
                .on("Alt+Up", () -> moveSelected(-1))
                .on("Alt+Down", () -> moveSelected(1))
                .on("Delete", () -> actions.remove(selected()))
                .on("Enter", () -> actions.open(selected().source()))
                .on("Shift+Enter", () -> actions.open(selected().place()))
                .unless(pressed -> getSelectionModel().isEmpty() || !equals(pressed.getTarget()))
                .before(this);
    }

    private Listener selected() {
        return getSelectionModel().getSelectedItem();
    }

    private void moveSelected(int places) {
        int index = getSelectionModel().getSelectedIndex();
        move(index, index + places);
    }

    void show(Event shown) {
        int selected = event != null && event.name().equals(shown.name())
                ? getSelectionModel().getSelectedIndex()
                : -1;
        event = shown;
        getItems().setAll(shown.listeners());
        getSelectionModel().clearSelection();
        if (selected >= 0) {
            getSelectionModel().select(Math.min(selected, getItems().size() - 1));
        }
        setPrefHeight(getItems().size() * ROW_HEIGHT + 2);
        setMinHeight(getPrefHeight());
    }

    private void move(int from, int to) {
        if (event != null && to >= 0 && to < getItems().size()) {
            actions.move(event, from, to, () -> getSelectionModel().select(to));
        }
    }

    private final class Row extends ListCell<Listener> {
        Row() {
            setPrefWidth(0);
            setOnDragDetected(this::startDrag);
            setOnDragOver(this::dragOver);
            setOnDragExited(drag -> mark(-1));
            setOnDragDropped(this::drop);
            setOnDragDone(drag -> dragged = -1);
            setOnMouseClicked(click -> {
                if (click.getClickCount() == 2 && !isEmpty()) {
                    actions.open(getItem().source());
                }
            });
        }

        @Override
        protected void updateItem(@Nullable Listener listener, boolean empty) {
            super.updateItem(listener, empty);
            boolean filled = listener != null && event != null;
            setAccessibleText(listener == null ? null : listener.callback().shortLabel());
            setGraphic(
                    listener == null || event == null ? null : ListenerCard.of(event, listener, getIndex(), actions));
            setContextMenu(filled ? menu() : null);
        }

        private ContextMenu menu() {
            int index = getIndex();
            boolean unsure = event != null && !event.isOrderGuaranteed(getItem());
            return new ContextMenu(
                    item("Show its code", true, () -> actions.open(getItem().source())),
                    item(
                            "Show its registration",
                            true,
                            () -> actions.open(getItem().place())),
                    item("Run earlier…", index > 0, () -> move(index, index - 1)),
                    item("Run later…", index < getItems().size() - 1, () -> move(index, index + 1)),
                    item("Guarantee this place…", unsure, () -> move(index, index)),
                    item("Remove…", getItem().editable(), () -> actions.remove(getItem())));
        }

        private static MenuItem item(String text, boolean enabled, Runnable action) {
            MenuItem item = Nodes.menuItem(text, action);
            item.setDisable(!enabled);
            return item;
        }

        private void startDrag(MouseEvent mouse) {
            if (!isEmpty() && getItems().size() > 1) {
                dragged = getIndex();
                Dragboard board = startDragAndDrop(TransferMode.MOVE);
                board.setDragView(snapshot(null, null), mouse.getX(), mouse.getY());
                board.setContent(Map.of(POSITION, Integer.toString(dragged)));
                mouse.consume();
            }
        }

        /** The dragged listener takes this one's place. */
        private void dragOver(DragEvent drag) {
            if (accepts(drag)) {
                drag.acceptTransferModes(TransferMode.MOVE);
                mark(dragged);
            }
            drag.consume();
        }

        private void drop(DragEvent drag) {
            boolean accepted = accepts(drag);
            mark(-1);
            if (accepted) {
                move(dragged, getIndex());
            }
            drag.setDropCompleted(accepted);
            drag.consume();
        }

        private boolean accepts(DragEvent drag) {
            return dragged >= 0
                    && dragged != getIndex()
                    && !isEmpty()
                    && drag.getDragboard().hasContent(POSITION);
        }

        private void mark(int from) {
            pseudoClassStateChanged(DROP_ABOVE, from > getIndex());
            pseudoClassStateChanged(DROP_BELOW, from >= 0 && from < getIndex());
        }
    }
}
