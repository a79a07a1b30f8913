package dev.stoker.ui.patch.conflict;

import dev.stoker.ui.code.LineRange;
import dev.stoker.ui.code.Position;
import dev.stoker.ui.code.pane.CodePane;
import dev.stoker.ui.patch.conflict.model.ConflictViewModel;
import java.util.List;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;

/** Enter and Tab in the result, in the manner of the file. */
final class Indenting {
    private final ConflictViewModel model;
    private final CodePane pane;
    private final String unit;

    Indenting(ConflictViewModel model, CodePane pane) {
        this.model = model;
        this.pane = pane;
        List<String> lines = model.result().lines();
        long tabs = lines.stream().filter(line -> line.startsWith("\t")).count();
        unit = tabs > lines.stream().filter(line -> line.startsWith("  ")).count() ? "\t" : "    ";
    }

    void press(KeyEvent key) {
        if (key.isConsumed() || key.isShortcutDown() || key.isControlDown() || key.isAltDown()) {
            return;
        }
        LineRange selected = pane.selectedLines();
        if (key.getCode() == KeyCode.ENTER) {
            pane.type("\n" + (selected.isEmpty() ? indentBeforeCaret() : ""));
        } else if (key.getCode() != KeyCode.TAB) {
            return;
        } else if (selected.isEmpty() && !key.isShiftDown()) {
            pane.type(unit);
        } else {
            shift(selected, key.isShiftDown());
        }
        key.consume();
    }

    private String indentBeforeCaret() {
        Position caret = pane.caret();
        List<String> lines = model.result().lines();
        String before = lines.isEmpty() ? "" : lines.get(caret.line()).substring(0, caret.column());
        return before.substring(0, before.length() - before.stripLeading().length());
    }

    private void shift(LineRange selected, boolean outwards) {
        LineRange lines = selected.isEmpty() ? LineRange.sized(selected.start(), 1) : selected;
        model.rewrite(lines, line -> outwards ? line.replaceFirst("^(\t| {1,4})", "") : unit + line);
        if (!selected.isEmpty()) {
            pane.selectLines(selected);
        }
    }
}
