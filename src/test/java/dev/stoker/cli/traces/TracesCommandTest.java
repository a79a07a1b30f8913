package dev.stoker.cli.traces;

import static dev.stoker.traces.TestTraces.CACHEGRIND;
import static dev.stoker.traces.TestTraces.SPEEDSCOPE;
import static dev.stoker.traces.TestTraces.TOOLBAR;
import static dev.stoker.traces.TestTraces.XHGUI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.cli.ExitStatus;
import dev.stoker.connect.Session;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerHome;
import dev.stoker.demo.Demo;
import dev.stoker.demo.traces.TracesDemo;
import dev.stoker.testing.CommandRun;
import dev.stoker.testing.TestProject;
import dev.stoker.testing.database.TestSessions;
import dev.stoker.traces.setup.Setup;
import dev.stoker.traces.setup.TestApplications;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TracesCommandTest {
    @TempDir
    Path folder;

    private TestProject shop;

    @BeforeEach
    void create() {
        shop = TestApplications.codeIgniter(folder.resolve("shop"));
    }

    private CommandRun traces(Object... args) {
        return CommandRun.of(
                StokerHome.under(folder.resolve("home")),
                Stream.of(List.of("traces"), List.of(args), List.of("--project", shop.root()))
                        .flatMap(List::stream)
                        .toArray());
    }

    private Path file(String name, String text) {
        return shop.file(name, text).root().resolve(name);
    }

    @Test
    void topPrintsItsFixedForm() {
        CommandRun run = traces("top", file("a", XHGUI), "--json");

        assertThat(run.json()).containsEntry("unit", "ns").containsEntry("total", 90_000);
        assertThat(run.out().replaceAll("\\s", ""))
                .contains("\"functions\":[{\"name\":\"a\",\"self\":60000,\"inclusive\":60000,");
        assertThat(traces("top", file("b", "a;b 2\n"), "--json").json()).containsEntry("unit", "samples");
    }

    @Test
    void topSaysWhatIsAbsentOrLeftOut() {
        assertThat(traces("top", file("a", "{\"main()\":{\"ct\":1,\"wt\":5}}")).out())
                .containsPattern("5 µs +1 +– +main\\(\\)");
        assertThat(traces("top", file("b", SPEEDSCOPE)).err()).contains("run 1 of 2");
        assertThat(traces("top", file("b", SPEEDSCOPE), "--run", 3).status()).isEqualTo(ExitStatus.REFUSED);
        assertThat(traces("top", file("c", "Hello.")).err()).contains("not a trace");
    }

    @Test
    void tracesAreImportedListedShownExportedAndDeleted() {
        assertThat(traces("import", file("a", TOOLBAR), file("b", CACHEGRIND), file("c", "Hello."))
                        .status())
                .isEqualTo(ExitStatus.NEEDS_ATTENTION);

        assertThat(traces("list", "--status", 200, "--until", "2024-01-01", "--json")
                        .json())
                .containsEntry("total", 1);
        assertThat(traces("actions").out()).containsPattern("1 +40 ms +40 ms +40 ms +0% +– +GET /orders/\\{id}");
        assertThat(traces("actions", "--json").out()).contains("\"p95\": 40000000");
        assertThat(traces("show", 1).out())
                .contains("The slowest query takes 4 ms (10%)", "APPPATH/Models/Order.php:17");
        assertThat(traces("show", 1, "--json").json()).containsEntry("queries", 1);
        assertThat(traces("export", 2, folder.resolve("out.json")).status()).isZero();
        assertThat(traces("export", 1, folder.resolve("out.json")).status()).isEqualTo(ExitStatus.REFUSED);
        assertThat(traces("compare", 2, folder.resolve("out.json"), "--json").json())
                .containsEntry("before", 4000)
                .containsEntry("after", 4000);
        assertThat(traces("delete").status()).isEqualTo(ExitStatus.REFUSED);
        assertThat(traces("retention", "--traces", 1).status()).isEqualTo(ExitStatus.REFUSED);
        assertThat(traces("retention", "--traces", 1, "--yes").out()).contains("deleted: 1");
        assertThat(traces("delete", "--yes").out()).contains("deleted: 1");
    }

    @Test
    void theDemosNewReleaseHasAQueryInALoop() {
        shop = new TestProject(Demo.create(
                        folder.resolve("demo"),
                        StokerHome.under(folder.resolve("home")),
                        List.of(new TracesDemo()),
                        Progress.NONE)
                .root());
        String newest = traces("list", "--action", "GET /account/orders", "--limit", 1)
                .out()
                .lines()
                .toList()
                .get(1);

        assertThat(traces("show", newest.strip().split(" ", 2)[0]).out()).contains("N+1", "OrderHistory.php:24");
        assertThat(traces("compare", "--action", "GET /account/orders", "2.3.0", "2.4.0", "--limit", 1)
                        .out())
                .contains("(+", "Connection::execute");
    }

    @Test
    void theRecorderIsInstalledCheckedAndTested() {
        assertThat(traces("check").err()).contains("neither");
        assertThat(traces("install", "--yes").status()).isZero();
        shop.file(".env", "stoker.enabled = true\nstoker.excludeHttp = /health\nstoker.token = hunter2\n");

        assertThat(traces("check")).satisfies(run -> {
            assertThat(run.status()).isZero();
            assertThat(run.out()).contains("Filter alias configured: yes").doesNotContain("hunter2");
        });
        assertThat(traces("check", "--json").json()).containsOnlyKeys("stoker");
        assertThat(traces("test", "GET", "/health").status()).isEqualTo(ExitStatus.NEEDS_ATTENTION);
        assertThat(traces("test", "GET /orders", "--json").status()).isZero();
    }

    @Test
    void lockedProductionAndADryRunWriteNothing() throws IOException {
        shop.file(".env", "CI_ENVIRONMENT = production\n");
        Map<Path, String> before = TestApplications.snapshot(shop.root());

        assertThat(traces("install", "--dry-run").out()).contains("+stoker.enabled = true");
        assertThat(traces("install").status()).isEqualTo(ExitStatus.REFUSED);
        try (Session session = TestSessions.open(shop.open(), folder.resolve("home"))) {
            assertThatThrownBy(() -> new Setup(shop.open()).install().apply(session.gate()))
                    .hasMessageContaining("production");
        }
        assertThat(TestApplications.snapshot(shop.root())).isEqualTo(before);

        assertThat(traces("install", "--yes").status()).isZero();
        assertThat(traces("install", "--remove").status()).isEqualTo(ExitStatus.REFUSED);
        assertThat(traces("install", "--remove", "--yes").status()).isZero();
        assertThat(TestApplications.snapshot(shop.root())).isEqualTo(before);
    }

    @Test
    void serveRefusesBadOptionsBeforeListening() {
        assertThat(traces("serve", "--certificate", "a.pem").err()).contains("go together");
        assertThat(traces("serve", "--max-megabytes", 0).err()).contains("out of range");
    }
}
