package dev.stoker.traces;

import static dev.stoker.traces.TestTraces.CACHEGRIND;
import static dev.stoker.traces.TestTraces.TOOLBAR;
import static dev.stoker.traces.TestTraces.XHGUI;
import static dev.stoker.traces.TestTraces.read;
import static dev.stoker.traces.TestTraces.recorded;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.core.Progress;
import dev.stoker.core.StokerHome;
import dev.stoker.testing.TestProject;
import dev.stoker.traces.insight.Comparison;
import dev.stoker.traces.store.TraceFilter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TracesTest {
    @TempDir
    Path folder;

    private TestProject shop;
    private Traces traces;

    @BeforeEach
    void open() {
        shop = TestProject.in(folder.resolve("shop"));
        traces = new Traces(StokerHome.under(folder.resolve("home")), Optional.of(shop.open()));
    }

    @AfterEach
    void close() {
        traces.close();
    }

    @Test
    void aFolderGivesItsTracesWhateverElseItHolds() {
        shop.file("in/a.txt", CACHEGRIND)
                .file("in/deep/b", XHGUI)
                .file("in/cut.json", XHGUI.substring(0, 40))
                .file("in/README", "Hello.");

        Imported imported = traces.open(List.of(shop.root().resolve("in"), folder.resolve("absent")), Progress.NONE);

        assertThat(imported.ids()).hasSize(2);
        assertThat(imported.skipped()).isEqualTo(1);
        assertThat(imported.refused())
                .map(Throwable::getMessage)
                .satisfiesExactly(
                        message -> assertThat(message).contains("cut.json", "cut off"),
                        message -> assertThat(message).contains("absent"));
    }

    @Test
    void aToolbarFileIsCopiedOnceItIsWholeAndOutlivesTheOriginal() throws IOException {
        String name = "writable/debugbar/debugbar_1.json";
        shop.file(name, TOOLBAR.substring(0, 100));
        assertThat(traces.collect(Progress.NONE)).isEmpty();

        shop.file(name, TOOLBAR);
        List<Long> ids = traces.collect(Progress.NONE);
        Files.delete(shop.root().resolve(name));

        assertThat(traces.collect(Progress.NONE)).isEmpty();
        assertThat(traces.store().load(ids.get(0)).queries()).hasSize(1);
    }

    @Test
    void aDeletedTraceDoesNotComeBack() {
        shop.file("writable/traces/stoker_1.json", recorded(1, 1));
        assertThat(traces.store().delete(traces.collect(Progress.NONE))).isEqualTo(1);

        assertThat(traces.collect(Progress.NONE)).isEmpty();
    }

    @Test
    void aRequestThatTheRecorderAndTheToolbarBothSawCountsOnce() {
        shop.file(
                        "writable/traces/stoker_1.json",
                        recorded(1_700_000_000, 50, "http_method", "GET", "http_url", "http://localhost/orders/7"))
                .file("writable/debugbar/debugbar_1.json", TOOLBAR)
                .file("writable/debugbar/debugbar_2.json", TOOLBAR.replace("orders/7", "cart"));

        assertThat(traces.collect(Progress.NONE))
                .map(id -> traces.store().load(id).action())
                .containsExactly("GET /orders", "GET /cart");
    }

    @Test
    void versionsAreComparedByTheirMeans() {
        Stream.of(
                        recorded(1, 10, "app_version", "1"),
                        recorded(2, 30, "app_version", "1"),
                        recorded(3, 50, "app_version", "2"))
                .forEach(text -> traces.store().add(read(text)));

        Comparison comparison = traces.compareVersions(TraceFilter.ALL, "1", "2", Progress.NONE);

        assertThat(comparison.describe(
                        comparison.before().total(), comparison.after().total()))
                .isEqualTo("20 ms → 50 ms (+150%)");
        assertThatThrownBy(() -> traces.compareVersions(TraceFilter.ALL, "1", "3", Progress.NONE))
                .hasMessageContaining("version 3");
    }
}
