package dev.stoker.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.testing.Benchmarks;
import dev.stoker.testing.Wheel;
import dev.stoker.testing.WindowTest;
import dev.stoker.traces.flame.Order;
import dev.stoker.traces.profile.CallTree;
import dev.stoker.traces.profile.Frame;
import dev.stoker.traces.profile.Metric;
import dev.stoker.traces.profile.Profile;
import dev.stoker.traces.profile.Unit;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.traces.TracesTab;
import dev.stoker.ui.traces.flame.CostFlames;
import dev.stoker.ui.traces.flame.FlameView;
import java.lang.management.ManagementFactory;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.image.WritableImage;
import javafx.scene.input.ScrollEvent;
import javafx.scene.layout.StackPane;
import org.junit.jupiter.api.Test;

/**
 * Zooms in and out of a graph of a million calls, in a window of 1280x720. A redraw is finding the visible boxes and
 * putting them on the canvas. Turning the canvas into pixels is timed apart, because without a display it is done in
 * software. Both are processor time. The baseline is a graph of ten thousand calls.
 */
class FlameGraphBenchmark extends WindowTest {
    private static final int REDRAWS = 600;
    private static final double FRAME_MILLIS = 16;

    private long[] painters = {};

    @Test
    void redraws() {
        measure(1_000_000, false, false);
        double small = measure(10_000, false, true);
        double large = measure(1_000_000, false, true);
        measure(1_000_000, true, true);
        Benchmarks.figure("flame graph: redraw with 100 times the calls", large / small, "times as long");
    }

    private double measure(int calls, boolean searching, boolean print) {
        Profile profile = profile(calls);
        long start = System.nanoTime();
        CostFlames flames =
                new CostFlames(profile, new CostFlames.Options(Order.CALLS, Metric.COST, false, CostFlames.EVERYTHING));
        double layout = (System.nanoTime() - start) / 1e6;
        FlameView view = onFx(() -> new FlameView(tasks, flames));
        show(() -> {
            StackPane themed = Nodes.styled(new StackPane(view.view()), "traces");
            Views.addStylesheet(themed, TracesTab.class, "traces.css");
            return themed;
        });
        Node canvas = waitFor(".flame-canvas");
        if (searching) {
            interact(() -> view.point("method1"));
            waitForText("found");
        }
        screenshot("flame-" + calls);
        WritableImage pixels = onFx(() -> canvas.snapshot(null, null));
        double[] redraws = new double[REDRAWS];
        double[] painted = new double[REDRAWS];
        for (int redraw = 0; redraw < REDRAWS; redraw++) {
            int at = redraw;
            ScrollEvent wheel = Wheel.withShortcut(at * 1_200.0 / REDRAWS, 300, at % 120 < 60 ? 18 : -18);
            interactNoWait(() -> {
                long before = processorNanos();
                canvas.fireEvent(wheel);
                redraws[at] = (processorNanos() - before) / 1e6;
                canvas.snapshot(null, pixels);
                painted[at] = (processorNanos() - before) / 1e6;
            });
        }
        assertThat(flames.graph().tree().size()).isEqualTo(calls + 1);
        assertThat(pixels.getPixelReader().getArgb(600, 42)).isNotEqualTo(0xffffffff);
        if (print) {
            String name =
                    String.format(Locale.ROOT, "flame graph, %,d calls%s: ", calls, searching ? ", searched" : "");
            Benchmarks.figure(name + "layout", layout, "ms");
            report(name + "redraw", redraws);
            report(name + "redraw and software painting", painted);
        }
        return Benchmarks.median(redraws);
    }

    private static void report(String name, double[] millis) {
        Arrays.sort(millis);
        Benchmarks.atMost(name + ", median", Benchmarks.median(millis), FRAME_MILLIS, "ms");
        Benchmarks.atMost(name + ", 95th percentile", millis[REDRAWS * 95 / 100], FRAME_MILLIS, "ms");
    }

    /** Of the window's thread and the one that paints. */
    private long processorNanos() {
        if (painters.length == 0) {
            painters = Thread.getAllStackTraces().keySet().stream()
                    .filter(thread ->
                            thread.getName().startsWith("QuantumRenderer") || thread.equals(Thread.currentThread()))
                    .mapToLong(Thread::getId)
                    .toArray();
        }
        return Arrays.stream(painters)
                .map(ManagementFactory.getThreadMXBean()::getThreadCpuTime)
                .sum();
    }

    /** Up to 40 deep, so that the window is full of boxes at every zoom. */
    private static Profile profile(int calls) {
        Random random = new Random(7);
        List<String> spaces = List.of("App\\Models\\", "CodeIgniter\\View\\", "Laminas\\", "CodeIgniter\\Database\\");
        List<Frame> frames = IntStream.range(0, 2_000)
                .mapToObj(number ->
                        new Frame(spaces.get(number % 4) + "Class" + number / 20 + "::method" + number % 20, "", 0))
                .toList();
        CallTree.Builder tree = new CallTree.Builder();
        Deque<Integer> stack = new ArrayDeque<>(List.of(CallTree.ROOT));
        for (int call = 0; call < calls; call++) {
            while (stack.size() > 40 || (stack.size() > 2 && random.nextInt(60) < stack.size() / 4 + 22)) {
                stack.pop();
            }
            stack.push(tree.call(stack.element(), random.nextInt(frames.size()), 0));
            tree.addSelf(stack.element(), 100 + random.nextInt(2_000), 0);
        }
        return Profile.of(Unit.NANOSECONDS, false, Profile.Basis.CALLS, tree.build(frames));
    }
}
