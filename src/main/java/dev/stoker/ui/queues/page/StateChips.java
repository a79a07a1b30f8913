package dev.stoker.ui.queues.page;

import static java.util.Objects.requireNonNull;

import dev.stoker.queues.job.Counts;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.watch.QueueStatus;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.queues.model.QueuesModel;
import dev.stoker.ui.queues.model.QueuesModel.Place;
import java.util.EnumMap;
import java.util.Map;
import javafx.scene.control.Button;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The filter above the jobs: a chip for each state, with its count. Rare states appear when a job is in them. */
final class StateChips extends FlowPane {
    private final QueuesModel model;
    private final ToggleButton any = chip(null);
    private final Map<JobState, ToggleButton> chips = new EnumMap<>(JobState.class);
    private final Button cause = Nodes.styled(Nodes.button("", () -> choose(JobState.FAILED)), "cause-chip");
    private final Label counting = Nodes.label("Counting the finer states…", "hint");

    StateChips(QueuesModel model) {
        this.model = model;
        getStyleClass().add("state-chips");
        for (JobState state : JobState.values()) {
            chips.put(state, chip(state));
        }
        cause.setGraphic(Nodes.icon(Feather.X));
        cause.setContentDisplay(ContentDisplay.RIGHT);
        cause.setMinWidth(0);
        cause.setMaxWidth(420);
        cause.setTooltip(new Tooltip("Show the failures of every cause"));
        getChildren().add(any);
        getChildren().addAll(chips.values());
        getChildren().addAll(cause, counting);
    }

    void show(QueueStatus status, Place place) {
        any.setText("All  " + Counts.number(status.totals().all()));
        any.setSelected(place.state() == null);
        chips.forEach((state, chip) -> {
            long count = status.totals().count(state);
            boolean rare = JobState.BROKEN.contains(state) || state == JobState.DONE;
            chip.setText(state.label() + "  " + Counts.number(count));
            chip.setSelected(state == place.state());
            Nodes.show(chip, chip.isSelected() || (status.traits().states().contains(state) && (count > 0 || !rare)));
        });
        Nodes.show(cause, place.cause() != null);
        cause.setText(place.cause() == null ? "" : place.cause().error());
        Nodes.show(counting, !status.counted());
    }

    private ToggleButton chip(@Nullable JobState state) {
        ToggleButton chip = Nodes.styled(new ToggleButton(), "chip");
        chip.setId("state-" + (state == null ? "any" : state.key()));
        if (state != null) {
            chip.setTooltip(new Tooltip(state.meaning()));
            chip.setGraphic(Nodes.styled(new Region(), "dot", JobLabels.tone(state)));
        }
        chip.setOnAction(pressed -> {
            chip.setSelected(true);
            choose(state);
        });
        return chip;
    }

    private void choose(@Nullable JobState state) {
        model.place().set(Place.jobs(requireNonNull(model.place().get().queue()), state));
    }
}
