package dev.stoker.testing;

import dev.stoker.ui.code.pane.CodePane;
import javafx.geometry.Point2D;

/** A window test that points at lines in the panes of the conflict view. */
public abstract class CodeWindow extends WindowTest {
    /** The name is {@code yours}, {@code result}, {@code theirs} or {@code original}. */
    protected CodePane pane(String name) {
        return (CodePane) waitFor("#" + name + "-pane");
    }

    /** On the screen, a little way into the text of a line, counted from 0. */
    protected Point2D at(String name, int line) {
        CodePane pane = pane(name);
        return onFx(() -> pane.localToScreen(pane.gutterWidth() + 30, pane.yOf(line) + CodePane.ROW_HEIGHT / 2));
    }
}
