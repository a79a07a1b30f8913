package dev.stoker.ui.campaigns.design;

import dev.stoker.campaigns.design.Block;
import dev.stoker.core.StokerException;
import dev.stoker.ui.campaigns.parts.PageParts;
import dev.stoker.ui.campaigns.parts.Reordering;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.StateView;
import java.util.ArrayList;
import java.util.List;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** The mail as a column of cards, and the palette that adds to it. */
final class BlockColumn {
    private final MailDraft draft;
    private final VBox column = Nodes.styled(new VBox(), "blocks");
    private final ScrollPane view = Nodes.scrolling(column);
    private final List<BlockCard> cards = new ArrayList<>();
    private final Reordering reordering = new Reordering(view, cards);
    private int current = -1;

    BlockColumn(MailDraft draft) {
        this.draft = draft;
    }

    Node view() {
        return view;
    }

    /** It can be dragged in, or pressed to add below the block that was last used. */
    Button tile(BlockKind kind, Runnable beforeAdding) {
        Button tile = Nodes.button(
                kind.title(),
                () -> {
                    beforeAdding.run();
                    insert(current < 0 || current >= cards.size() ? cards.size() : current + 1, kind);
                },
                "block-tile");
        tile.setId("add" + kind.title());
        tile.setGraphic(Nodes.icon(kind.icon()));
        tile.setAccessibleText("Add a block: " + kind.title());
        reordering.source(tile, tile, gap -> insert(gap, kind));
        return tile;
    }

    void fill() {
        cards.clear();
        try {
            for (Block block : draft.blocks()) {
                cards.add(card(block, cards.size()));
            }
            column.getChildren().setAll(cards);
            if (cards.isEmpty()) {
                column.getChildren()
                        .add(StateView.empty(
                                Feather.PLUS_SQUARE,
                                "An empty mail",
                                "Drag a block here from the left, or click one."));
            }
        } catch (StokerException unreadable) {
            column.getChildren().setAll(Nodes.problem(unreadable));
        }
    }

    private BlockCard card(Block block, int index) {
        BlockCard card = new BlockCard(block, edited -> draft.replace(index, edited), () -> {
            draft.remove(index);
            refill(Math.max(0, index - 1), false);
        });
        card.focusWithinProperty().subscribe(focused -> {
            if (focused && PageParts.holdsFocus(card)) {
                current = index;
                reveal(card);
            }
        });
        reordering.movable(card.grip(), card, index, target -> {
            draft.move(index, target);
            refill(target, false);
        });
        return card;
    }

    private void insert(int index, BlockKind kind) {
        draft.insert(index, kind.fresh());
        refill(index, true);
    }

    private void refill(int focus, boolean selectText) {
        fill();
        view.applyCss();
        view.layout();
        if (focus < cards.size()) {
            cards.get(focus).focus(selectText);
        }
    }

    private void reveal(BlockCard card) {
        double visible = view.getViewportBounds().getHeight();
        double spare = column.getHeight() - visible;
        Bounds bounds = card.getBoundsInParent();
        if (spare > 0 && bounds.getHeight() < visible) {
            double top = Math.max(bounds.getMaxY() - visible, Math.min(bounds.getMinY(), view.getVvalue() * spare));
            view.setVvalue(top / spare);
        }
    }
}
