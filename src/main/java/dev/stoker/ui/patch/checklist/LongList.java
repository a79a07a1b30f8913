package dev.stoker.ui.patch.checklist;

import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Words;
import java.util.List;
import java.util.function.Function;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.layout.Pane;

/** Draws the beginning of a list, and the rest in portions as the user asks for it. */
public final class LongList {
    private static final int GROWTH = 4;

    private LongList() {}

    public static <T, P extends Pane> P fill(P pane, List<T> items, int first, Function<T, Node> draw) {
        int shown = items.size() <= first + 1 ? items.size() : first;
        items.subList(0, shown).stream().map(draw).forEach(pane.getChildren()::add);
        if (shown < items.size()) {
            Hyperlink more = Nodes.link("and " + Words.number(items.size() - shown) + " more", () -> {});
            more.setOnAction(event -> {
                fill(pane, items.subList(shown, items.size()), first * GROWTH, draw);
                pane.getChildren().remove(more);
            });
            pane.getChildren().add(more);
        }
        return pane;
    }
}
