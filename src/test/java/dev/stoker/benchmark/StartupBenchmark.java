package dev.stoker.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.Stoker;
import dev.stoker.testing.Benchmarks;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javafx.animation.AnimationTimer;
import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.scene.layout.StackPane;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The time from starting Java to the first drawn window, against an empty JavaFX window. */
class StartupBenchmark {
    private static final int RUNS = 9;

    @TempDir
    Path home;

    @Test
    void firstWindow() throws Exception {
        double[] empty = new double[RUNS];
        double[] stoker = new double[RUNS];
        start("stoker");
        for (int run = 0; run < RUNS; run++) {
            empty[run] = start("empty");
            stoker[run] = start("stoker");
        }
        Benchmarks.figure("empty JavaFX window", Benchmarks.median(empty), "ms");
        Benchmarks.figure("Stoker's first window", Benchmarks.median(stoker), "ms");
        Benchmarks.atMost(
                "first window to an empty one", Benchmarks.median(stoker) / Benchmarks.median(empty), 1.5, "times");
    }

    private double start(String which) throws Exception {
        List<String> command = new ArrayList<>(Benchmarks.java("1g", Probe.class, which));
        command.add(1, "-Dprism.order=sw");
        if (System.getenv("DISPLAY") == null) {
            command.addAll(
                    1,
                    List.of(
                            "-Dglass.platform=Monocle",
                            "-Dmonocle.platform=Headless",
                            "-Dheadless.geometry=1920x1200-32"));
        }
        ProcessBuilder probe = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD);
        probe.environment().put("STOKER_HOME", home.toString());
        return Benchmarks.millis(() -> assertThat(probe.start().waitFor()).isZero());
    }

    /** Opens a window, and ends once it has been drawn. */
    static final class Probe {
        private Probe() {}

        public static void main(String[] args) {
            Window.getWindows()
                    .subscribe(() -> new AnimationTimer() {
                        private int pulses;

                        @Override
                        public void handle(long now) {
                            // A pulse waits for the drawing of the one before the last.
                            if (++pulses == 3) {
                                Runtime.getRuntime().halt(0);
                            }
                        }
                    }.start());
            if (args[0].equals("stoker")) {
                Stoker.main(new String[0]);
            } else {
                Platform.startup(() -> {
                    Stage stage = new Stage();
                    stage.setScene(new Scene(new StackPane(), 1360, 840));
                    stage.show();
                });
            }
        }
    }
}
