package dev.stoker.ui.overview;

import java.util.Collections;
import java.util.List;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;

/** Cards of equal width, in as many columns as fit. */
final class CardGrid extends GridPane {
    private static final double CARD_WIDTH = 262;
    private static final int MAX_COLUMNS = 4;

    CardGrid(List<Card> cards) {
        getStyleClass().add("card-grid");
        setMinWidth(0);
        getChildren().addAll(cards);
        widthProperty()
                .map(width -> Math.max(1, Math.min(MAX_COLUMNS, (int) (width.doubleValue() / CARD_WIDTH))))
                .subscribe(this::arrange);
    }

    private void arrange(int columns) {
        ColumnConstraints column = new ColumnConstraints();
        column.setPercentWidth(100.0 / columns);
        getColumnConstraints().setAll(Collections.nCopies(columns, column));
        for (int index = 0; index < getChildren().size(); index++) {
            setConstraints(getChildren().get(index), index % columns, index / columns);
        }
    }
}
