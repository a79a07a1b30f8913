package dev.stoker.ui.code.pane;

import dev.stoker.ui.code.CodeText;
import dev.stoker.ui.code.LineRange;
import dev.stoker.ui.code.Position;
import dev.stoker.ui.code.StyledLine;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import javafx.scene.Group;
import javafx.scene.Node;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import javafx.scene.layout.Region;
import javafx.scene.shape.Rectangle;
import javafx.scene.text.Font;
import javafx.scene.text.Text;
import org.kordamp.ikonli.feather.Feather;

/**
 * Coloured code with line numbers, folds and stripes. All rows have one height, so that whatever is drawn beside the
 * pane can work out where a line is. It has no scroll bars: its owner scrolls it, alone or in step with others.
 */
public final class CodePane extends Region {
    public static final double ROW_HEIGHT = 19;

    /** The room for stripes' icons, left of the line numbers. */
    public static final double ICON_WIDTH = 18;

    /** Takes the user's edits, in lines of the whole file. The text changes only when new rows are shown. */
    public interface Editor {
        void replace(Position from, Position to, String text);
    }

    /** Hears where the pane wants to be, and answers by calling {@link #scrollTo}. */
    public interface Scroller {
        void scrollTo(double left, double top);
    }

    private static final Font FONT = Font.font("JetBrains Mono", 12);
    private static final String TAB = "    ";
    private static final double MARGIN = 24;

    private final RowArea area = new RowArea(this);
    private final Group text = new Group(area);
    private final Rectangle textClip = new Rectangle();
    private final Rectangle clip = new Rectangle();
    private final StripeLayer under = new StripeLayer();
    private final StripeLayer over = new StripeLayer();
    private final LineNumbers numbers = new LineNumbers();
    private final double characterWidth = widthOf("0");

    private Rows rows = new Rows(List.of(), List.of());
    private Scroller scroller = this::scrollTo;
    private IntConsumer onUnfold = line -> {};
    private double textWidth;
    private double left;
    private double top;

    public CodePane() {
        getStyleClass().add("code-pane");
        getStylesheets().add(CodeText.STYLESHEET);
        text.setManaged(false);
        text.setClip(textClip);
        setClip(clip);
        getChildren().addAll(under, numbers, text, over);
        addEventFilter(ScrollEvent.SCROLL, event -> {
            askToScrollBy(-event.getDeltaX(), -event.getDeltaY());
            event.consume();
        });
        new RowPicking(this, area).install();
    }

    /** Stripes are drawn under the text, in order. */
    public void show(Rows rows, List<Stripe> stripes) {
        this.rows = rows;
        List<StyledLine> shown = rows.shown();
        area.show(shown);
        textWidth = 0;
        for (StyledLine line : shown) {
            textWidth = Math.max(textWidth, roughWidthOf(line.text()));
        }
        List<Stripe> all = new ArrayList<>(stripes);
        for (LineRange fold : rows.folds()) {
            all.add(new Stripe(fold, "fold", Feather.PLUS_SQUARE, "%,d unchanged lines".formatted(fold.size())));
        }
        under.setStripes(all);
        requestLayout();
    }

    /** Passing marks, such as a drop target, drawn over the text. */
    public void setOverlay(List<Stripe> stripes) {
        over.setStripes(stripes);
        requestLayout();
    }

    public void setEditor(Editor editor) {
        area.setEditor(editor);
    }

    public void setScroller(Scroller scroller) {
        this.scroller = scroller;
    }

    /** Is given the first line of a fold that the user wants opened. */
    public void setOnUnfold(IntConsumer onUnfold) {
        this.onUnfold = onUnfold;
    }

    /** Is given the caret's line whenever the user's click or key has moved it. */
    public void setOnCaretMoved(IntConsumer listener) {
        for (var type : List.of(MouseEvent.MOUSE_RELEASED, KeyEvent.KEY_RELEASED)) {
            addEventFilter(type, event -> {
                if (!(event instanceof KeyEvent key) || (key.getCode().isNavigationKey() && !key.isAltDown())) {
                    listener.accept(caret().line());
                }
            });
        }
    }

    public Rows rows() {
        return rows;
    }

    /** {@code left} is in pixels and {@code top} in rows. */
    public void scrollTo(double left, double top) {
        double newLeft = Math.rint(Math.max(0, Math.min(left, mostLeft())));
        double newTop = Math.max(0, Math.min(top, mostTop()));
        if (newLeft != this.left || newTop != this.top) {
            this.left = newLeft;
            this.top = newTop;
            requestLayout();
        }
    }

    public double left() {
        return left;
    }

    public double top() {
        return top;
    }

    public double mostLeft() {
        return Math.max(0, textWidth + MARGIN - textViewWidth());
    }

    public double mostTop() {
        return Math.max(0, rows.size() + 1 - visibleRows());
    }

    public double visibleRows() {
        return getHeight() / ROW_HEIGHT;
    }

    public double textViewWidth() {
        return getWidth() - gutterWidth();
    }

    public double gutterWidth() {
        return ICON_WIDTH
                + 6
                + 7 * Math.max(2, Integer.toString(rows.lines().size()).length());
    }

    /** The top edge of the line, in this pane's coordinates. */
    public double yOf(int line) {
        return rows.rowOf(line) * ROW_HEIGHT - Math.rint(top * ROW_HEIGHT);
    }

    /** The distance of the position from the start of its line, in pixels. */
    public double xOf(Position position) {
        String line = position.line() < rows.lines().size()
                ? rows.lines().get(position.line()).text()
                : "";
        return widthOf(line.substring(0, Math.min(position.column(), line.length())));
    }

    /** Below the last line this is the number of lines. */
    public int lineAt(double y) {
        return rows.lineOf(rowAt(y));
    }

    public Position caret() {
        return area.inFile(area.getCaretPosition(), false);
    }

    public void moveCaret(Position position) {
        int row = Math.min(rows.rowOf(position.line()), area.getParagraphs().size() - 1);
        area.moveTo(row, Math.min(position.column(), area.getParagraphLength(row)));
    }

    /** Every line that the selection touches; empty when nothing is selected. */
    public LineRange selectedLines() {
        int first = area.inFile(area.getSelection().getStart(), false).line();
        Position end = area.inFile(area.getSelection().getEnd(), true);
        return area.getSelection().getLength() == 0
                ? new LineRange(first, first)
                : new LineRange(first, end.column() == 0 ? end.line() : end.line() + 1);
    }

    public void selectLines(LineRange lines) {
        RowPicking.select(area, rows.rowOf(lines.start()), rows.rowOf(lines.end() - 1));
    }

    /** Enters text as if the user had typed it. */
    public void type(String typed) {
        area.replaceSelection(typed);
        revealCaret();
    }

    /** The node that takes the keyboard focus. */
    public Node input() {
        return area;
    }

    public void revealCaret() {
        int row = area.getCurrentParagraph();
        double x = xOf(caret());
        double wantedLeft = Math.min(Math.max(left, x + MARGIN - textViewWidth()), Math.max(0, x - MARGIN));
        double wantedTop = Math.min(Math.max(top, row + 1.5 - visibleRows()), Math.max(0, row - 0.5));
        if (wantedLeft != left || wantedTop != top) {
            scroller.scrollTo(wantedLeft, wantedTop);
        }
    }

    /** Stops the caret's timer, which would otherwise keep the pane in memory. */
    public void dispose() {
        // A disposed area fails when it is laid out, and the pane may stay in the window for another frame.
        text.getChildren().clear();
        area.dispose();
    }

    int rowAt(double y) {
        return (int) Math.floor(top + y / ROW_HEIGHT);
    }

    void askToScrollBy(double x, double y) {
        scroller.scrollTo(left + x, top + y / ROW_HEIGHT);
    }

    void unfold(int row) {
        onUnfold.accept(rows.lineOf(row));
    }

    /** The area is exactly as tall as the rows in view and as wide as the longest, so it never scrolls by itself. */
    @Override
    protected void layoutChildren() {
        if (text.getChildren().isEmpty()) {
            return;
        }
        int all = area.getParagraphs().size();
        int first = Math.min((int) top, all - 1);
        int count = Math.min((int) Math.ceil(visibleRows()) + 1, all - first);
        clip.setWidth(getWidth());
        clip.setHeight(getHeight());
        textClip.setX(gutterWidth());
        textClip.setWidth(textViewWidth());
        textClip.setHeight(getHeight());
        double width = Math.max(textViewWidth(), textWidth + MARGIN);
        area.resizeRelocate(gutterWidth() - left, yOf(rows.lineOf(first)), width, count * ROW_HEIGHT);
        area.showParagraphAtTop(first);
        numbers.place(this, first, count);
        under.place(this);
        over.place(this);
    }

    /** Never too small: any character outside Latin scripts may be a wide one. */
    private double roughWidthOf(String line) {
        int cells = 0;
        for (int at = 0; at < line.length(); at++) {
            cells += line.charAt(at) == '\t' ? TAB.length() : line.charAt(at) < 0x1100 ? 1 : 2;
        }
        return cells * characterWidth;
    }

    private static double widthOf(String line) {
        Text measure = new Text(line);
        measure.setFont(FONT);
        measure.setTabSize(TAB.length());
        return measure.getLayoutBounds().getWidth();
    }
}
