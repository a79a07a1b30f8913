package dev.stoker.ui.campaigns.design;

import dev.stoker.ui.common.input.Fields;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.TextArea;
import javafx.scene.text.Text;

/** A text area that is as high as its text, and that Tab leaves. */
final class GrowingText extends TextArea {
    private static final double MARGIN_X = 22;
    private static final double MARGIN_Y = 14;

    private final Text measure = new Text();

    GrowingText(String text) {
        super(text);
        getStyleClass().add("growing");
        setWrapText(true);
        setPrefColumnCount(1);
        setMinHeight(USE_PREF_SIZE);
        Stream.<ObservableValue<?>>of(textProperty(), widthProperty(), fontProperty())
                .forEach(cause -> cause.subscribe((before, now) -> fit()));
        fit();
        Fields.leftByTab(this);
    }

    private void fit() {
        measure.setFont(getFont());
        measure.setText(getText() + " ");
        measure.setWrappingWidth(Math.max(0, getWidth() - MARGIN_X));
        setPrefHeight(Math.ceil(measure.getLayoutBounds().getHeight()) + MARGIN_Y);
    }
}
