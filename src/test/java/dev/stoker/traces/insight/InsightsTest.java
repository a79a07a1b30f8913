package dev.stoker.traces.insight;

import static dev.stoker.traces.TestTraces.CACHEGRIND;
import static dev.stoker.traces.TestTraces.TOOLBAR;
import static dev.stoker.traces.TestTraces.XHGUI;
import static dev.stoker.traces.TestTraces.read;
import static dev.stoker.traces.TestTraces.stacks;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.project.Project;
import dev.stoker.testing.TestProject;
import dev.stoker.traces.model.Attributes;
import dev.stoker.traces.model.Format;
import dev.stoker.traces.model.Span;
import dev.stoker.traces.model.Spans;
import dev.stoker.traces.model.Trace;
import dev.stoker.traces.profile.Frame;
import dev.stoker.traces.profile.Profile;
import dev.stoker.traces.read.TraceReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InsightsTest {
    @TempDir
    Path folder;

    private static Trace withLookups(int count) {
        List<Span> spans =
                new ArrayList<>(List.of(Span.timed("SELECT * FROM orders", true, 0, 30_000_000, "app/A.php", 5)));
        for (int id = 1; id <= count; id++) {
            spans.add(Span.timed(
                    "SELECT * FROM items WHERE id = " + id,
                    true,
                    30_000_000L + id * 2_000_000L,
                    1_000_000,
                    "app/A.php",
                    9));
        }
        return Trace.ofSpans(
                Format.RECORDER,
                Attributes.NONE,
                Spans.nestByTime(Span.timed("GET /", false, 0, 50_000_000, "", 0), spans),
                null);
    }

    @Test
    void aQueryInALoopComesBeforeTheSlowestAndTheHotPath() {
        List<Insight> insights = Insights.of(withLookups(5));

        assertThat(insights)
                .map(Insight::title)
                .containsExactly(
                        "N+1: the same query runs 5 times and takes 5 ms (10%)",
                        "The slowest other query takes 30 ms (60%)", "The hot path ends in a query, with 30 ms (60%)");
        assertThat(insights.get(0).place().where()).isEqualTo("app/A.php:9");
        assertThat(Insights.of(withLookups(4))).noneMatch(insight -> insight.kind() == Insight.Kind.N_PLUS_ONE);
    }

    @Test
    void aComparisonKeepsWhatIsNewAndWhatIsGone() {
        Comparison comparison = Comparison.of(read("a;gone 4\na;A->same 2\n"), read("a;A::same 2\na;new 7\n"));

        assertThat(comparison.changes())
                .map(change -> change.frame().name() + " " + change.self())
                .containsExactly("new 7", "gone -4", "A->same 0", "a 0");
        assertThat(comparison.describe(comparison.costBefore(1), comparison.costAfter(1)))
                .isEqualTo("6 samples → 9 samples (+50%)");
    }

    @Test
    void samplesCannotBeComparedWithTime() {
        assertThatThrownBy(() -> Comparison.of(read("a 1\n"), read(CACHEGRIND)))
                .hasMessageContaining("one counts samples and another nanoseconds");
    }

    @Test
    void anExportReadsBackAsTheSameCalls() {
        for (String text : List.of(CACHEGRIND, XHGUI, TOOLBAR, "a;b 2\n")) {
            Trace trace = read(text);
            SpeedscopeExport.write(trace, folder.resolve("out.json"));
            Profile back =
                    TraceReader.whole().read(folder.resolve("out.json")).get(0).requireProfile();

            assertThat(stacks(back.tree()))
                    .isEqualTo(stacks(trace.requireProfile().tree()));
            assertThat(back.unit()).isEqualTo(trace.requireProfile().unit());
        }
    }

    @Test
    void sourcesAreFoundUnderOtherPathsAndOnlyInTheProject() {
        new TestProject(folder).file("outside.php", "<?php");
        Project project = TestProject.in(folder.resolve("shop"))
                .file(".env", "a = b")
                .file("app/Models/Order.php", "<?php\nnamespace App\\Models;\nclass Order {\n function total() {}\n}")
                .open();
        Path order = project.root().resolve("app/Models/Order.php");
        Sources sources = new Sources(project);

        assertThat(sources.find(new Frame("f", "C:\\www\\app\\Models\\Order.php", 3)))
                .contains(new Sources.Place(order, 3));
        assertThat(sources.find(new Frame("f", "APPPATH/Models/Order.php", 2))).contains(new Sources.Place(order, 2));
        assertThat(sources.find(new Frame("App\\Models\\Order->total", "", 0))).contains(new Sources.Place(order, 4));
        assertThat(sources.find(new Frame("f", "/srv/.env", 1))).isEmpty();
        assertThat(sources.find(new Frame("f", "../outside.php", 1))).isEmpty();
    }

    @Test
    void sourcesOfOtherFrameworksAreFoundByPath() {
        new TestProject(folder).file("web/modules/shop.module", "<?php");

        assertThat(new Sources(folder).find(new Frame("shop_cron", "/var/www/web/modules/shop.module", 8)))
                .contains(new Sources.Place(folder.resolve("web/modules/shop.module"), 8));
    }
}
