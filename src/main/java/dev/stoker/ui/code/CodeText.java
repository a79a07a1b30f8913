package dev.stoker.ui.code;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import javafx.scene.text.Text;
import javafx.scene.text.TextFlow;
import org.fxmisc.richtext.model.StyleSpan;

/** Coloured code for labels and list cells. */
public final class CodeText {
    /** Defines the style classes of the spans. Add it to the screen that shows the code. */
    public static final String STYLESHEET =
            requireNonNull(CodeText.class.getResource("code.css")).toExternalForm();

    private CodeText() {}

    public static TextFlow of(StyledLine line) {
        TextFlow flow = new TextFlow();
        flow.getStyleClass().add("code");
        int start = 0;
        for (StyleSpan<Collection<String>> span : line.styles()) {
            Text text = new Text(line.text().substring(start, start + span.getLength()));
            text.getStyleClass().add("text");
            text.getStyleClass().addAll(span.getStyle());
            flow.getChildren().add(text);
            start += span.getLength();
        }
        return flow;
    }
}
