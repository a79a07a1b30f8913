package dev.stoker.ui.campaigns.parts;

import dev.stoker.ui.common.input.Shortcuts;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import javafx.css.PseudoClass;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.input.DataFormat;
import javafx.scene.input.DragEvent;
import javafx.scene.input.Dragboard;
import javafx.scene.input.TransferMode;
import org.jspecify.annotations.Nullable;

/** Lets cards in a column be dragged into another order, and new ones be dragged in between them. */
public final class Reordering {
    private static final DataFormat CARD = new DataFormat("application/x-stoker-card");
    private static final PseudoClass ABOVE = PseudoClass.getPseudoClass("drop-above");
    private static final PseudoClass BELOW = PseudoClass.getPseudoClass("drop-below");

    private final List<? extends Node> cards;
    private @Nullable IntConsumer dropped;

    /** A drop anywhere on the area counts for the nearest gap. The list of cards may change at any time. */
    public Reordering(Node area, List<? extends Node> cards) {
        this.cards = cards;
        area.addEventFilter(DragEvent.DRAG_OVER, drag -> {
            if (dropped != null) {
                drag.acceptTransferModes(TransferMode.MOVE);
                mark(gapAt(drag));
                drag.consume();
            }
        });
        area.addEventHandler(DragEvent.DRAG_EXITED, drag -> mark(-1));
        area.addEventFilter(DragEvent.DRAG_DROPPED, drag -> {
            IntConsumer action = dropped;
            if (action != null) {
                dropped = null;
                mark(-1);
                drag.setDropCompleted(true);
                drag.consume();
                action.accept(gapAt(drag));
            }
        });
    }

    /** The action gets the number of cards above the drop. */
    public void source(Node handle, Node picture, IntConsumer action) {
        handle.setOnDragDetected(mouse -> {
            dropped = action;
            Dragboard board = handle.startDragAndDrop(TransferMode.MOVE);
            Point2D grip = picture.sceneToLocal(mouse.getSceneX(), mouse.getSceneY());
            board.setDragView(picture.snapshot(null, null), grip.getX(), grip.getY());
            board.setContent(Map.of(CARD, ""));
            mouse.consume();
        });
        handle.setOnDragDone(drag -> dropped = null);
    }

    /** The action gets the card's new index. */
    public void movable(Node handle, Node card, int index, IntConsumer action) {
        source(handle, card, gap -> {
            int target = gap > index ? gap - 1 : gap;
            if (target != index) {
                action.accept(target);
            }
        });
        IntConsumer step = target -> {
            if (target >= 0 && target < cards.size()) {
                action.accept(target);
            }
        };
        new Shortcuts()
                .on("Alt+Up", () -> step.accept(index - 1))
                .on("Alt+Down", () -> step.accept(index + 1))
                .before(card);
    }

    private int gapAt(DragEvent drag) {
        return (int) cards.stream()
                .filter(card -> card.localToScene(card.getLayoutBounds()).getCenterY() < drag.getSceneY())
                .count();
    }

    private void mark(int gap) {
        for (int index = 0; index < cards.size(); index++) {
            cards.get(index).pseudoClassStateChanged(ABOVE, index == gap);
            cards.get(index).pseudoClassStateChanged(BELOW, gap == cards.size() && index == gap - 1);
        }
    }
}
