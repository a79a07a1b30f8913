package dev.stoker.traces.read;

import static dev.stoker.traces.TestTraces.CACHEGRIND;
import static dev.stoker.traces.TestTraces.FUNCTION_TRACE;
import static dev.stoker.traces.TestTraces.OTLP_CHILD;
import static dev.stoker.traces.TestTraces.OTLP_ROOT;
import static dev.stoker.traces.TestTraces.SERIALISED;
import static dev.stoker.traces.TestTraces.SPEEDSCOPE;
import static dev.stoker.traces.TestTraces.TOOLBAR;
import static dev.stoker.traces.TestTraces.XHGUI;
import static dev.stoker.traces.TestTraces.function;
import static dev.stoker.traces.TestTraces.gzip;
import static dev.stoker.traces.TestTraces.perfbaseBody;
import static dev.stoker.traces.TestTraces.read;
import static dev.stoker.traces.TestTraces.readAll;
import static dev.stoker.traces.TestTraces.stacks;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.core.StokerException;
import dev.stoker.traces.TestTraces;
import dev.stoker.traces.flame.FlameGraph;
import dev.stoker.traces.flame.Order;
import dev.stoker.traces.insight.Insights;
import dev.stoker.traces.model.Format;
import dev.stoker.traces.model.Spans;
import dev.stoker.traces.model.Trace;
import dev.stoker.traces.model.Upload;
import dev.stoker.traces.profile.Metric;
import dev.stoker.traces.profile.Profile;
import dev.stoker.traces.profile.Unit;
import dev.stoker.traces.read.input.NotATraceException;
import dev.stoker.traces.read.input.TooLargeException;
import dev.stoker.traces.read.perfbase.Payload;
import dev.stoker.traces.read.perfbase.PerfbaseUploads;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TraceReaderTest {
    @Test
    void aFunctionThatCallsItselfCountsOnce() {
        Trace trace = read("""
                {"main()":{"ct":1,"wt":100},"main()==>A::f":{"ct":1,"wt":80},"A::f==>A::f":{"ct":3,"wt":120}}""");

        assertThat(function(trace, "A::f"))
                .extracting("calls", "self", "inclusive")
                .containsExactly(4L, 80_000L, 80_000L);
        assertThat(trace.requireProfile().total()).isEqualTo(100_000);
        assertThat(trace.requireProfile().basis().caveat()).get().asString().contains("estimate");
    }

    @Test
    void functionsThatCallEachOtherStayWithinTheTotal() {
        Trace trace = read("""
                {"main()":{"wt":100},"main()==>a":{"wt":90},"a==>b":{"wt":130},"b==>a":{"wt":70}}""");

        assertThat(function(trace, "a").inclusive()).isEqualTo(90_000);
        assertThat(function(trace, "b").inclusive()).isLessThanOrEqualTo(90_000);
    }

    @Test
    void memoryThatWasNotRecordedIsAbsent() {
        Profile profile = read("{\"main()\":{\"ct\":1,\"wt\":5}}").requireProfile();

        assertThat(profile.total()).isEqualTo(5_000);
        assertThat(profile.hasMemory()).isFalse();
    }

    @Test
    void anXhguiDocumentMergesRecursionLevelsAndFoldsIds() {
        Trace trace = read(XHGUI);

        assertThat(function(trace, "a")).extracting("self", "inclusive").containsExactly(60_000L, 60_000L);
        assertThat(trace.action()).isEqualTo("GET /users/{id}");
        assertThat(trace.startedAt()).isEqualTo(Instant.ofEpochSecond(1_700_000_000, 5_000));
    }

    @Test
    void spacesAroundAnAttributeMakeNoOtherActionOrVersion() {
        assertThat(read(XHGUI.replace("\"GET\"", "\" GET \"")).action()).isEqualTo("GET /users/{id}");
        assertThat(read(TestTraces.recorded(1, 1, "app_version", "2.0\n"))
                        .attributes()
                        .get("app_version"))
                .isEqualTo("2.0");
    }

    @Test
    void serialisedLengthsCountBytes() {
        assertThat(function(read(SERIALISED), "café").self()).isEqualTo(4_000);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"O:8:\"stdClass\":0:{}", "a:1:{s:6:\"main()\";O:8:\"stdClass\":0:{}}", "a:2:{i:0;a:0:{}i:1;R:2;}"
            })
    void serialisedObjectsAndReferencesAreRefused(String serialised) {
        assertThatThrownBy(() -> read(serialised))
                .isInstanceOf(StokerException.class)
                .hasMessageContaining("object or reference");
    }

    @Test
    void aStack10000FramesDeepOpensInEveryView() {
        List<String> names = IntStream.range(0, 10_000)
                .mapToObj(depth -> "App\\Deep::f" + depth)
                .toList();
        String edges = IntStream.range(1, 10_000)
                .mapToObj(depth -> ",\"f" + (depth - 1) + "==>f" + depth + "\":{\"ct\":1,\"wt\":3}")
                .collect(Collectors.joining());
        String blocks = IntStream.range(1, 10_000)
                .mapToObj(depth -> "fn=f\n1 0\ncfn=f\ncalls=1 0 0\n1 3\n")
                .collect(Collectors.joining());

        for (String text : List.of(
                String.join(";", names) + " 3\n",
                "{\"f0\":{\"ct\":1,\"wt\":3}" + edges + "}",
                "events: Time\nfn=f\n1 3\n" + blocks)) {
            Trace trace = read(text);
            for (Order order : Order.values()) {
                int rows = FlameGraph.of(trace.requireProfile().tree(), order, Metric.COST, false)
                        .rows();
                assertThat(rows).as(order + " of " + trace.format()).isEqualTo(10_001);
            }
            assertThat(Insights.of(trace)).hasSize(1);
        }
    }

    @Test
    void collapsedStacksAddUpAndSplitAtTheLastSpace() {
        Trace trace = read("a;b c;a 2\n;a;b c;a 3\r\n\na 1");

        assertThat(stacks(trace.requireProfile().tree())).containsExactly("a 1", "a;b c 0", "a;b c;a 5");
        assertThat(function(trace, "a").inclusive()).isEqualTo(6);
        assertThat(trace.requireProfile().unit()).isEqualTo(Unit.SAMPLES);
    }

    @Test
    void aFunctionTraceHasTimesAndMemory() {
        Trace trace = read(FUNCTION_TRACE);

        assertThat(stacks(trace.requireProfile().tree())).containsExactly("{main} 200000", "{main};login 300000");
        assertThat(function(trace, "login").selfMemory()).isEqualTo(500);
        assertThat(read(FUNCTION_TRACE.substring(0, FUNCTION_TRACE.indexOf("0.000600")))
                        .incomplete())
                .isTrue();
    }

    @Test
    void eachSpeedscopeProfileIsATrace() {
        List<Trace> traces = readAll(SPEEDSCOPE);

        assertThat(traces).map(Trace::action).containsExactly("first", "second");
        assertThat(stacks(traces.get(0).requireProfile().tree())).containsExactly("a 2000000", "a;b 2500000");
        assertThat(stacks(traces.get(1).requireProfile().tree())).containsExactly("a 5000", "a;b 3000");
    }

    @Test
    void aFramesNumberMayHaveAPointOrBeText() {
        Trace trace = readAll(SPEEDSCOPE.replace("[0,1]", "[0.0,\"1\"]")).get(0);

        assertThat(function(trace, "b").self()).isEqualTo(2_500_000);
    }

    @Test
    void theToolbarsTimelineIsNestedByTime() {
        Trace trace = read(TOOLBAR);

        assertThat(Spans.rows(trace.spans()))
                .map(row -> row.depth() + " " + row.span().name())
                .containsExactly("0 GET /orders/{id}", "1 Controller", "2 SELECT * FROM t WHERE a > ?");
        assertThat(trace.queries().get(0).line()).isEqualTo(17);
    }

    @Test
    void noFormatKeepsQueriesArgumentsCookiesOrSqlValues() {
        for (String text : List.of(XHGUI, FUNCTION_TRACE, TOOLBAR, OTLP_ROOT, OTLP_CHILD)) {
            Trace trace = read(text);

            assertThat(text).contains("hunter2");
            assertThat(trace + " " + trace.requireProfile().tree().frames()).doesNotContain("hunter2");
        }
    }

    @Test
    void gzipMarksEncodingsAndLineEndsChangeNothing() {
        for (String plain : List.of(CACHEGRIND, FUNCTION_TRACE, XHGUI, SPEEDSCOPE, "a;b 2\n")) {
            String text = plain.replace("foo", "café");
            List<String> expected = stacks(readAll(text).get(0).requireProfile().tree());
            for (byte[] saved : List.of(
                    gzip(text.getBytes(UTF_8)),
                    ("\uFEFF" + text).getBytes(UTF_8),
                    ("\uFEFF" + text).getBytes(UTF_16LE),
                    text.getBytes(ISO_8859_1),
                    text.replace("\n", "\r\n").getBytes(UTF_8),
                    text.replace("\n", "\r").getBytes(UTF_8))) {
                assertThat(stacks(readAll(saved).get(0).requireProfile().tree()))
                        .isEqualTo(expected);
            }
        }
    }

    @Test
    void aBodyThatExpandsPastTheLimitIsRefused() {
        byte[] zipped = gzip(("{\"a\":" + " ".repeat(3 << 20)).getBytes(UTF_8));

        assertThatThrownBy(() -> TraceReader.whole().read(zipped, "big.gz", 1 << 20))
                .isInstanceOf(TooLargeException.class)
                .hasMessage("big.gz is larger than the limit of 1 MB when unpacked.");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                " \n",
                "<html></html>",
                "{}",
                "{\"name\":\"shop\"}",
                "<?php echo 1;",
                "Copyright (c) 2026\n\nPermission is given.\n"
            })
    void otherFilesAreNotTraces(String text) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(NotATraceException.class);
    }

    @Test
    void deepJsonAndLaterRecordersAreRefusedByName() {
        assertThatThrownBy(() -> read("{\"a\":".repeat(100_000))).hasMessageContaining("nested too deeply");
        assertThatThrownBy(() -> read("{\"stoker\":2}")).hasMessageContaining("another version of Stoker's recorder");
    }

    @Test
    void aPerfbaseBodyIsDecodedButGivenNoMeaning() {
        Trace trace = PerfbaseUploads.describe(new Upload(Map.of(), perfbaseBody()));
        Payload payload = PerfbaseUploads.decode(trace.upload());

        assertThat(trace.format()).isEqualTo(Format.PERFBASE);
        assertThat(trace.action()).isEqualTo("GET users");
        assertThat(payload.tree().all().map(node -> node.name() + "=" + node.value()))
                .contains("x=2 entries", "0=7", "1=null");
        assertThat(payload.explanation()).contains("no schema");
        assertThatThrownBy(trace::requireProfile).hasMessageContaining("not public");
    }
}
