package dev.stoker.traces.insight;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.traces.TestTraces;
import dev.stoker.traces.model.Format;
import dev.stoker.traces.model.Trace;
import dev.stoker.traces.profile.CallTree;
import dev.stoker.traces.profile.Frame;
import dev.stoker.traces.profile.Profile;
import dev.stoker.traces.profile.Unit;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LineCostsTest {
    @Test
    void addsUpTheCallsOfEachLineOfOneFile() {
        assertThat(LineCosts.of(TestTraces.read(TestTraces.CACHEGRIND), file -> file.endsWith("index.php")))
                .isEqualTo(Map.of(7, new LineCosts.Line(1, 1_000), 8, new LineCosts.Line(1, 2_300)));
    }

    @Test
    void countsTheCostOfRecursionOnce() {
        CallTree.Builder calls = new CallTree.Builder();
        for (int depth = 0, node = CallTree.ROOT; depth < 4; depth++) {
            node = calls.call(node, 0, 5);
            calls.addSelf(node, 10, 0);
        }
        Trace trace = Trace.of(
                Format.CACHEGRIND,
                Profile.of(
                        Unit.NANOSECONDS,
                        false,
                        Profile.Basis.CALLS,
                        calls.build(List.of(new Frame("f", "f.php", 1)))));
        assertThat(LineCosts.of(trace, "f.php"::equals)).isEqualTo(Map.of(5, new LineCosts.Line(3, 30)));
    }
}
