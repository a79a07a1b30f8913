package dev.stoker.traces.store;

import static dev.stoker.traces.TestTraces.CACHEGRIND;
import static dev.stoker.traces.TestTraces.OTLP_CHILD;
import static dev.stoker.traces.TestTraces.OTLP_ROOT;
import static dev.stoker.traces.TestTraces.TOOLBAR;
import static dev.stoker.traces.TestTraces.XHGUI;
import static dev.stoker.traces.TestTraces.read;
import static dev.stoker.traces.TestTraces.recorded;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.core.StokerException;
import dev.stoker.core.paging.PageRequest;
import dev.stoker.traces.model.Trace;
import dev.stoker.traces.model.Upload;
import dev.stoker.traces.read.TraceReader;
import dev.stoker.traces.read.perfbase.PerfbaseUploads;
import dev.stoker.traces.store.TraceFilter.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TraceStoreTest {
    private static final Instant NOW = Instant.ofEpochSecond(1_700_000_000);

    @TempDir
    Path folder;

    private TraceStore store;

    @BeforeEach
    void open() {
        store = at(NOW);
    }

    @AfterEach
    void close() {
        store.close();
    }

    private TraceStore at(Instant now) {
        return new TraceStore(folder.resolve("a b#.sqlite"), Clock.fixed(now, ZoneOffset.UTC));
    }

    private long add(long second, long millis, String... attributes) {
        return store.add(read(recorded(second, millis, attributes)));
    }

    private List<Long> ids(TraceFilter filter) {
        return store.all(filter).stream().map(TraceSummary::id).toList();
    }

    @Test
    void aTraceComesBackWholeAndIsStoredOnce() {
        for (String text : List.of(CACHEGRIND, XHGUI, TOOLBAR, OTLP_ROOT, "a;b 2\n")) {
            Trace trace = read(text);
            long id = store.add(trace);

            assertThat(store.load(id)).usingRecursiveComparison().isEqualTo(trace);
            assertThat(store.add(read(text))).isEqualTo(id);
        }
        assertThat(ids(TraceFilter.ALL)).hasSize(5);
    }

    @Test
    void thePartsOfAnOpenTelemetryTraceAreJoined() {
        long id = store.add(read(OTLP_CHILD));
        assertThat(store.load(id).incomplete()).isTrue();
        store.add(read(OTLP_ROOT));

        assertThat(store.all(TraceFilter.ALL))
                .singleElement()
                .extracting("id", "action", "cost", "queries", "version", "failed", "incomplete")
                .containsExactly(id, "GET /cart", 9_000L, 1, "2.0", true, false);
    }

    @Test
    void actionsHavePercentilesErrorRateAndTrend() {
        for (int number = 1; number <= 100; number++) {
            add(number, number, "http_status_code", number % 20 == 0 ? "500" : "404");
        }
        ActionStats action = store.actions(TraceFilter.ALL).get(0);

        assertThat(action)
                .extracting("count", "p50", "p95", "p99")
                .containsExactly(100, 50_000_000L, 95_000_000L, 99_000_000L);
        assertThat(action.errorRateText()).isEqualTo("5%");
        assertThat(action.trendText()).isEqualTo("200% slower");
    }

    @Test
    void everyFieldFilters() {
        long web = add(
                10, 5, "http_status_code", "503", "user_id", "7", "environment", "production", "app_version", "1.0");
        long command = add(20, 9, "source", "console", "action", "it's", "exit_code", "0");

        Map.of(
                        Field.ACTION,
                        "GET /orders",
                        Field.SOURCE,
                        "http",
                        Field.STATUS,
                        "5xx",
                        Field.USER,
                        "7",
                        Field.ENVIRONMENT,
                        "production",
                        Field.VERSION,
                        "1.0")
                .forEach((field, value) -> assertThat(ids(TraceFilter.ALL.with(field, value)))
                        .as(value)
                        .containsExactly(web));
        assertThat(ids(TraceFilter.ALL.with(Field.STATUS, TraceFilter.FAILED))).containsExactly(web);
        assertThat(ids(TraceFilter.ALL.with(Field.ACTION, "it's"))).containsExactly(command);
        assertThat(ids(TraceFilter.ALL.between(Instant.ofEpochSecond(11), null)))
                .containsExactly(command);
        assertThat(store.list(TraceFilter.ALL, PageRequest.first(1).at(1)).rows())
                .map(TraceSummary::id)
                .containsExactly(web);
    }

    @Test
    void retentionDropsWhatWasStoredFirstAndWhatIsOld() {
        store.keep(new Retention(2, 3, 100));
        add(30, 1);
        List<Long> kept = List.of(add(10, 1), add(20, 1));
        assertThat(ids(TraceFilter.ALL)).isEqualTo(kept);

        try (TraceStore later = at(NOW.plus(Duration.ofDays(4)))) {
            later.expire();
        }
        assertThat(ids(TraceFilter.ALL)).isEmpty();
    }

    @Test
    void retentionLimitsTheSpace() {
        store.keep(new Retention(100, 3, 1));
        Random random = new Random(1);
        long last = 0;
        for (int upload = 0; upload < 3; upload++) {
            byte[] body = new byte[600_000];
            random.nextBytes(body);
            last = store.add(PerfbaseUploads.undecoded(new Upload(Map.of(), body)));
        }

        assertThat(ids(TraceFilter.ALL)).containsExactly(last);
    }

    @Test
    void twoStokersCanWriteAtOnce() {
        try (TraceStore other = at(NOW)) {
            CompletableFuture<Void> theirs = CompletableFuture.runAsync(() ->
                    IntStream.range(0, 30).forEach(second -> other.add(read(recorded(second, 2)))));
            IntStream.range(0, 30).forEach(second -> add(second, 1));
            theirs.join();
        }

        assertThat(ids(TraceFilter.ALL)).hasSize(60);
    }

    @Test
    void aStoreOfFormat1Opens() throws Exception {
        sql("old.sqlite", Files.readString(Path.of("src/test/resources/dev/stoker/traces/store-1.sql")));

        try (TraceStore old = new TraceStore(folder.resolve("old.sqlite"), Clock.fixed(NOW, ZoneOffset.UTC))) {
            Trace trace = old.load(old.all(TraceFilter.ALL).get(0).id());

            assertThat(trace)
                    .usingRecursiveComparison()
                    .isEqualTo(TraceReader.whole()
                            .read(Path.of("src/test/resources/dev/stoker/traces/recorder-1.json"))
                            .get(0));
            assertThat(trace.queries())
                    .singleElement()
                    .extracting("duration", "line")
                    .containsExactly(3_000_000L, 12);
        }
    }

    @Test
    void aNewerOrDamagedStoreIsRefusedAndLeftAlone() throws Exception {
        sql("newer.sqlite", "PRAGMA user_version = 2");
        Files.writeString(folder.resolve("damaged.sqlite"), "not a database ".repeat(100));

        Map.of("newer.sqlite", "newer Stoker", "damaged.sqlite", "cannot be used")
                .forEach((name, message) -> {
                    try (TraceStore bad = new TraceStore(folder.resolve(name), Clock.systemUTC())) {
                        assertThatThrownBy(bad::expire)
                                .isInstanceOf(StokerException.class)
                                .hasMessageContaining(message);
                    }
                });
        assertThat(folder.resolve("damaged.sqlite")).hasContent("not a database ".repeat(100));
    }

    private void sql(String name, String script) throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve(name));
                Statement statement = connection.createStatement()) {
            statement.executeUpdate(script);
        }
    }
}
