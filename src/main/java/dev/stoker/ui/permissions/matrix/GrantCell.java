package dev.stoker.ui.permissions.matrix;

import dev.stoker.permissions.rules.Holding;
import javafx.css.PseudoClass;
import javafx.scene.control.TableCell;
import org.jspecify.annotations.Nullable;

/** One group's mark for one line. */
final class GrantCell extends TableCell<Matrix.Line, Matrix.Line> {
    static final PseudoClass HEADING = PseudoClass.getPseudoClass("heading");
    private static final PseudoClass IN_BLOCK = PseudoClass.getPseudoClass("in-block");
    private static final PseudoClass CURSOR = PseudoClass.getPseudoClass("cursor");
    private static final PseudoClass CHANGED = PseudoClass.getPseudoClass("changed");

    private final MatrixGrid grid;
    private final int column;
    private final Mark mark = new Mark();

    GrantCell(MatrixGrid grid, int column) {
        this.grid = grid;
        this.column = column;
        getStyleClass().add("grant-cell");
        setGraphic(mark);
    }

    int column() {
        return column;
    }

    @Override
    protected void updateItem(Matrix.@Nullable Line line, boolean empty) {
        super.updateItem(line, empty);
        paint();
    }

    void paint() {
        Matrix matrix = grid.matrix();
        Matrix.Line line = isEmpty() || column >= matrix.groups().size() ? null : getItem();
        Block block = grid.block();
        mark.setVisible(line != null);
        pseudoClassStateChanged(HEADING, line != null && line.isHeading());
        pseudoClassStateChanged(IN_BLOCK, line != null && block.size() > 1 && block.contains(getIndex(), column));
        pseudoClassStateChanged(CURSOR, line != null && block.line() == getIndex() && block.column() == column);
        if (line == null) {
            pseudoClassStateChanged(CHANGED, false);
            return;
        }
        String group = matrix.groups().get(column);
        Holding holding = matrix.holding(line, group);
        pseudoClassStateChanged(CHANGED, matrix.isChanged(line, group));
        mark.show(holding.kind(), line.isHeading() && !holding.isHeld() && matrix.holdsAnyMember(line, group));
    }
}
