package dev.stoker.ui.shell;

import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.geometry.Rectangle2D;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.util.Duration;

/** Gives the window the size that it had last time, as far as the screen allows. */
final class Sizing {
    private static final int MIN_WIDTH = 1024;
    private static final int MIN_HEIGHT = 620;
    private static final Duration LOOK_EVERY = Duration.millis(150);
    private static final int LOOKS = 12;

    private Sizing() {}

    /** Call just before the window is shown. */
    static void restore(Stage stage, Settings.WindowSize size) {
        Rectangle2D screen = Screen.getPrimary().getVisualBounds();
        Runnable resize = () -> {
            stage.setWidth(Math.min(Math.max(size.width(), MIN_WIDTH), screen.getWidth()));
            stage.setHeight(Math.min(Math.max(size.height(), MIN_HEIGHT), screen.getHeight()));
        };
        stage.setMinWidth(MIN_WIDTH);
        stage.setMinHeight(MIN_HEIGHT);
        resize.run();
        stage.setMaximized(size.maximized());
        // On GTK, JavaFX races with the window manager's frame, and a window may fall back to its least size as it
        // opens.
        Timeline settling = new Timeline(new KeyFrame(LOOK_EVERY, look -> {
            if (stage.getWidth() <= MIN_WIDTH && stage.getHeight() <= MIN_HEIGHT && !stage.isMaximized()) {
                resize.run();
            }
        }));
        settling.setCycleCount(LOOKS);
        settling.play();
    }

    /** A maximised window remembers the size that it had before. */
    static Settings.WindowSize of(Stage stage, Settings.WindowSize before) {
        return stage.isMaximized()
                ? new Settings.WindowSize(before.width(), before.height(), true)
                : new Settings.WindowSize((int) stage.getWidth(), (int) stage.getHeight(), false);
    }
}
