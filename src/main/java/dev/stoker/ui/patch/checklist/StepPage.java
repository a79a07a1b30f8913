package dev.stoker.ui.patch.checklist;

import atlantafx.base.theme.Styles;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.patch.files.Banner;
import dev.stoker.ui.patch.model.ChecklistReading;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.layout.VBox;

/** The page of one step. It changes in place, so that the focus and the scrolling survive a new reading. */
interface StepPage {
    Node view();

    void show(ChecklistReading reading);

    /** A page's column, which begins with the step's title and purpose. */
    static VBox column(UpgradeStep step, Node... parts) {
        VBox column = Nodes.styled(new VBox(step.heading()), "page", "step-page");
        column.getChildren().addAll(parts);
        return column;
    }

    /** A part without content takes no room. */
    static void fill(VBox part, List<? extends Node> content) {
        if (!part.getChildren().equals(content)) {
            part.getChildren().setAll(content);
        }
        Nodes.show(part, !content.isEmpty());
    }

    /** Stands in for fixes that an upgrade does not have. */
    static Node withoutFixes(StepContext context) {
        return context.upgrade()
                .map(upgrade -> Banner.box(
                        "Stoker has not changed your own code or kept any old default yet. What it would change is listed under “Things to look at”.",
                        "warning",
                        Nodes.button("Make the fixes", upgrade::makeFixes, Styles.ACCENT)))
                .orElseGet(() -> Nodes.callout(
                        "There is nothing to merge, so Stoker changes nothing. What its check finds is listed under “Things to look at”.",
                        "neutral"));
    }
}
