package dev.stoker.ui.code.pane;

import dev.stoker.ui.code.Matches;
import dev.stoker.ui.code.Position;
import dev.stoker.ui.common.Nodes;
import javafx.css.PseudoClass;
import javafx.scene.Group;
import javafx.scene.shape.Rectangle;

/** Boxes around the matches in view. Styling the text instead would lay out the whole file again at each letter. */
final class MatchLayer extends Group {
    private static final PseudoClass CURRENT = PseudoClass.getPseudoClass("current");

    /** The left padding of a row in code.css. */
    private static final double PADDING = 2;

    private Matches matches = Matches.NONE;
    private int used;

    MatchLayer() {
        setManaged(false);
        setMouseTransparent(true);
    }

    void setMatches(Matches matches) {
        this.matches = matches;
    }

    void place(CodePane pane, int firstRow, int rowCount) {
        used = 0;
        Rows rows = pane.rows();
        for (int row = firstRow; row < firstRow + rowCount && !matches.starts().isEmpty(); row++) {
            if (!rows.isFold(row)) {
                placeRow(pane, row);
            }
        }
        getChildren().remove(used, getChildren().size());
    }

    private void placeRow(CodePane pane, int row) {
        int line = pane.rows().lineOf(row);
        int from = pane.rows().columnOf(row);
        int to = from + pane.rows().shown(row).text().length();
        int end = matches.countBefore(new Position(line, to));
        for (int index = matches.countBefore(new Position(line, from - matches.length() + 1)); index < end; index++) {
            Position start = matches.starts().get(index);
            double left = pane.xIn(row, start.column()) - pane.left();
            if (left > pane.textViewWidth()) {
                return;
            }
            Rectangle box = nextBox();
            box.setX(Math.rint(pane.gutterWidth() + PADDING + left) - 0.5);
            box.setY(pane.yOfRow(row) + 1.5);
            box.setWidth(Math.rint(pane.xIn(row, start.column() + matches.length()) - pane.left() - left) + 1);
            box.setHeight(CodePane.ROW_HEIGHT - 3);
            box.pseudoClassStateChanged(CURRENT, start.equals(pane.selectionStart()));
            box.applyCss();
        }
    }

    private Rectangle nextBox() {
        if (used == getChildren().size()) {
            getChildren().add(Nodes.styled(new Rectangle(), "match"));
        }
        return (Rectangle) getChildren().get(used++);
    }
}
