package dev.stoker.ui.patch.conflict;

import dev.stoker.ui.code.LineRange;
import dev.stoker.ui.code.pane.CodePane;
import dev.stoker.ui.code.pane.Rows;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.patch.conflict.layout.Track;
import dev.stoker.ui.patch.conflict.model.ConflictViewModel;
import dev.stoker.ui.patch.conflict.model.Side;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javafx.scene.Group;
import javafx.scene.Node;
import javafx.scene.layout.Region;

/** The whole file in one strip, which is also the scroll bar. Each kind of mark has its own width as well as colour. */
final class Overview extends Region {
    private static final double LEAST_THUMB = 24;

    private record Mark(double from, double to, String kind) {}

    private final ConflictViewModel model;
    private final Panes panes;
    private final Group marks = new Group();
    private final Region thumb = Nodes.styled(new Region(), "overview-thumb");
    private List<Mark> drawn = List.of();
    private double grabbedAt;
    private double grabbedPosition;

    Overview(ConflictViewModel model, Panes panes, Scrolling scrolling) {
        this.model = model;
        this.panes = panes;
        setId("overview");
        marks.setManaged(false);
        marks.setAutoSizeChildren(false);
        marks.setMouseTransparent(true);
        thumb.setManaged(false);
        getChildren().addAll(thumb, marks);
        heightProperty().addListener((height, old, now) -> redraw());
        scrolling.addListener(this::placeThumb);
        setOnMousePressed(event -> {
            if (!thumb.equals(event.getTarget())) {
                scrolling.moveTo(event.getY() / scale());
            }
            grabbedAt = event.getY();
            grabbedPosition = scrolling.position();
        });
        setOnMouseDragged(event -> scrolling.moveTo(grabbedPosition + (event.getY() - grabbedAt) / scale()));
    }

    void redraw() {
        Set<Mark> all = new LinkedHashSet<>();
        for (Side side : List.of(Side.YOURS, Side.THEIRS)) {
            panes.alignment(side).links().stream()
                    .filter(link -> !link.isConflict())
                    .forEach(link -> all.add(mark(link.result(), "different")));
        }
        model.result().places().forEach(place -> all.add(mark(place.lines(), place.open() ? "open" : "decided")));
        model.faultsProperty()
                .get()
                .forEach(fault -> all.add(mark(LineRange.sized(Marks.lineOf(model, fault), 1), "fault")));
        List<Mark> wanted = List.copyOf(all);
        if (!wanted.equals(drawn)) {
            drawn = wanted;
            marks.getChildren().setAll(wanted.stream().map(Overview::nodeFor).toList());
        }
        placeThumb();
    }

    private static Node nodeFor(Mark mark) {
        Region node = Nodes.styled(new Region(), "overview-mark", mark.kind());
        node.resizeRelocate(
                1, mark.from(), 14, Math.max(mark.kind().equals("different") ? 2 : 4, mark.to() - mark.from()));
        return node;
    }

    private Mark mark(LineRange lines, String kind) {
        Track track = panes.track(panes.result());
        Rows rows = panes.result().rows();
        return new Mark(
                Math.rint(track.arrivalAt(rows.rowOf(lines.start())) * scale()),
                Math.rint(track.departureFrom(rows.rowOf(lines.end())) * scale()),
                kind);
    }

    private void placeThumb() {
        CodePane result = panes.result();
        Track track = panes.track(result);
        double from = track.arrivalAt(result.top()) * scale();
        double to = track.departureFrom(result.top() + result.visibleRows()) * scale();
        double height = Math.rint(Math.max(LEAST_THUMB, to - from));
        double top = Math.max(0, Math.min((from + to - height) / 2, getHeight() - height));
        thumb.setVisible(panes.shown().stream().anyMatch(pane -> pane.mostTop() > 0));
        thumb.resizeRelocate(1, Math.rint(top), 15, height);
    }

    /** Pixels for one row. A short file is not stretched, so its marks stand beside their lines. */
    private double scale() {
        return Math.min(
                CodePane.ROW_HEIGHT,
                Math.max(1, getHeight() - 4)
                        / Math.max(1, panes.track(panes.result()).length()));
    }
}
