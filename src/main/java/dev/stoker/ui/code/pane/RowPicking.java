package dev.stoker.ui.code.pane;

import javafx.css.PseudoClass;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;

/** What the mouse does outside the text: line numbers select whole lines, and a click on a fold opens it. */
final class RowPicking {
    private final CodePane pane;
    private final RowArea area;
    private int anchorRow = -1;

    RowPicking(CodePane pane, RowArea area) {
        this.pane = pane;
        this.area = area;
    }

    void install() {
        pane.addEventFilter(MouseEvent.MOUSE_PRESSED, this::press);
        pane.addEventHandler(MouseEvent.MOUSE_DRAGGED, event -> {
            if (anchorRow >= 0) {
                select(area, pane.rows(), anchorRow, pane.rowAt(event.getY()));
                pane.revealCaret();
            }
        });
        pane.addEventFilter(MouseEvent.MOUSE_RELEASED, event -> anchorRow = -1);
        pane.addEventFilter(MouseEvent.MOUSE_MOVED, event -> {
            boolean fold = pane.rows().isFold(pane.rowAt(event.getY()));
            pane.pseudoClassStateChanged(PseudoClass.getPseudoClass("over-fold"), fold);
        });
        pane.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            boolean plain = !event.isShortcutDown() && area.getSelection().getLength() == 0;
            if (event.getCode() == KeyCode.ENTER && plain && pane.rows().isFold(area.getCurrentParagraph())) {
                pane.unfold(area.getCurrentParagraph());
                event.consume();
            }
        });
    }

    private void press(MouseEvent event) {
        int row = pane.rowAt(event.getY());
        if (!event.isPrimaryButtonDown()) {
            return;
        }
        area.requestFocus();
        if (pane.rows().isFold(row)) {
            pane.unfold(row);
        } else if (row >= area.getParagraphs().size()) {
            area.moveTo(area.getLength());
        } else if (event.getX() < pane.gutterWidth()) {
            anchorRow = event.isShiftDown() ? area.getCaretSelectionBind().getAnchorParIndex() : row;
            select(area, pane.rows(), anchorRow, row);
        } else {
            return;
        }
        event.consume();
    }

    /** Takes in the whole of a wrapped line. */
    static void select(RowArea area, Rows rows, int fromRow, int toRow) {
        int last = area.getParagraphs().size() - 1;
        int top = rows.rowOf(rows.lineOf(Math.min(Math.min(fromRow, toRow), last)));
        int bottom = rows.lastRowOf(rows.lineOf(Math.max(fromRow, toRow)));
        int start = area.getAbsolutePosition(top, 0);
        int end = bottom < last ? area.getAbsolutePosition(bottom + 1, 0) : area.getLength();
        if (fromRow <= toRow) {
            area.selectRange(start, end);
        } else {
            area.selectRange(end, start);
        }
    }
}
