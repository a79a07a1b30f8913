package dev.stoker.traces.read;

import static dev.stoker.traces.TestTraces.CACHEGRIND;
import static dev.stoker.traces.TestTraces.function;
import static dev.stoker.traces.TestTraces.gzip;
import static dev.stoker.traces.TestTraces.read;
import static dev.stoker.traces.TestTraces.readAll;
import static dev.stoker.traces.TestTraces.stacks;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.core.StokerException;
import dev.stoker.traces.model.Trace;
import dev.stoker.traces.profile.CallGraph;
import dev.stoker.traces.profile.Frame;
import dev.stoker.traces.profile.Profile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CachegrindTest {
    @ParameterizedTest
    @CsvSource({"Time_(10ns), 100000", "Time, 1000", "Time Memory, 1000", "Time_(µs), 1000"})
    void theEventsLineGivesTheUnit(String events, long cost) {
        Profile profile = read("events: " + events + "\nfl=a.php\nfn={main}\n1 " + cost + "\n")
                .requireProfile();

        assertThat(profile.unit().format(profile.total())).isEqualTo("1 ms");
    }

    @Test
    void aSummaryPast32BitsIsKept() {
        Profile profile =
                read(CACHEGRIND.replace("summary: 400", "summary: 9047770910")).requireProfile();

        assertThat(profile.unit().format(profile.total())).isEqualTo("90.48 s");
    }

    @Test
    void aNameAndItsNumberAreOneFunctionAndTheTreeIsExact() {
        Trace trace = read(CACHEGRIND);

        assertThat(function(trace, "foo"))
                .extracting("calls", "self", "inclusive", "selfMemory")
                .containsExactly(2L, 3000L, 3300L, 24L);
        assertThat(function(trace, "foo").frame().where()).isEqualTo("/srv/shop/app/Foo.php:3");
        assertThat(stacks(trace.requireProfile().tree()))
                .containsExactly("{main} 700", "{main};foo 1000", "{main};foo 2000", "{main};foo;php::strlen 300");
        assertThat(trace.incomplete()).isFalse();
    }

    @Test
    void aFileCutOffAnywhereOpensMarkedIncomplete() {
        for (int end = CACHEGRIND.indexOf("100 8") + 1; end < CACHEGRIND.indexOf("summary: ") + 9; end++) {
            Trace trace = read(CACHEGRIND.substring(0, end));

            assertThat(trace.incomplete()).as("cut at %d", end).isTrue();
            assertThat(trace.requireProfile().total()).as("cut at %d", end).isBetween(10L, 4000L);
        }
    }

    @Test
    void aCutGzipStreamGivesWhatItHolds() {
        byte[] zipped = gzip(CACHEGRIND.getBytes(UTF_8));
        Trace trace = readAll(Arrays.copyOf(zipped, zipped.length - 30)).get(0);

        assertThat(trace.incomplete()).isTrue();
        assertThat(function(trace, "foo").calls()).isEqualTo(2);
    }

    @Test
    void appendedRunsAreSeparateTracesWithTheirOwnNames() {
        String separator = "\n==== NEW PROFILING FILE ==============================================\n";
        List<Trace> traces = readAll(separator + CACHEGRIND + separator + CACHEGRIND.replace("foo", "bar"));

        assertThat(traces).hasSize(2);
        assertThat(function(traces.get(1), "bar").self()).isEqualTo(3000);
        assertThat(traces.get(1).requireProfile().tree().frames())
                .map(Frame::name)
                .doesNotContain("foo");
    }

    @Test
    void aRunThatWasKilledInMidLineDoesNotSpoilTheNext() {
        for (int end = CACHEGRIND.indexOf("100 8") + 1; end < CACHEGRIND.indexOf("summary: "); end++) {
            List<Trace> traces =
                    readAll(CACHEGRIND.substring(0, end) + "\n==== NEW PROFILING FILE ====\n" + CACHEGRIND);

            assertThat(traces).as("cut at %d", end).map(Trace::incomplete).containsExactly(true, false);
        }
    }

    @Test
    void valgrindsMergedCallsGiveExactTotalsAndAnEstimatedTree() {
        Trace trace = read("""
                # callgrind format
                events: Ir
                ob=(1) a.out
                fl=(1) a.c
                fn=(1) main
                16 20
                cfn=(2) work
                calls=3 50
                +1 400
                fi=(2) b.h
                * 5
                fn=(2)
                -2 400
                """);

        assertThat(function(trace, "main")).extracting("self", "inclusive").containsExactly(25L, 425L);
        assertThat(function(trace, "work").calls()).isEqualTo(3);
        assertThat(trace.requireProfile().basis().isEstimate()).isTrue();
        assertThat(trace.incomplete()).isFalse();
    }

    @Test
    void aDamagedLineIsNamed() {
        assertThatThrownBy(() -> read(CACHEGRIND.replace("fn=(1)\n3 200", "fn=(9)\n3 200")))
                .isInstanceOf(StokerException.class)
                .hasMessageContaining("line 18 refers to name (9)");
    }

    @Property(seed = "7", tries = 150)
    void anyRunIsRebuiltAndTheStreamedTotalsAgreeWithItsTree(@ForAll long seed) {
        StringBuilder file = new StringBuilder("events: Time_(1ns)\n");
        List<String> calls = new ArrayList<>();
        call(new Random(seed), "{main}", 7, file, calls);
        Profile profile = read(file.toString()).requireProfile();
        Profile streamed = TraceReader.totalsOnly()
                .read(file.toString().getBytes(UTF_8), "test", 1 << 24)
                .get(0)
                .requireProfile();

        assertThat(stacks(profile.tree())).isEqualTo(calls);
        assertThat(streamed.graph().functions())
                .isEqualTo(CallGraph.of(profile.tree()).functions());
    }

    /** Writes a random call as Xdebug would, callees first, and returns its inclusive cost. */
    private static long call(Random random, String stack, int depthLeft, StringBuilder file, List<String> calls) {
        long cost = random.nextInt(100);
        calls.add(stack + " " + cost);
        StringBuilder block =
                new StringBuilder("fn=" + stack.substring(stack.lastIndexOf(';') + 1) + "\n1 " + cost + "\n");
        for (int callees = depthLeft == 0 ? 0 : random.nextInt(5); callees > 0; callees--) {
            String name = "f" + random.nextInt(4);
            long inclusive = call(random, stack + ";" + name, depthLeft - 1, file, calls);
            block.append("cfn=" + name + "\ncalls=1 0 0\n2 " + inclusive + "\n");
            cost += inclusive;
        }
        file.append(block);
        return cost;
    }
}
