package dev.stoker.ui.shell;

import atlantafx.base.theme.Styles;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.task.Job;
import java.util.List;
import javafx.collections.ObservableList;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import org.controlsfx.control.StatusBar;
import org.kordamp.ikonli.feather.Feather;

/** The status bar: the tabs' items at both ends, and between them the newest background job. */
final class StatusLine {
    private final StatusBar bar = new StatusBar();
    private final HBox left = Nodes.styled(new HBox(), "status-items");
    private final HBox right = Nodes.styled(new HBox(), "status-items");
    private final HBox work = Nodes.styled(new HBox(), "status-items", "status-work");

    StatusLine(ObservableList<Job> jobs) {
        bar.setText("");
        bar.setFocusTraversable(false);
        bar.getLeftItems().add(left);
        bar.getRightItems().addAll(work, right);
        jobs.subscribe(() -> show(jobs));
    }

    Node view() {
        return bar;
    }

    Pane left() {
        return left;
    }

    Pane right() {
        return right;
    }

    private void show(List<Job> jobs) {
        work.getChildren().clear();
        if (jobs.isEmpty()) {
            return;
        }
        Job job = jobs.get(jobs.size() - 1);
        String others = jobs.size() > 1 ? " (and " + (jobs.size() - 1) + " more)" : "";
        Label text = new Label();
        text.textProperty().bind(job.step().map(step -> job.title() + (step.isEmpty() ? "" : ": " + step) + others));
        ProgressBar progress = Nodes.styled(new ProgressBar(), Styles.SMALL);
        progress.progressProperty().bind(job.fraction());
        work.getChildren().addAll(text, progress);
        if (job.isCancellable()) {
            work.getChildren().add(Nodes.styled(Nodes.iconButton(Feather.X, "Cancel", job::cancel), "cancel-job"));
        }
    }
}
