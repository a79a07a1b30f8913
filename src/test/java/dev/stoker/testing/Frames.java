package dev.stoker.testing;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import javafx.animation.AnimationTimer;
import javafx.application.Platform;
import javafx.scene.input.ScrollEvent;

/** Drives and times the frames of a window, for benchmarks. */
public final class Frames {
    private Frames() {}

    /** Runs the event once in every frame, and gives the processor time that the window's thread spent on each. */
    public static double[] cpuMillis(int count, Runnable event) {
        ThreadMXBean clock = ManagementFactory.getThreadMXBean();
        long[] times = new long[count + 1];
        CompletableFuture<Boolean> done = new CompletableFuture<>();
        Platform.runLater(() -> new AnimationTimer() {
            private int frame;

            @Override
            public void handle(long now) {
                times[frame] = clock.getCurrentThreadCpuTime();
                if (frame++ < count) {
                    event.run();
                } else {
                    stop();
                    done.complete(true);
                }
            }
        }.start());
        done.join();
        return IntStream.range(0, count)
                .mapToDouble(frame -> (times[frame + 1] - times[frame]) / 1e6)
                .toArray();
    }

    public static ScrollEvent wheel(double sideways, double pixels) {
        return new ScrollEvent(
                ScrollEvent.SCROLL,
                0,
                0,
                0,
                0,
                false,
                false,
                false,
                false,
                false,
                false,
                sideways,
                pixels,
                sideways,
                pixels,
                ScrollEvent.HorizontalTextScrollUnits.NONE,
                0,
                ScrollEvent.VerticalTextScrollUnits.NONE,
                0,
                0,
                null);
    }
}
