package dev.stoker.ui.events;

import dev.stoker.events.model.Event;
import dev.stoker.events.model.Listener;
import dev.stoker.ui.common.Nodes;
import java.util.Map;
import javafx.css.PseudoClass;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.MenuItem;
import javafx.scene.input.DataFormat;
import javafx.scene.input.DragEvent;
import javafx.scene.input.Dragboard;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.TransferMode;
import org.jspecify.annotations.Nullable;

/** An event's listeners in run order, to be dragged into another. */
final class ListenerList extends ListView<Listener> {
    private static final DataFormat POSITION = new DataFormat("application/x-stoker-listener");
    private static final PseudoClass DROP_ABOVE = PseudoClass.getPseudoClass("drop-above");
    private static final PseudoClass DROP_BELOW = PseudoClass.getPseudoClass("drop-below");
    private static final double ROW_HEIGHT = 62;

    private final Actions actions;
    private @Nullable Event event;
    private int dragged = -1;

    ListenerList(Actions actions) {
        this.actions = actions;
        getStyleClass().add("listeners");
        setAccessibleText("Listeners in the order they run");
        setFixedCellSize(ROW_HEIGHT);
        setCellFactory(list -> new Row());
        addEventFilter(KeyEvent.KEY_PRESSED, this::keyPressed);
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

    private void keyPressed(KeyEvent key) {
        int index = getSelectionModel().getSelectedIndex();
        if (index < 0 || !equals(key.getTarget())) {
            return;
        }
        if (key.isAltDown() && (key.getCode() == KeyCode.UP || key.getCode() == KeyCode.DOWN)) {
            move(index, key.getCode() == KeyCode.UP ? index - 1 : index + 1);
        } else if (key.getCode() == KeyCode.DELETE) {
            actions.remove(getItems().get(index));
        } else if (key.getCode() == KeyCode.ENTER) {
            actions.open(
                    key.isShiftDown()
                            ? getItems().get(index).place()
                            : getItems().get(index).source());
        } else {
            return;
        }
        key.consume();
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
