package dev.stoker.traces.read;

import static dev.stoker.traces.TestTraces.CACHEGRIND;
import static dev.stoker.traces.TestTraces.FUNCTION_TRACE;
import static dev.stoker.traces.TestTraces.OTLP_CHILD;
import static dev.stoker.traces.TestTraces.OTLP_ROOT;
import static dev.stoker.traces.TestTraces.SERIALISED;
import static dev.stoker.traces.TestTraces.SPEEDSCOPE;
import static dev.stoker.traces.TestTraces.TOOLBAR;
import static dev.stoker.traces.TestTraces.XHGUI;
import static dev.stoker.traces.TestTraces.gzip;
import static dev.stoker.traces.TestTraces.perfbaseBody;
import static dev.stoker.traces.TestTraces.readAll;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.stoker.core.StokerException;
import dev.stoker.traces.flame.FlameGraph;
import dev.stoker.traces.flame.Order;
import dev.stoker.traces.insight.Comparison;
import dev.stoker.traces.insight.Insights;
import dev.stoker.traces.model.Trace;
import dev.stoker.traces.profile.Metric;
import dev.stoker.traces.profile.Profile;
import dev.stoker.traces.read.perfbase.PerfbaseUploads;
import dev.stoker.traces.store.TraceFilter;
import dev.stoker.traces.store.TraceStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A damaged file is refused with a message, or gives a trace that every later step can take. */
class MutatedTracesTest {
    private static final int TRIES = Integer.getInteger("mutations", 400);
    private static final List<String> PIECES = List.of(
            "0",
            "-1",
            "-",
            "999999999999999999",
            "9223372036854775807",
            "-9223372036854775808",
            "2147483648",
            "1e18",
            "1e99",
            "0.5",
            "null",
            "[]",
            "{}",
            "\"\"",
            "\n",
            "\t",
            " ",
            "(",
            ")",
            ";",
            "@1",
            "==>",
            "'",
            "\0",
            "ÿ");
    private static final Pattern TOKEN = Pattern.compile("\"[^\"]*\"|[\\d.]+|\\w+|(?s).");

    @TempDir
    Path folder;

    static Stream<byte[]> files() throws IOException {
        String readable =
                "TRACE START [x]\n    0.0001  100   -> {main}() /a.php:0\n    0.0003  120     -> f(1) /a.php:3\n    0.0009  90\nTRACE END [x]\n";
        String perfbase = "POST /v1/submit HTTP/1.1\r\nX-Perfbase-Client-Created-At: 2026-01-31T12:00:00Z\r\n\r\n";
        String early = Base64.getEncoder()
                .encodeToString(
                        gzip("{\"compressor\":\"trie\",\"data\":{\"glossary\":[\"a\"],\"map\":{\"c\":[{\"k\":[0]}]}}}"
                                .getBytes(UTF_8)));
        return Stream.concat(
                Stream.of(
                                CACHEGRIND,
                                CACHEGRIND.replace("calls=1", "calls=2"),
                                FUNCTION_TRACE,
                                readable,
                                XHGUI,
                                SERIALISED,
                                SPEEDSCOPE,
                                TOOLBAR,
                                OTLP_ROOT,
                                OTLP_CHILD,
                                "a;b 2\n;a;c;a 30\nd 1\n",
                                Files.readString(Path.of("src/test/resources/dev/stoker/traces/recorder-1.json")),
                                perfbase + "{\"action\":\"GET /\",\"perf_data\":\"" + early + "\"}")
                        .map(text -> text.getBytes(UTF_8)),
                Stream.of(
                        gzip(CACHEGRIND.getBytes(UTF_8)),
                        (perfbase + new String(perfbaseBody(), ISO_8859_1)).getBytes(ISO_8859_1)));
    }

    @ParameterizedTest(name = "file {index}")
    @MethodSource("files")
    void isRefusedOrUsable(byte[] original) {
        Random random = new Random(7);
        int opened = 0;
        try (TraceStore store = new TraceStore(folder.resolve("traces.sqlite"), Clock.systemUTC())) {
            for (int attempt = 0; attempt < TRIES; attempt++) {
                String mutated = mutate(new String(original, ISO_8859_1), random);
                List<Trace> traces = new ArrayList<>();
                try {
                    Throwable refusal = catchThrowable(() -> traces.addAll(readAll(mutated.getBytes(ISO_8859_1))));
                    if (refusal != null && !(refusal instanceof StokerException)) {
                        throw new AssertionError(refusal);
                    }
                    traces.forEach(trace -> use(store.load(store.add(trace))));
                } catch (RuntimeException | AssertionError failure) {
                    throw new AssertionError("Failed on: " + mutated.replace("\n", "\\n"), failure);
                }
                opened += traces.size();
            }
            assertThat(store.actions(TraceFilter.ALL)).isNotEmpty();
        }
        assertThat(opened).isPositive();
    }

    private static void use(Trace trace) {
        assertThat(Insights.of(trace)).allMatch(insight -> insight.cost() >= 0);
        if (trace.upload() != null) {
            assertThat(PerfbaseUploads.decode(trace.upload()).explanation()).isNotBlank();
            return;
        }
        Profile profile = trace.requireProfile();
        assertThat(profile.total()).isNotNegative();
        assertThat(trace.duration().orElse(0)).isNotNegative();
        assertThat(profile.graph().functions())
                .allMatch(function -> function.self() >= 0 && function.frame().shortName() != null);
        for (Order order : Order.values()) {
            assertThat(FlameGraph.of(profile.tree(), order, Metric.COST, true).total())
                    .isNotNegative();
            assertThat(FlameGraph.of(profile.tree(), order, Metric.MEMORY, false)
                            .total())
                    .isNotNegative();
        }
        assertThat(Comparison.of(trace, trace).changes()).allMatch(change -> change.self() == 0);
    }

    private static String mutate(String text, Random random) {
        List<String> tokens = new ArrayList<>(
                TOKEN.matcher(text).results().map(MatchResult::group).toList());
        for (int edits = 1 + random.nextInt(3); edits > 0 && tokens.size() > 1; edits--) {
            int at = random.nextInt(tokens.size());
            // Half of the edits move on to a number, as most others only break the syntax.
            boolean number = random.nextBoolean();
            while (number && at < tokens.size() - 1 && !tokens.get(at).matches("\"?[\\d.]+\"?")) {
                at++;
            }
            switch (random.nextInt(10)) {
                case 0 -> tokens.subList(at, tokens.size()).clear();
                case 1 -> tokens.remove(at);
                case 2 -> tokens.set(at, tokens.get(random.nextInt(tokens.size())));
                case 3 -> tokens.set(at, String.valueOf((char) random.nextInt(256)));
                default -> tokens.set(at, PIECES.get(random.nextInt(number ? 10 : PIECES.size())));
            }
        }
        return String.join("", tokens);
    }
}
