package dev.stoker.ui.common.dialog;

import atlantafx.base.controls.Notification;
import atlantafx.base.theme.Styles;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Problem;
import java.util.HashSet;
import java.util.Set;
import javafx.animation.PauseTransition;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.util.Duration;
import org.kordamp.ikonli.feather.Feather;

/** The root of the window: draws sheets and notices over the content, which is disabled while a sheet is open. */
public final class Overlay extends StackPane implements Dialogs {
    private static final Duration NOTICE_TIME = Duration.seconds(5);
    private static final int MAX_NOTICES = 3;
    private static final int LAYOUT_PASSES = 3;

    private final StackPane content = Nodes.styled(new StackPane(), "overlay-layer");
    private final VBox notices = Nodes.styled(new VBox(), "notices");
    private final Set<Problem> shownProblems = new HashSet<>();
    private final Runnable showLog;

    public Overlay(Runnable showLog) {
        this.showLog = showLog;
        notices.setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
        notices.setPickOnBounds(false);
        content.setMinSize(0, 0);
        getChildren().addAll(content, notices);
        enableTopLayer();
    }

    public void setContent(Node view) {
        content.getChildren().setAll(view);
    }

    public boolean isAsking() {
        return content.isDisable();
    }

    @Override
    public void error(Throwable failure) {
        Problem problem = Problem.of(failure);
        // A fault in drawing or polling repeats many times a second.
        if (!shownProblems.add(problem)) {
            return;
        }
        Sheet sheet = new Sheet(problem.unexpected() ? "Something went wrong" : "That did not work")
                .emblem(Feather.ALERT_TRIANGLE, "danger")
                .text(problem.cause())
                .content(Nodes.paragraph(problem.nextStep(), Styles.TEXT_MUTED));
        if (problem.unexpected()) {
            sheet.button("Show the log", showLog);
        }
        sheet.stayingButton("Copy", () -> Nodes.copyToClipboard(problem.lines()));
        sheet.mainButton("OK", () -> {});
        show(sheet, () -> shownProblems.remove(problem));
    }

    @Override
    public void notice(String text) {
        post(Nodes.styled(new Notification(text, Nodes.icon(Feather.CHECK_CIRCLE)), Styles.SUCCESS), NOTICE_TIME);
    }

    @Override
    public void warning(String text) {
        post(
                Nodes.styled(new Notification(text, Nodes.icon(Feather.ALERT_TRIANGLE)), Styles.WARNING),
                NOTICE_TIME.multiply(2));
    }

    private void post(Notification notice, Duration time) {
        notice.setFocusTraversable(false);
        notice.setAccessibleText(notice.getMessage());
        notice.setOnClose(event -> notices.getChildren().remove(notice));
        if (notices.getChildren().size() == MAX_NOTICES) {
            notices.getChildren().remove(0);
        }
        notices.getChildren().add(notice);
        PauseTransition shown = new PauseTransition(time);
        shown.setOnFinished(event -> notices.getChildren().remove(notice));
        shown.play();
    }

    @Override
    public void show(Sheet sheet) {
        show(sheet, () -> {});
    }

    private void show(Sheet sheet, Runnable closed) {
        Node focused = getScene() == null ? null : getScene().getFocusOwner();
        StackPane scrim = Nodes.styled(new StackPane(sheet), "overlay-layer", "scrim");
        scrim.setMinSize(0, 0);
        getChildren().add(getChildren().indexOf(notices), scrim);
        enableTopLayer();
        sheet.onClose(() -> {
            if (getChildren().remove(scrim)) {
                enableTopLayer();
                closed.run();
                if (focused != null) {
                    focused.requestFocus();
                }
            }
        });
        // A sheet takes the height that its content had in the pass before, so its buttons would jump once shown.
        applyCss();
        for (int pass = 0; pass < LAYOUT_PASSES; pass++) {
            layout();
        }
        sheet.takeFocus();
    }

    private void enableTopLayer() {
        int top = getChildren().indexOf(notices) - 1;
        for (int layer = 0; layer <= top; layer++) {
            getChildren().get(layer).setDisable(layer != top);
        }
        // A tall sheet has its buttons where notices usually stand.
        setAlignment(notices, isAsking() ? Pos.BOTTOM_LEFT : Pos.BOTTOM_RIGHT);
    }
}
