package dev.stoker.ui.patch.checklist;

import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.input.ListPicks;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;

/** The steps in the side bar, each with its state. */
final class StepList {
    private final ListView<UpgradeStep> list = Nodes.styled(new ListView<>(), "nav-list", "step-list");
    private final ListPicks<UpgradeStep> picks;
    private Map<UpgradeStep, StepState> states = Map.of();

    StepList(Consumer<UpgradeStep> picked) {
        list.setAccessibleText("Steps of the upgrade");
        list.setCellFactory(view -> new StepCell());
        picks = new ListPicks<>(list, picked);
        picks.fill(List.of(UpgradeStep.values()));
    }

    Node view() {
        return list;
    }

    void show(Map<UpgradeStep, StepState> now) {
        if (!now.equals(states)) {
            states = now;
            list.refresh();
        }
    }

    /** Counts as no pick. */
    void select(@Nullable UpgradeStep step) {
        picks.select(step);
    }

    private final class StepCell extends ListCell<UpgradeStep> {
        StepCell() {
            setPrefWidth(0);
        }

        @Override
        protected void updateItem(@Nullable UpgradeStep step, boolean empty) {
            super.updateItem(step, empty);
            StepState state = step == null ? null : states.get(step);
            if (step == null || state == null) {
                setGraphic(null);
                return;
            }
            Label count = Nodes.label(state.text(), "step-state", state.tone());
            count.setMinWidth(Region.USE_PREF_SIZE);
            setAccessibleText(step.title() + ", " + state.text());
            setGraphic(Nodes.styled(
                    new HBox(
                            Nodes.icon(state.icon(), state.tone()),
                            Nodes.wide(Nodes.label(step.title(), "strong")),
                            count),
                    "file-row"));
        }
    }
}
