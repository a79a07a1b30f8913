package dev.stoker.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.permissions.App;
import dev.stoker.project.Project;
import dev.stoker.testing.Benchmarks;
import dev.stoker.testing.Frames;
import dev.stoker.testing.WindowTest;
import dev.stoker.testing.database.TestDatabase;
import dev.stoker.testing.database.TestSessions;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.connect.ActiveEnvironment;
import dev.stoker.ui.permissions.PermissionsTab;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.skin.VirtualFlow;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.junit.jupiter.api.Test;

/**
 * Scrolls and toggles in the whole Permissions tab. A frame is the work of the window's thread: the event, styling and
 * layout. Painting is left out, because without a display it is done in software. The baseline is a matrix a twentieth
 * as long and a third as wide.
 */
class PermissionMatrixBenchmark extends WindowTest {
    private static final int FRAMES = 200;
    private static final int TOGGLES = 40;
    private static final double FRAME_MILLIS = Math.ceil(1000.0 / 60);

    @Test
    void scrollsAndToggles() {
        measure("warm", 50, 2_000, false);
        double small = measure("small", 16, 100, true);
        double large = measure("large", 50, 2_000, true);
        Benchmarks.figure("permission matrix: scrolled frame, large to small", large / small, "times");
    }

    private double measure(String folder, int groups, int permissions, boolean print) {
        App app = App.shield(TestDatabase.SQLITE, temp.resolve(folder)).largeMatrix(groups, permissions);
        Project project = Project.open(app.root());
        Workspace workspace = workspace(project);
        long opening = System.nanoTime();
        PermissionsTab tab = onFx(() -> new PermissionsTab(
                workspace,
                ActiveEnvironment.install(workspace, TestSessions.connections(project, home())),
                (table, id) -> {}));
        show(tab::view);
        interact(tab::refresh);
        click("scope0.do1");
        double opened = (System.nanoTime() - opening) / 1e6;
        Node grid = waitFor(".matrix-grid");
        VirtualFlow<?> flow = (VirtualFlow<?>) waitFor(".matrix-grid .table-view > .virtual-flow");

        Set<Double> positions = new HashSet<>();
        AtomicInteger direction = new AtomicInteger(-1);
        double[] down = Frames.cpuMillis(FRAMES, () -> {
            positions.add(flow.getPosition());
            if (flow.getPosition() <= 0 || flow.getPosition() >= 1) {
                direction.set(flow.getPosition() <= 0 ? -1 : 1);
            }
            flow.fireEvent(Frames.wheel(0, direction.get() * 84));
        });
        AtomicInteger frame = new AtomicInteger();
        double[] across = Frames.cpuMillis(
                FRAMES, () -> flow.fireEvent(Frames.wheel(frame.getAndIncrement() / groups % 2 == 0 ? -48 : 48, 0)));
        double[] dragged = Frames.cpuMillis(FRAMES, () -> flow.setPosition(frame.getAndIncrement() % 50 / 50.0));
        double[] toggles = Frames.cpuMillis(
                TOGGLES,
                () -> Stream.of(KeyCode.DOWN, KeyCode.SPACE)
                        .forEach(key -> grid.fireEvent(
                                new KeyEvent(KeyEvent.KEY_PRESSED, "", "", key, false, false, false, false))));

        assertThat(positions).hasSizeGreaterThan(20);
        assertThat(onFx(tab::unsavedWork)).isPresent();
        interact(() -> {
            tab.close();
            workspace.slots().onClose().forEach(Runnable::run);
        });
        if (print) {
            String name = String.format(Locale.ROOT, "permission matrix, %d groups x %,d: ", groups, permissions);
            Benchmarks.figure(name + "opening", opened, "ms");
            report(name + "wheel down", down);
            report(name + "wheel across", across);
            report(name + "scroll bar dragged", dragged);
            Benchmarks.atMost(name + "toggle, median", Benchmarks.median(toggles), 50, "ms");
        }
        return Benchmarks.median(down);
    }

    private static void report(String name, double[] frames) {
        Arrays.sort(frames);
        Benchmarks.atMost(name + ", median frame", Benchmarks.median(frames), FRAME_MILLIS, "ms");
        Benchmarks.atMost(name + ", 99th percentile", frames[frames.length * 99 / 100], FRAME_MILLIS, "ms");
    }
}
