package dev.stoker.ui.code.pane;

import dev.stoker.ui.code.CodeText;
import dev.stoker.ui.code.LineRange;
import dev.stoker.ui.code.Matches;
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
    private static final double MARGIN = 24;
    private static final int NARROWEST_WRAP = 12;

    private final RowArea area = new RowArea(this);
    private final MatchLayer matches = new MatchLayer();
    private final Group text = new Group(area, matches);
    private final Rectangle textClip = new Rectangle();
    private final Rectangle clip = new Rectangle();
    private final StripeLayer under = new StripeLayer();
    private final StripeLayer over = new StripeLayer();
    private final LineNumbers numbers = new LineNumbers();
    private final double characterWidth = widthOf("0");

    private Rows rows = new Rows(List.of(), List.of(), Rows.UNWRAPPED);
    private Scroller scroller = this::scrollTo;
    private IntConsumer onUnfold = line -> {};
    private Runnable onShown = () -> {};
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
        onShown.run();
    }

    /** How many characters fit in a row without scrolling sideways. */
    public int wrapWidth() {
        return getWidth() == 0
                ? Rows.UNWRAPPED
                : Math.max(NARROWEST_WRAP, (int) ((textViewWidth() - MARGIN / 2) / characterWidth));
    }

    void showMatches(Matches found) {
        matches.setMatches(found);
        requestLayout();
    }

    void setOnShown(Runnable onShown) {
        this.onShown = onShown;
    }

    void setOnSelectionMoved(Runnable listener) {
        area.selectionProperty().addListener((selection, old, now) -> {
            requestLayout();
            listener.run();
        });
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
        return rows.isWrapped() ? 0 : Math.max(0, textWidth + MARGIN - textViewWidth());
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
        return yOfRow(rows.rowOf(line));
    }

    double yOfRow(int row) {
        return row * ROW_HEIGHT - Math.rint(top * ROW_HEIGHT);
    }

    /** The distance of the position from the start of its row, in pixels. */
    public double xOf(Position position) {
        return xIn(rows.rowOf(position), position.column());
    }

    /** A column outside the row gives the row's start or end. */
    double xIn(int row, int column) {
        String shown = rows.shown(row).text();
        return widthOf(shown.substring(0, Math.max(0, Math.min(column - rows.columnOf(row), shown.length()))));
    }

    /** Below the last line this is the number of lines. */
    public int lineAt(double y) {
        return rows.lineOf(rowAt(y));
    }

    public Position caret() {
        return area.inFile(area.getCaretPosition(), false);
    }

    public void moveCaret(Position position) {
        area.moveTo(area.offsetOf(position));
    }

    /** Call before the same lines are shown in other rows, and run the result afterwards. */
    public Runnable rememberSelection() {
        Position anchor = area.inFile(area.getAnchor(), false);
        Position caret = caret();
        return () -> area.selectRange(area.offsetOf(anchor), area.offsetOf(caret));
    }

    /** Selects the text and scrolls to it, opening its fold if need be. What was out of view comes to the upper third. */
    public void reveal(Position from, Position to) {
        if (rows.isFold(rows.rowOf(from))) {
            unfold(rows.rowOf(from));
        }
        area.selectRange(area.offsetOf(from), area.offsetOf(to));
        int row = rows.rowOf(from);
        boolean inView = row >= top && row + 2 <= top + visibleRows();
        boolean nearStart = xOf(to) + MARGIN <= textViewWidth();
        scroller.scrollTo(nearStart ? 0 : left, inView ? top : Math.max(0, row - Math.floor(visibleRows() / 3)));
        revealCaret();
    }

    /** The caret when nothing is selected. */
    Position selectionStart() {
        return area.inFile(Math.min(area.getSelection().getStart(), area.getLength()), false);
    }

    String selectedText() {
        return area.getSelectedText();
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
        RowPicking.select(area, rows, rows.rowOf(lines.start()), rows.rowOf(lines.end() - 1));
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
        double x = rows.isWrapped() ? 0 : xIn(row, caret().column());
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
        area.resizeRelocate(gutterWidth() - left, yOfRow(first), width, count * ROW_HEIGHT);
        area.showParagraphAtTop(first);
        numbers.place(this, first, count);
        matches.place(this, first, count);
        under.place(this);
        over.place(this);
    }

    private double roughWidthOf(String line) {
        int cells = 0;
        for (int at = 0; at < line.length(); at++) {
            cells += Rows.cellsOf(line.charAt(at));
        }
        return cells * characterWidth;
    }

    private static double widthOf(String line) {
        Text measure = new Text(line);
        measure.setFont(FONT);
        measure.setTabSize(Rows.TAB_SIZE);
        return measure.getLayoutBounds().getWidth();
    }
}
