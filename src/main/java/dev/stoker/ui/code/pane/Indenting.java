package dev.stoker.ui.code.pane;

import dev.stoker.ui.code.LineRange;
import dev.stoker.ui.code.Position;
import dev.stoker.ui.code.StyledLine;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;

/** Enter and Tab in an editable pane, in the manner of the file. */
public final class Indenting {
    private final CodePane pane;
    private final BiConsumer<LineRange, UnaryOperator<String>> rewrite;

    /** {@code rewrite} changes each of some lines, in one step. */
    public Indenting(CodePane pane, BiConsumer<LineRange, UnaryOperator<String>> rewrite) {
        this.pane = pane;
        this.rewrite = rewrite;
    }

    private List<String> lines() {
        return pane.rows().lines().stream().map(StyledLine::text).toList();
    }

    private String unit() {
        List<String> lines = lines();
        long tabs = lines.stream().filter(line -> line.startsWith("\t")).count();
        return tabs > lines.stream().filter(line -> line.startsWith("  ")).count() ? "\t" : "    ";
    }

    public void press(KeyEvent key) {
        if (key.isConsumed() || key.isShortcutDown() || key.isControlDown() || key.isAltDown()) {
            return;
        }
        LineRange selected = pane.selectedLines();
        if (key.getCode() == KeyCode.ENTER) {
            pane.type("\n" + (selected.isEmpty() ? indentBeforeCaret() : ""));
        } else if (key.getCode() != KeyCode.TAB) {
            return;
        } else if (selected.isEmpty() && !key.isShiftDown()) {
            pane.type(unit());
        } else {
            shift(selected, key.isShiftDown());
        }
        key.consume();
    }

    private String indentBeforeCaret() {
        Position caret = pane.caret();
        List<String> lines = lines();
        String before = lines.isEmpty() ? "" : lines.get(caret.line()).substring(0, caret.column());
        return before.substring(0, before.length() - before.stripLeading().length());
    }

    private void shift(LineRange selected, boolean outwards) {
        LineRange lines = selected.isEmpty() ? LineRange.sized(selected.start(), 1) : selected;
        String unit = unit();
        rewrite.accept(lines, line -> outwards ? line.replaceFirst("^(\t| {1,4})", "") : unit + line);
        if (!selected.isEmpty()) {
            pane.selectLines(selected);
        }
    }
}
