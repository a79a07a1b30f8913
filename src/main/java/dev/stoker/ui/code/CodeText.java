package dev.stoker.ui.code;

import static java.util.Objects.requireNonNull;

import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import javafx.scene.Node;
import javafx.scene.layout.StackPane;
import javafx.scene.text.Text;
import javafx.scene.text.TextFlow;
import org.fxmisc.richtext.model.StyleSpan;

/** Coloured code for labels and list cells. */
public final class CodeText {
    /** Defines the style classes of the spans. Add it to the screen that shows the code. */
    public static final String STYLESHEET =
            requireNonNull(CodeText.class.getResource("code.css")).toExternalForm();

    /** A minified line would be slow to draw and impossible to read. */
    private static final int LONGEST_LINE = 1_000;

    private CodeText() {}

    public static TextFlow of(StyledLine line) {
        TextFlow flow = Nodes.styled(new TextFlow(), "code");
        flow.getChildren().addAll(pieces(line, styleClass -> false));
        return flow;
    }

    /** For a row with the class {@code code}. A piece that wears a mark stands in a box of the class {@code word-mark}. */
    public static List<Node> pieces(StyledLine line, Predicate<String> isMark) {
        List<Node> pieces = new ArrayList<>();
        int start = 0;
        for (StyleSpan<Collection<String>> span : line.styles()) {
            int end = Math.min(start + span.getLength(), LONGEST_LINE);
            Text text = Nodes.styled(new Text(line.text().substring(start, end).replace("\t", "    ")), "text");
            text.getStyleClass().addAll(span.getStyle());
            pieces.add(
                    span.getStyle().stream().anyMatch(isMark) ? Nodes.styled(new StackPane(text), "word-mark") : text);
            start = end;
            if (end == LONGEST_LINE && line.text().length() > end) {
                pieces.add(Nodes.label(" … " + Words.count(line.text().length() - end, "more character"), "hint"));
                break;
            }
        }
        return pieces;
    }
}
