package dev.stoker.traces.flame;

import static dev.stoker.traces.TestTraces.read;
import static dev.stoker.traces.TestTraces.stacks;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.traces.profile.CallTree;
import dev.stoker.traces.profile.Frame;
import dev.stoker.traces.profile.Metric;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class FlameGraphTest {
    private static final CallTree TREE = read("""
            App\\Shop::run;App\\Shop::small 1
            App\\Shop::run;Acme\\Mailer::send;strlen 4
            App\\Shop::run;Acme\\Mailer::send;App\\Shop::small 2
            App\\Shop::run;PDO::query 3
            """).requireProfile().tree();

    private static List<String> row(FlameGraph graph, int row, double from, double to) {
        List<String> boxes = new ArrayList<>();
        graph.visit(
                row,
                from,
                to,
                100,
                (node, x, width, crowd) -> boxes.add(
                        graph.tree().frame(node).shortName() + " " + Math.round(x) + "+" + Math.round(width)));
        return boxes;
    }

    @Test
    void eachOrderArrangesTheSameTotal() {
        assertThat(row(FlameGraph.of(TREE, Order.CALLS, Metric.COST, false), 2, 0, 10))
                .containsExactly("Shop::small 0+10", "Mailer::send 10+60", "PDO::query 70+30");
        assertThat(row(FlameGraph.of(TREE, Order.LEFT_HEAVY, Metric.COST, false), 2, 0, 10))
                .containsExactly("Mailer::send 0+60", "PDO::query 60+30", "Shop::small 90+10");
        assertThat(row(FlameGraph.of(TREE, Order.INVERTED, Metric.COST, false), 1, 0, 10))
                .containsExactly("strlen 0+40", "Shop::small 40+30", "PDO::query 70+30");
    }

    @Test
    void aZoomedViewIsClipped() {
        assertThat(row(FlameGraph.of(TREE, Order.CALLS, Metric.COST, false), 2, 6, 8))
                .containsExactly("Mailer::send 0+50", "PDO::query 50+50");
    }

    @Test
    void hiddenVendorCodeCountsAsItsCallers() {
        assertThat(stacks(Trees.merged(Trees.withoutVendor(TREE))))
                .containsExactly(
                        "App\\Shop::run 4", "App\\Shop::run;App\\Shop::small 3", "App\\Shop::run;PDO::query 3");
    }

    @Test
    void aSearchCountsNestedMatchesOnce() {
        FlameGraph graph = FlameGraph.of(TREE, Order.CALLS, Metric.COST, false);

        assertThat(graph.search("SMALL").share()).isEqualTo(3);
        assertThat(graph.search("shop->").share()).isEqualTo(10);
    }

    @Test
    void narrowBoxesAreDrawnAsOneCrowd() {
        CallTree.Builder tree = new CallTree.Builder();
        for (int call = 0; call < 100_000; call++) {
            tree.addSelf(tree.call(CallTree.ROOT, 0, 0), 1, 0);
        }
        FlameGraph graph = new FlameGraph(tree.build(List.of(new Frame("f", "", 0))), Metric.COST, false);

        assertThat(row(graph, 1, 0, 100_000)).containsExactly("f 0+100");
        assertThat(graph.nodeAt(1, 41.5)).isEqualTo(42);
    }
}
