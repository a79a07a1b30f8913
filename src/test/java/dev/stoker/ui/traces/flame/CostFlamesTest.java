package dev.stoker.ui.traces.flame;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.testing.Samples;
import dev.stoker.traces.flame.Order;
import dev.stoker.traces.model.Trace;
import dev.stoker.traces.profile.CallGraph;
import dev.stoker.traces.profile.CallTree;
import dev.stoker.traces.profile.Metric;
import dev.stoker.traces.profile.Profile;
import dev.stoker.traces.read.TraceReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CostFlamesTest {
    @Test
    void everyViewOfEverySampleKeepsItsTotalAndNamesItsBoxes() throws IOException {
        List<Profile> profiles;
        try (Stream<Path> files = Files.list(Samples.folder("traces"))) {
            profiles = files.filter(file -> !file.toString().matches(".*(README.md|expected.json)"))
                    .flatMap(file -> TraceReader.whole().read(file).stream())
                    .map(Trace::profile)
                    .filter(Objects::nonNull)
                    .toList();
        }
        assertThat(profiles).hasSizeGreaterThan(12).allSatisfy(profile -> {
            // The pages go from a box to a row of the table by the function's number.
            assertThat(profile.graph().functions())
                    .map(function -> function.frame())
                    .isEqualTo(profile.tree().frames());
            int costliest = profile.graph().bySelfCost().get(0).number();
            long whole = profile.tree().totals(Metric.COST)[CallTree.ROOT];
            for (Order order : Order.values()) {
                assertThat(total(profile, order, false, CostFlames.EVERYTHING)).isEqualTo(whole);
                assertThat(total(profile, order, true, CostFlames.EVERYTHING)).isEqualTo(whole);
                assertThat(total(profile, order, false, costliest))
                        .isEqualTo(CallGraph.of(profile.tree())
                                .functions()
                                .get(costliest)
                                .inclusive());
            }
        });
    }

    private static long total(Profile profile, Order order, boolean hideVendor, int focus) {
        CostFlames flames = new CostFlames(profile, new CostFlames.Options(order, Metric.COST, hideVendor, focus));
        assertThat(IntStream.range(0, flames.graph().tree().size()).mapToObj(flames::name))
                .noneMatch(String::isBlank);
        return flames.graph().total();
    }
}
