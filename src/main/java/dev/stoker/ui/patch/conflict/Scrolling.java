package dev.stoker.ui.patch.conflict;

import dev.stoker.ui.code.LineRange;
import dev.stoker.ui.code.Position;
import dev.stoker.ui.code.pane.CodePane;
import dev.stoker.ui.patch.conflict.layout.Track;
import dev.stoker.ui.patch.conflict.model.Side;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.control.ScrollBar;
import javafx.scene.input.ScrollEvent;

/** Scrolls all panes from one position, so that lines which belong together meet a little below the top. */
final class Scrolling {
    private static final double MEETING_HEIGHT = 0.25;

    private final Panes panes;
    private final ScrollBar across;
    private final List<Runnable> listeners = new ArrayList<>();

    /** Extra rows for a side that has the current conflict somewhere else than the result has. */
    private final Map<CodePane, Double> detours = new HashMap<>();

    private double position;
    private double detourRow;

    /** What keeps its place when rows come and go: a line of the result, and how far below the top it is. */
    private int heldLine;

    private double heldOffset;

    /** The conflict that was revealed, until the user scrolls. It is lined up again when the panes change shape. */
    private int resting = -1;

    private List<Number> shape = List.of();

    Scrolling(Panes panes, ScrollBar across) {
        this.panes = panes;
        this.across = across;
        across.setUnitIncrement(CodePane.ROW_HEIGHT);
        across.valueProperty().addListener((value, old, now) -> apply());
        Stream.concat(Stream.of(panes.result()), Stream.of(Side.values()).map(panes::of))
                .forEach(pane -> {
                    pane.setScroller((left, top) -> scrollPane(pane, left, top));
                    pane.layoutBoundsProperty().addListener((bounds, old, now) -> refresh());
                });
    }

    void addListener(Runnable listener) {
        listeners.add(listener);
    }

    void wheel(ScrollEvent event) {
        boolean sideways = event.isShiftDown() && event.getDeltaX() == 0;
        setLeft(across.getValue() - (sideways ? event.getDeltaY() : event.getDeltaX()));
        byRows(sideways ? 0 : -event.getDeltaY() / CodePane.ROW_HEIGHT);
        event.consume();
    }

    void byRows(double rows) {
        moveTo(position + rows);
    }

    double position() {
        return position;
    }

    void moveTo(double wanted) {
        double before = position;
        settleAt(wanted);
        if (position != before) {
            resting = -1;
        }
    }

    private void settleAt(double wanted) {
        double least = Double.MAX_VALUE;
        double most = 0;
        for (CodePane pane : panes.shown()) {
            least = Math.min(least, panes.track(pane).departureFrom(meetingRow(pane)));
            if (pane.mostTop() > 0) {
                most = Math.max(most, panes.track(pane).arrivalAt(pane.mostTop() + meetingRow(pane)));
            }
        }
        position = Math.max(least, Math.min(wanted, most));
        apply();
    }

    /** After rows or sizes have changed. */
    void refresh() {
        double most =
                panes.shown().stream().mapToDouble(CodePane::mostLeft).max().orElse(0);
        double view = panes.result().textViewWidth();
        across.setMax(most);
        across.setVisibleAmount(most * view / Math.max(1, most + view));
        across.setBlockIncrement(view);
        across.setVisible(most > 0);
        setLeft(across.getValue());
        CodePane result = panes.result();
        List<Number> before = shape;
        shape = List.of(meetingRow(result), result.rows().width());
        if (resting >= 0 && !shape.equals(before)) {
            reveal(resting);
        } else {
            settleAt(positionFor(result, Math.min(result.rows().rowOf(heldLine) - heldOffset, result.mostTop())));
        }
    }

    /** Brings a conflict's lines into view in every pane, with its first differing word. */
    void reveal(int conflict) {
        CodePane result = panes.result();
        LineRange place = panes.alignment(Side.YOURS).conflict(conflict).result();
        detourRow = result.rows().rowOf(place.start());
        detours.clear();
        Track track = panes.track(result);
        resting = conflict;
        settleAt(place.isEmpty() ? track.arrivalAt(detourRow) : track.departureFrom(detourRow));
        double left = 0;
        for (Side side : panes.shownSides()) {
            CodePane pane = panes.of(side);
            LineRange lines = panes.alignment(side).conflict(conflict).lines();
            int row = pane.rows().rowOf(lines.start());
            if (row < pane.top() || row + 1 > pane.top() + pane.visibleRows()) {
                detours.put(pane, row - panes.track(pane).rowAt(position));
            }
            left = Math.max(left, leftToSeeDifference(pane, lines));
        }
        setLeft(left);
        apply();
    }

    private static double leftToSeeDifference(CodePane pane, LineRange lines) {
        double nearest = IntStream.range(lines.start(), lines.end())
                .boxed()
                .flatMap(line -> pane.rows().lines().get(line).spans().stream()
                        .filter(span -> span.styleClass().startsWith("word-"))
                        .map(span -> new Position(line, span.start())))
                .mapToDouble(pane::xOf)
                .min()
                .orElse(0);
        return nearest > 0.85 * pane.textViewWidth() ? nearest - 0.5 * pane.textViewWidth() : 0;
    }

    private void scrollPane(CodePane pane, double left, double top) {
        if (left != pane.left()) {
            setLeft(left);
        }
        moveTo(positionFor(pane, top));
    }

    /** The position nearest to the present one at which the pane has that top. */
    private double positionFor(CodePane pane, double top) {
        Track track = panes.track(pane);
        double row = top + meetingRow(pane) - detours.getOrDefault(pane, 0.0);
        double least = top <= 0 ? 0 : track.arrivalAt(row);
        double most = top >= pane.mostTop() ? Double.MAX_VALUE : track.departureFrom(row);
        return Math.max(least, Math.min(position, most));
    }

    private void setLeft(double left) {
        across.setValue(Math.max(0, Math.min(left, across.getMax())));
    }

    private void apply() {
        CodePane result = panes.result();
        place(result);
        if (detourRow < result.top() || detourRow > result.top() + result.visibleRows()) {
            detours.clear();
        }
        panes.shownSides().forEach(side -> place(panes.of(side)));
        heldLine = result.rows().lineOf((int) result.top());
        heldOffset = result.rows().rowOf(heldLine) - result.top();
        listeners.forEach(Runnable::run);
    }

    private void place(CodePane pane) {
        double top = panes.track(pane).rowAt(position) - meetingRow(pane) + detours.getOrDefault(pane, 0.0);
        pane.scrollTo(across.getValue(), top);
    }

    private static double meetingRow(CodePane pane) {
        return Math.floor(MEETING_HEIGHT * pane.visibleRows());
    }
}
