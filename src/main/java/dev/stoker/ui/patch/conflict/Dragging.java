package dev.stoker.ui.patch.conflict;

import dev.stoker.ui.code.LineRange;
import dev.stoker.ui.code.Position;
import dev.stoker.ui.code.pane.CodePane;
import dev.stoker.ui.code.pane.Stripe;
import dev.stoker.ui.patch.conflict.layout.Alignment;
import dev.stoker.ui.patch.conflict.model.ConflictViewModel;
import dev.stoker.ui.patch.conflict.model.Link;
import dev.stoker.ui.patch.conflict.model.Place;
import dev.stoker.ui.patch.conflict.model.Side;
import dev.stoker.ui.patch.conflict.model.Transfer;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import javafx.css.PseudoClass;
import javafx.geometry.Point2D;
import javafx.geometry.Rectangle2D;
import javafx.scene.Node;
import javafx.scene.SnapshotParameters;
import javafx.scene.image.Image;
import javafx.scene.input.DataFormat;
import javafx.scene.input.DragEvent;
import javafx.scene.input.Dragboard;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.TransferMode;
import org.jspecify.annotations.Nullable;

/** Carries a chunk, or selected lines, from a side to the result: by drag and drop, or by the Enter key. */
final class Dragging {
    private static final DataFormat LINES = new DataFormat("application/x-stoker-lines");
    private static final PseudoClass GRABBABLE = PseudoClass.getPseudoClass("grabbable");
    private static final PseudoClass DROP_ZONE = PseudoClass.getPseudoClass("drop-zone");
    private static final int MOST_PICTURED_ROWS = 5;

    /** @param chunk null for selected lines */
    private record Load(
            Side side, LineRange lines, @Nullable Link chunk) {}

    private final ConflictViewModel model;
    private final Panes panes;
    private final Scrolling scrolling;
    private @Nullable Load pressed;
    private @Nullable Load dragged;

    Dragging(ConflictViewModel model, Panes panes, Scrolling scrolling) {
        this.model = model;
        this.panes = panes;
        this.scrolling = scrolling;
    }

    /** The holder contains the panes, so it sees a press before a pane makes a new selection of it. */
    void install(Node holder) {
        holder.addEventFilter(MouseEvent.MOUSE_PRESSED, this::press);
        holder.addEventFilter(MouseEvent.MOUSE_DRAGGED, event -> {
            if (pressed != null) {
                event.consume();
            }
        });
        holder.addEventFilter(MouseEvent.DRAG_DETECTED, this::start);
        for (Side side : Side.values()) {
            CodePane pane = panes.of(side);
            pane.addEventFilter(
                    MouseEvent.MOUSE_MOVED,
                    event -> pane.pseudoClassStateChanged(GRABBABLE, loadAt(side, event.getX(), event.getY()) != null));
            pane.addEventFilter(MouseEvent.MOUSE_CLICKED, event -> {
                if (pressed != null && event.isStillSincePress()) {
                    pane.moveCaret(new Position(pane.lineAt(event.getY()), 0));
                }
            });
            pane.addEventFilter(KeyEvent.KEY_PRESSED, event -> enter(side, event));
            pane.setOnDragDone(event -> finish());
        }
        CodePane result = panes.result();
        result.setOnDragOver(this::over);
        result.setOnDragExited(event -> result.setOverlay(List.of()));
        result.setOnDragDropped(event -> {
            Load load = dragged;
            finish();
            if (load != null) {
                model.apply(transfer(load, event.getY()));
                result.input().requestFocus();
            }
            event.setDropCompleted(load != null);
            event.consume();
        });
    }

    private void press(MouseEvent event) {
        pressed = null;
        if (!event.isPrimaryButtonDown() || event.isShiftDown() || event.getClickCount() > 1) {
            return;
        }
        for (Side side : panes.shownSides()) {
            CodePane pane = panes.of(side);
            Point2D point = pane.sceneToLocal(event.getSceneX(), event.getSceneY());
            Load load = pane.getLayoutBounds().contains(point) ? loadAt(side, point.getX(), point.getY()) : null;
            if (load != null) {
                pressed = load;
                pane.input().requestFocus();
                event.consume();
            }
        }
    }

    /** The line numbers are left for selecting, but the handle before them drags. */
    private @Nullable Load loadAt(Side side, double x, double y) {
        CodePane pane = panes.of(side);
        int line = pane.lineAt(y);
        if (x > CodePane.ICON_WIDTH && x < pane.gutterWidth()) {
            return null;
        }
        return pane.selectedLines().contains(line) ? new Load(side, pane.selectedLines(), null) : chunkAt(side, line);
    }

    private @Nullable Load chunkAt(Side side, int line) {
        return panes.alignment(side)
                .linkAt(line)
                .filter(link -> link.isConflict() || side != Side.ORIGINAL)
                .map(link -> new Load(side, link.lines(), link))
                .orElse(null);
    }

    private void start(MouseEvent event) {
        Load load = pressed;
        if (load == null) {
            return;
        }
        pressed = null;
        dragged = load;
        CodePane pane = panes.of(load.side());
        Dragboard board = pane.startDragAndDrop(TransferMode.COPY);
        board.setContent(
                Map.of(LINES, model.sides().path(), DataFormat.PLAIN_TEXT, String.join("\n", linesOf(load)) + "\n"));
        // Below the pointer, so that it does not cover the words of the drop target.
        board.setDragView(picture(pane, load.lines()), 0, -CodePane.ROW_HEIGHT);
        if (load.chunk() != null) {
            model.select(load.chunk().conflict());
        }
        panes.result().pseudoClassStateChanged(DROP_ZONE, true);
        event.consume();
    }

    private static Image picture(CodePane pane, LineRange lines) {
        double top = Math.max(0, pane.yOf(lines.start()));
        double height = Math.min(pane.yOf(lines.end()) - top, MOST_PICTURED_ROWS * CodePane.ROW_HEIGHT);
        SnapshotParameters part = new SnapshotParameters();
        part.setViewport(new Rectangle2D(
                pane.getLayoutX(), pane.getLayoutY() + top, Math.min(360, pane.getWidth()), Math.max(1, height)));
        return pane.snapshot(part, null);
    }

    private void over(DragEvent event) {
        Load load = dragged;
        if (load == null) {
            return;
        }
        CodePane result = panes.result();
        if (event.getY() < CodePane.ROW_HEIGHT || event.getY() > result.getHeight() - CodePane.ROW_HEIGHT) {
            scrolling.byRows(event.getY() < CodePane.ROW_HEIGHT ? -1 : 1);
        }
        result.setOverlay(targets(transfer(load, event.getY())));
        event.acceptTransferModes(TransferMode.COPY);
        event.consume();
    }

    private void finish() {
        dragged = null;
        panes.result().setOverlay(List.of());
        panes.result().pseudoClassStateChanged(DROP_ZONE, false);
    }

    /** A chunk, or lines from several conflicts, go to their own places; other lines go where the pointer is. */
    private Transfer transfer(Load load, double y) {
        if (load.chunk() != null) {
            return new Transfer.Whole(load.chunk());
        }
        if (spansConflicts(load.side(), load.lines())) {
            return new Transfer.IntoEach(load.side(), load.lines());
        }
        int gap = panes.result().lineAt(y + CodePane.ROW_HEIGHT / 2);
        int line = panes.result().lineAt(y);
        OptionalInt under =
                model.result().find(place -> place.open() && place.lines().contains(line));
        OptionalInt place = under.isPresent()
                ? under
                : model.result()
                        .find(near -> near.lines().end() == gap
                                || (near.open() && near.lines().start() == gap));
        return place.isPresent()
                ? new Transfer.IntoConflict(linesOf(load), place.getAsInt())
                : new Transfer.Before(linesOf(load), gap);
    }

    private boolean spansConflicts(Side side, LineRange lines) {
        return model.file(side).conflictsIn(lines).size() > 1;
    }

    private List<Stripe> targets(Transfer transfer) {
        if (transfer instanceof Transfer.IntoEach each) {
            return model.file(each.side()).conflictsIn(each.lines()).stream()
                    .map(conflict -> target(
                            new Transfer.Whole(panes.alignment(each.side()).conflict(conflict))))
                    .toList();
        }
        return List.of(target(transfer));
    }

    private Stripe target(Transfer transfer) {
        if (transfer instanceof Transfer.Before before) {
            return target(LineRange.sized(before.line(), 0), "Drop to insert here");
        }
        if (transfer instanceof Transfer.IntoConflict into) {
            return targetIn(into.conflict(), into.lines().size() == 1 ? "this line" : "these lines");
        }
        Link link = ((Transfer.Whole) transfer).link();
        if (!link.isConflict()) {
            return link.result().isEmpty()
                    ? target(link.result(), "Drop to insert here")
                    : outline(link.result(), "Drop to replace these lines");
        }
        return model.result().holds(link.conflict(), link.side())
                ? outline(link.result(), "Already in the result")
                : targetIn(link.conflict(), Wording.of(link.side()));
    }

    private Stripe targetIn(int conflict, String what) {
        Place place = model.result().places().get(conflict);
        return place.open()
                ? target(place.lines(), "Drop to use " + what)
                : target(LineRange.sized(place.lines().end(), 0), "Drop to add " + what + " here");
    }

    private static Stripe target(LineRange lines, String label) {
        return new Stripe(lines, "drop-target", null, label);
    }

    private static Stripe outline(LineRange lines, String label) {
        return new Stripe(lines, "drop-target replacing", null, label);
    }

    private void enter(Side side, KeyEvent event) {
        if (event.getCode() != KeyCode.ENTER || event.isShortcutDown() || event.isConsumed()) {
            return;
        }
        LineRange selected = panes.of(side).selectedLines();
        Alignment alignment = panes.alignment(side);
        Load chunk = chunkAt(side, selected.start());
        if (!selected.isEmpty() && spansConflicts(side, selected)) {
            model.apply(new Transfer.IntoEach(side, selected));
        } else if (!selected.isEmpty()) {
            List<String> lines = linesOf(new Load(side, selected, null));
            model.apply(alignment.links().stream()
                    .filter(link -> link.isConflict() && link.lines().overlaps(selected))
                    .findFirst()
                    .<Transfer>map(link -> new Transfer.IntoConflict(lines, link.conflict()))
                    .orElseGet(() -> new Transfer.Before(lines, alignment.resultLineFor(selected.start()))));
        } else if (chunk != null) {
            model.apply(transfer(chunk, 0));
        }
        event.consume();
    }

    private List<String> linesOf(Load load) {
        return load.lines().of(model.file(load.side()).lines());
    }
}
