package dev.stoker.traces.flame;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.traces.profile.CallTree;
import dev.stoker.traces.profile.Frame;
import dev.stoker.traces.profile.Metric;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class HighlightsTest {
    @Test
    void marksExactlyThePixelsThatAMatchTouches() {
        Random random = new Random(7);
        for (int round = 0; round < 200; round++) {
            CallTree.Builder calls = new CallTree.Builder();
            for (int call = 0; call < 300; call++) {
                calls.addSelf(
                        calls.call(CallTree.ROOT, random.nextInt(8) == 0 ? 0 : 1, 0),
                        random.nextInt(10) == 0 ? random.nextInt(400) : random.nextInt(4),
                        0);
            }
            FlameGraph graph = new FlameGraph(
                    calls.build(List.of(new Frame("wanted", "", 0), new Frame("other", "", 0))), Metric.COST, false);
            int from = random.nextInt(2_000);
            int perPixel = 1 << random.nextInt(6);
            BitSet expected = new BitSet();
            for (int cost = 0; cost < 100 * perPixel; cost++) {
                int node = graph.nodeAt(1, from + cost);
                if (node != CallTree.NONE && graph.tree().function(node) == 0) {
                    expected.set(cost / perPixel);
                }
            }

            BitSet marked = new BitSet();
            new Highlights(graph, graph.search("wanted").functions())
                    .visit(1, from, from + 100 * perPixel, 100, (x, width) -> marked.set((int) x, (int) (x + width)));
            assertThat(marked).isEqualTo(expected);
        }
    }
}
