package dev.stoker.ui.traces.flame;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.stoker.testing.Wheel;
import dev.stoker.testing.WindowTest;
import dev.stoker.traces.TestTraces;
import dev.stoker.traces.flame.Order;
import dev.stoker.traces.profile.Metric;
import dev.stoker.traces.profile.Profile;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Theme;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.traces.TracesTab;
import java.util.concurrent.Callable;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.StackPane;
import javafx.scene.paint.Color;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class FlameViewTest extends WindowTest {
    private FlameView flames;

    /** 100,000 samples: a has the first 20,000 and b the rest, of which c has half and needle one. */
    @BeforeEach
    void showGraph() {
        Profile profile = TestTraces.read("main;a 20000\nmain;b;c 40000\nmain;b;needle 1\nmain;b 39999\n")
                .requireProfile();
        show(() -> {
            flames = new FlameView(
                    tasks,
                    new CostFlames(
                            profile, new CostFlames.Options(Order.CALLS, Metric.COST, false, CostFlames.EVERYTHING)));
            StackPane themed = Nodes.styled(new StackPane(flames.view()), "traces");
            Views.addStylesheet(themed, TracesTab.class, "traces.css");
            return themed;
        });
    }

    @Test
    void theKeysWalkTheTreeAndZoom() {
        interact(flames::focusGraph);
        type(KeyCode.DOWN, 3);
        assertSelected("c");
        type(KeyCode.UP, KeyCode.LEFT);
        assertSelected("a");
        type(KeyCode.RIGHT, KeyCode.ENTER);
        assertStretch(20_000, 100_000);
        type(KeyCode.ADD);
        assertStretch(40_000, 80_000);
        type(KeyCode.SUBTRACT, 3);
        assertStretch(0, 100_000);
        type(KeyCode.ESCAPE);
        assertThat(onFx(() -> flames.selectedFrame().get())).isNull();
    }

    @Test
    void theMinimapPicksAndMovesTheViewAndSoDoesDraggingTheGraph() {
        drag(at(".minimap", 0.25)).dropTo(at(".minimap", 0.5));
        assertStretch(25_000, 50_000);
        drag(at(".minimap", 0.3)).dropTo(at(".minimap", 0.95));
        assertStretch(75_000, 100_000);
        drag(at(".flame-canvas", 0.1)).dropTo(at(".flame-canvas", 0.9));
        assertStretch(55_000, 80_000);
    }

    @Test
    void theWheelZoomsAboutThePointer() {
        Point2D pointer = at(".flame-canvas", 0.8);
        Node canvas = waitFor(".flame-canvas");
        // The headless robot's wheel carries no modifier keys.
        interact(() -> canvas.fireEvent(Wheel.withShortcut(pointer.getX(), pointer.getY(), 80)));
        Stretch seen = onFx(() -> flames.camera().stretch());
        assertThat(seen.length()).isLessThan(90_000);
        assertThat(seen.at(0.8)).isCloseTo(80_000, within(300.0));
    }

    @Test
    void aMatchTooNarrowToDrawIsMarkedAndCanBeReached() {
        clickOn(".search-field").write("needle");
        waitFor("1 found · 1 sample (<0.1%)");
        Node canvas = waitFor(".flame-canvas");
        int x = (int) (canvas.getLayoutBounds().getWidth() * 0.6);
        int y = (int) (Painter.RULER + 4 * Painter.ROW - 3);
        waitUntil(
                "the mark",
                () -> canvas.snapshot(null, null)
                        .getPixelReader()
                        .getColor(x, y)
                        .equals(Color.web("#bf1f86")));

        push(KeyCode.ENTER);
        waitFor("Inclusive 1 sample (<0.1%)  ·  Self 1 sample (<0.1%)");
        assertThat(onFx(() -> flames.camera().stretch())).isEqualTo(new Stretch(59_996.5, 60_004.5));
    }

    @Test
    void theBoxUnderThePointerShowsItsFigures() {
        waitUntil(
                "the colours",
                () -> lookup(".flame-canvas")
                                .query()
                                .snapshot(null, null)
                                .getPixelReader()
                                .getColor(5, 45)
                                .getSaturation()
                        > 0.1);
        moveTo(at(".flame-canvas", 0.1).add(0, 2 * Painter.ROW));
        waitFor("Inclusive 20,000 samples (20%)  ·  Self 20,000 samples (20%)");
    }

    @Test
    void followsTheTheme() {
        Node canvas = waitFor(".flame-canvas");
        Callable<Double> brightness = () ->
                canvas.snapshot(null, null).getPixelReader().getColor(300, 300).getBrightness();
        waitUntil("light paper", () -> brightness.call() > 0.9);
        interact(() -> Theme.DARK.applyTo(stage.getScene()));
        waitUntil("dark paper", () -> brightness.call() < 0.2);
    }

    private Point2D at(String query, double fraction) {
        Node node = waitFor(query);
        return onFx(() -> node.localToScreen(node.getLayoutBounds().getWidth() * fraction, 30));
    }

    private void assertSelected(String name) {
        assertThat(onFx(() -> flames.selectedFrame().get().name())).isEqualTo(name);
    }

    private void assertStretch(double from, double to) {
        waitUntil(from + " to " + to, () -> {
            Stretch seen = flames.camera().sight().stretch();
            return Math.abs(seen.from() - from) < 300 && Math.abs(seen.to() - to) < 300;
        });
    }
}
