package dev.stoker.ui.patch.edit;

import dev.stoker.ui.code.LineRange;
import dev.stoker.ui.code.Position;
import dev.stoker.ui.code.Syntax;
import dev.stoker.ui.code.pane.CodePane;
import dev.stoker.ui.code.pane.Indenting;
import dev.stoker.ui.code.pane.Rows;
import dev.stoker.ui.code.pane.Stripe;
import dev.stoker.ui.common.Nodes;
import java.util.List;
import javafx.application.Platform;
import javafx.geometry.Orientation;
import javafx.scene.control.ScrollBar;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.BorderPane;
import javafx.util.Subscription;
import org.kordamp.ikonli.feather.Feather;

/** One editable code pane with its scroll bars, and perhaps a marked line. */
final class TextEditor extends BorderPane {
    private final CodePane pane = new CodePane();
    private final ScrollBar down = new ScrollBar();
    private final ScrollBar across = new ScrollBar();
    private TextBuffer buffer = new TextBuffer("");
    private Syntax syntax = Syntax.PLAIN;
    private Subscription watching = Subscription.EMPTY;
    private boolean wrapped;
    private boolean disposed;

    /** From 0; negative for none. */
    private int markedLine;

    /** The marked line is scrolled to once the pane has a size and a text. */
    private boolean revealWanted;

    TextEditor(int markedLine) {
        this.markedLine = markedLine;
        pane.setId("file-pane");
        pane.input().setAccessibleText("The file, editable");
        pane.setEditor((from, to, text) -> buffer.type(from, to, text));
        pane.addEventFilter(
                KeyEvent.KEY_PRESSED, new Indenting(pane, (lines, change) -> buffer.rewrite(lines, change))::press);
        pane.setScroller(this::scrollTo);
        down.setOrientation(Orientation.VERTICAL);
        down.valueProperty().subscribe(top -> pane.scrollTo(pane.left(), top.doubleValue()));
        across.setUnitIncrement(CodePane.ROW_HEIGHT);
        across.valueProperty().subscribe(left -> pane.scrollTo(left.doubleValue(), pane.top()));
        // Rows that change in the middle of a layout pass would be placed only in the next.
        pane.layoutBoundsProperty().subscribe(() -> Platform.runLater(this::fit));
        setMinSize(0, 0);
        setCenter(pane);
        setRight(down);
        setBottom(across);
    }

    CodePane pane() {
        return pane;
    }

    void edit(TextBuffer next, Syntax nextSyntax) {
        revealWanted |= pane.rows().lines().isEmpty();
        Position caret = pane.caret();
        buffer = next;
        syntax = nextSyntax;
        markedLine = Math.min(markedLine, next.lines().size() - 1);
        watching.unsubscribe();
        watching = next.state().subscribe((old, now) -> {
            followMark(old.result().lines(), now.result().lines());
            draw();
            pane.moveCaret(now.caret());
            pane.revealCaret();
        });
        draw();
        pane.moveCaret(caret);
        fit();
    }

    void setWrapped(boolean wrapped) {
        this.wrapped = wrapped;
        fit();
    }

    void dispose() {
        disposed = true;
        watching.unsubscribe();
        pane.dispose();
    }

    /** Lines that come or go above the mark move it. */
    private void followMark(List<String> before, List<String> after) {
        int first = 0;
        while (first < Math.min(before.size(), after.size())
                && before.get(first).equals(after.get(first))) {
            first++;
        }
        int moved = markedLine + after.size() - before.size();
        boolean pushed = first == markedLine
                && moved >= first
                && moved < after.size()
                && first < before.size()
                && before.get(first).equals(after.get(moved));
        if (first < markedLine || pushed) {
            markedLine = Math.max(first, moved);
        }
    }

    private void draw() {
        boolean marked = markedLine >= 0 && markedLine < buffer.lines().size();
        pane.show(
                new Rows(syntax.colour(buffer.lines()), List.of(), rowWidth()),
                marked
                        ? List.of(new Stripe(LineRange.sized(markedLine, 1), "marked", Feather.ARROW_RIGHT, ""))
                        : List.of());
        scrollTo(pane.left(), pane.top());
    }

    private int rowWidth() {
        return wrapped ? pane.wrapWidth() : Rows.UNWRAPPED;
    }

    private void fit() {
        if (disposed || pane.getHeight() == 0 || pane.rows().lines().isEmpty()) {
            return;
        }
        if (pane.rows().width() != rowWidth()) {
            Runnable reselect = pane.rememberSelection();
            int topLine = pane.rows().lineOf((int) pane.top());
            draw();
            reselect.run();
            scrollTo(0, pane.rows().rowOf(topLine));
        }
        scrollTo(pane.left(), pane.top());
        if (revealWanted) {
            revealWanted = false;
            Position start = new Position(Math.max(0, markedLine), 0);
            pane.reveal(start, start);
        }
    }

    private void scrollTo(double left, double top) {
        size(down, pane.mostTop(), pane.visibleRows(), top);
        size(across, pane.mostLeft(), pane.textViewWidth(), left);
        pane.scrollTo(left, top);
        Nodes.show(across, pane.mostLeft() > 0);
        down.setVisible(pane.mostTop() > 0);
    }

    private static void size(ScrollBar bar, double most, double view, double value) {
        bar.setMax(most);
        bar.setVisibleAmount(most * view / Math.max(1, most + view));
        bar.setBlockIncrement(view);
        bar.setValue(Math.max(0, Math.min(value, most)));
    }
}
