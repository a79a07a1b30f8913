package dev.stoker.ui.code.pane;

import javafx.geometry.VPos;
import javafx.scene.Group;
import javafx.scene.text.Text;

/** The numbers of the rows in view. A row keeps its node while it scrolls, so only new rows are laid out. */
final class LineNumbers extends Group {
    private static final double GAP = 6;

    LineNumbers() {
        setManaged(false);
        setMouseTransparent(true);
    }

    void place(CodePane pane, int firstRow, int rowCount) {
        while (getChildren().size() < rowCount) {
            Text number = new Text();
            number.getStyleClass().add("line-number");
            number.setTextOrigin(VPos.CENTER);
            number.setManaged(false);
            getChildren().add(number);
            number.applyCss();
        }
        Rows rows = pane.rows();
        int slots = getChildren().size();
        for (int row = firstRow; row < firstRow + slots; row++) {
            Text number = (Text) getChildren().get(row % slots);
            number.setVisible(
                    row < firstRow + rowCount && row < rows.size() && !rows.isFold(row) && rows.columnOf(row) == 0);
            String text = Integer.toString(rows.lineOf(row) + 1);
            if (!text.equals(number.getText())) {
                number.setText(text);
            }
            number.setLayoutX(Math.rint(
                    pane.gutterWidth() - GAP - number.getLayoutBounds().getWidth()));
            number.setLayoutY(pane.yOfRow(row) + Math.ceil(CodePane.ROW_HEIGHT / 2));
        }
    }
}
