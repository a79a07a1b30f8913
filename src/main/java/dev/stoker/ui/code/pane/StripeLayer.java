package dev.stoker.ui.code.pane;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javafx.scene.Group;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.Region;
import org.kordamp.ikonli.javafx.FontIcon;

/** Holds nodes for only those stripes that are in view. */
final class StripeLayer extends Group {
    private static final double RULE_HEIGHT = 2;

    private final Map<Stripe, StripeNode> nodes = new HashMap<>();
    private List<Stripe> stripes = List.of();

    StripeLayer() {
        setManaged(false);
        setAutoSizeChildren(false);
        setMouseTransparent(true);
    }

    void setStripes(List<Stripe> stripes) {
        this.stripes = stripes;
    }

    void place(CodePane pane) {
        Set<Stripe> gone = new HashSet<>(nodes.keySet());
        boolean added = false;
        for (Stripe stripe : stripes) {
            double top = Math.max(pane.yOf(stripe.lines().start()), -2 * CodePane.ROW_HEIGHT);
            double bottom = Math.min(pane.yOf(stripe.lines().end()), pane.getHeight() + 2 * CodePane.ROW_HEIGHT);
            if (bottom < top) {
                continue;
            }
            added |= !gone.remove(stripe);
            StripeNode node = nodes.computeIfAbsent(stripe, StripeNode::new);
            if (added) {
                // Later stripes lie on top, whichever came into view first.
                if (node.getParent() == null) {
                    getChildren().add(node);
                    node.applyCss();
                }
                node.toFront();
            }
            double spread = stripe.lines().isEmpty() ? RULE_HEIGHT / 2 : 0;
            node.resizeRelocate(0, top - spread, pane.getWidth(), bottom - top + 2 * spread);
            node.placeChildren(pane.gutterWidth());
        }
        gone.forEach(stripe -> getChildren().remove(nodes.remove(stripe)));
    }

    private static final class StripeNode extends Region {
        StripeNode(Stripe stripe) {
            getStyleClass().add("stripe");
            getStyleClass().addAll(stripe.styleClasses().split(" "));
            if (stripe.lines().isEmpty()) {
                getStyleClass().add("rule");
            }
            if (stripe.icon() != null) {
                getChildren().add(new FontIcon(stripe.icon()));
            }
            if (!stripe.label().isEmpty()) {
                getChildren().add(new Label(stripe.label()));
            }
        }

        void placeChildren(double gutter) {
            double middle = Math.min(getHeight(), CodePane.ROW_HEIGHT) / 2;
            for (Node child : getChildren()) {
                child.autosize();
                double y = Math.rint(middle - child.getLayoutBounds().getHeight() / 2);
                child.relocate(child instanceof Label ? gutter + 2 : 3, y);
            }
        }
    }
}
