package dev.stoker.traces.read;

import static dev.stoker.traces.TestTraces.function;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.stoker.testing.Samples;
import dev.stoker.traces.insight.Insight;
import dev.stoker.traces.insight.Insights;
import dev.stoker.traces.model.Format;
import dev.stoker.traces.model.Span;
import dev.stoker.traces.model.Trace;
import dev.stoker.traces.profile.CallGraph.FunctionCost;
import dev.stoker.traces.profile.CallTree;
import dev.stoker.traces.profile.Metric;
import dev.stoker.traces.profile.Profile;
import dev.stoker.traces.read.input.JsonValue;
import dev.stoker.traces.read.input.TraceInput;
import dev.stoker.traces.read.perfbase.PayloadNode;
import dev.stoker.traces.read.perfbase.PerfbaseUploads;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real profilers' output, against figures that were worked out without Stoker. */
class SampleTracesTest {
    private static final String TOOLBAR = "debugbar_1797822756.780152.json";

    private static List<Trace> read(String name) {
        return TraceReader.whole().read(Samples.folder("traces").resolve(name));
    }

    private static JsonValue expected(String name) throws IOException {
        List<JsonValue> documents = new ArrayList<>();
        try (TraceInput input = new TraceInput(
                Files.newInputStream(Samples.folder("traces").resolve("expected.json")), name, 1 << 20)) {
            JsonValue.readEach(input, documents::add);
        }
        return documents.get(0).get(name);
    }

    @ParameterizedTest
    @CsvSource({
        "orders.cachegrind.gz, 10",
        "ping-then-spark.appended.cachegrind, 10",
        "categories.format1.xt, 1000",
        "categories.evented.speedscope.json, 1000",
        "orders.xhprof, 1000",
        "categories.rooted.xhprof.json, 1000",
        "two-requests.xhgui.jsonl, 1000",
        "xhgui-upload.http, 1000",
        "orders.collapsed, 1",
        "spark-report.collapsed, 1",
        "orders.sampled.speedscope.json, 1"
    })
    void givesTheTotalAndTheCostliestFunctions(String name, long scale) throws IOException {
        JsonValue file = expected(name);
        List<JsonValue> runs = file.get("runs").isList() ? file.get("runs").items() : List.of(file);
        List<Trace> traces = read(name);

        assertThat(traces).hasSameSizeAs(runs).noneMatch(Trace::incomplete);
        for (int number = 0; number < runs.size(); number++) {
            JsonValue run = runs.get(number);
            Profile profile = traces.get(number).requireProfile();
            List<FunctionCost> functions = profile.graph().bySelfCost();
            JsonValue merged = run.get("top5_with_depth_suffix_merged");
            List<JsonValue> top = (merged.exists() ? merged : run.get("top5")).items();

            assertThat(profile.total()).isEqualTo(run.get("total").times(scale));
            assertThat(functions.subList(0, 5))
                    .map(function -> function.frame().name() + " " + function.self())
                    .isEqualTo(top.stream()
                            .map(row -> row.get("function").text() + " "
                                    + row.get("self").times(scale))
                            .toList());
            assertThat(functions)
                    .allSatisfy(function -> assertThat(function.inclusive())
                            .as(function.frame().name())
                            .isBetween(function.self(), profile.total()));
            if (top.get(0).get("calls").exists()) {
                assertThat(functions.subList(0, 5))
                        .map(FunctionCost::calls)
                        .isEqualTo(top.stream()
                                .map(row -> row.get("calls").times(1))
                                .toList());
            }
            if (run.get("functions").exists()) {
                assertThat(functions).hasSize(run.get("functions").index());
                assertThat(profile.basis()).isEqualTo(Profile.Basis.CALLS);
                assertThat(profile.tree().totals(Metric.COST)[CallTree.ROOT])
                        .isEqualTo(run.get("sum_of_self").times(scale));
            }
        }
    }

    @Test
    void recursionCountsOnce() {
        FunctionCost recursive =
                function(read("ping-then-spark.appended.cachegrind").get(1), "App\\Libraries\\Pricing->countNodes");

        assertThat(recursive.calls()).isEqualTo(127);
        assertThat(recursive.inclusive()).isEqualTo(29_930_800);
    }

    @Test
    void aTraceWithoutReturnsHasExactCallsAndSaysThatItsTimesAreEstimates() throws IOException {
        Trace trace = read("categories.format0.xt.gz").get(0);

        assertThat(trace.requireProfile().basis()).isEqualTo(Profile.Basis.ENTRIES);
        assertThat(trace.requireProfile().tree().size() - 1).isEqualTo(1199);
        assertThat(trace.requireProfile().total()).isEqualTo(58_700_000);
        for (JsonValue row :
                expected("categories.format0.xt.gz").get("top5_by_calls").items()) {
            assertThat(function(trace, row.get("function").text()).calls())
                    .isEqualTo(row.get("calls").times(1));
        }
    }

    @Test
    void theToolbarsRepeatedQueryIsReportedWithItsLine() {
        Trace trace = read(TOOLBAR).get(0);
        Insight first = Insights.of(trace).get(0);

        assertThat(trace.action()).isEqualTo("GET /orders");
        assertThat(trace.duration().orElseThrow()).isCloseTo(119_200_000L, within(50_000L));
        assertThat(trace.spans()).hasSize(1 + 65);
        assertThat(trace.queries()).hasSize(26);
        assertThat(trace.queries().stream().mapToLong(Span::duration).sum()).isEqualTo(42_099_000);
        assertThat(first.kind()).isEqualTo(Insight.Kind.N_PLUS_ONE);
        assertThat(first.title()).contains("25 times");
        assertThat(first.code()).isEqualTo("SELECT SUM(qty * price) AS total FROM order_items WHERE order_id = ?");
        assertThat(first.place().where()).matches("APPPATH/.*\\.php:\\d+");
    }

    @Test
    void aProfileWithoutSqlStillShowsTheLoop() {
        assertThat(Insights.of(read("orders.cachegrind.gz").get(0)).get(0).title())
                .startsWith("Probably N+1: one line makes 25 queries");
    }

    @Test
    void anEarlyPerfbaseUploadShowsItsCallPathsButNoCosts() {
        Trace trace = read("perfbase-sdk-0.1.1.stand-in.http").get(0);

        assertThat(trace.profile()).isNull();
        assertThat(PerfbaseUploads.decode(trace.upload()).tree().all().map(PayloadNode::name))
                .containsSubsequence("main", "App\\Controllers\\Shop::orders", "SQLite3::query", "view");
    }

    @ParameterizedTest
    @CsvSource({"0.1.1, 551", "0.3.0, 79", "1.9.0.replica, 102"})
    void perfbaseBodiesAreKeptWithoutTheKey(String sdk, int size) {
        Trace trace = read("perfbase-sdk-" + sdk + ".stand-in.http").get(0);

        assertThat(trace.format()).isEqualTo(Format.PERFBASE);
        assertThat(trace.upload().body()).hasSize(size);
        assertThat(trace.upload().headers().toString())
                .contains("Perfbase-PHP-SDK")
                .doesNotContain("sample-key");
    }
}
