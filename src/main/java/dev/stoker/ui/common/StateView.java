package dev.stoker.ui.common;

import atlantafx.base.theme.Styles;
import dev.stoker.ui.common.task.Job;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;

/** What fills a screen, or a part of one, that has no content to show: empty, busy or failed. */
public final class StateView extends VBox {
    private final HBox actions = Nodes.styled(new HBox(), "actions");

    private StateView(Node emblem, String title) {
        getStyleClass().add("state-view");
        getChildren().addAll(emblem, Nodes.paragraph(title, "state-title"));
    }

    /** The text says why there is nothing here and what would change that. */
    public static StateView empty(Ikon icon, String title, String text) {
        return of(icon, "neutral", title, text);
    }

    /** The tone is as for {@link Nodes#badge}. */
    public static StateView of(Ikon icon, String tone, String title, String text) {
        return new StateView(emblem(icon, tone), title).with(Nodes.paragraph(text, "state-text"));
    }

    public static StateView failed(String title, Throwable failure) {
        Problem problem = Problem.of(failure);
        return new StateView(emblem(Feather.ALERT_TRIANGLE, "danger"), title)
                .with(Nodes.paragraph(problem.cause(), "state-cause"))
                .with(Nodes.paragraph(problem.nextStep(), "state-text"));
    }

    /** Follows the job's progress, and offers to cancel it if it can be. */
    public static StateView busy(Job job) {
        ProgressBar bar = Nodes.styled(new ProgressBar(), Styles.SMALL);
        bar.progressProperty().bind(job.fraction());
        Label step = Nodes.label("", "state-text");
        step.textProperty().bind(job.step());
        StateView view = new StateView(emblem(Feather.CLOCK, "accent"), job.title())
                .with(bar)
                .with(step);
        return job.isCancellable() ? view.with(Nodes.button("Cancel", job::cancel)) : view;
    }

    public static Node emblem(Ikon icon, String tone) {
        return Nodes.styled(new StackPane(Nodes.icon(icon)), "emblem", tone);
    }

    /** Buttons gather in a row; anything else goes below the text. */
    public StateView with(Node node) {
        if (node instanceof Button) {
            actions.getChildren().add(node);
            getChildren().remove(actions);
            getChildren().add(actions);
        } else {
            getChildren().add(node);
        }
        return this;
    }
}
