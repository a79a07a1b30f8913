package dev.stoker.traces.recorder;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.traces.insight.Insights;
import dev.stoker.traces.model.Attributes;
import dev.stoker.traces.model.Span;
import dev.stoker.traces.model.Trace;
import dev.stoker.traces.setup.Setting;
import dev.stoker.traces.setup.Setup;
import dev.stoker.traces.setup.TestApplications;
import dev.stoker.traces.setup.Tool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The installed filter, events and service under real PHP, on a stand-in for the framework. */
class CodeIgniterHooksTest {
    @TempDir
    Path folder;

    @BeforeEach
    void install() throws IOException {
        new Setup(TestApplications.codeIgniter(folder).open()).install().apply();
        Files.copy(Path.of("src/test/resources/dev/stoker/traces/framework.php"), folder.resolve("framework.php"));
    }

    private PhpRun run(String php) throws IOException {
        Files.writeString(folder.resolve("index.php"), "<?php require 'framework.php';\n" + php);
        return PhpRun.of(folder, Map.of(), "-d", "display_errors=0", "index.php");
    }

    private void set(Setting setting, String value) {
        new Setup(folder).edit(Tool.RECORDER, Map.of(setting, value)).apply();
    }

    private List<Trace> traces() {
        return PhpRun.traces(folder.resolve("writable/traces"));
    }

    @Test
    void aRequestIsNamedByItsRouteAndHasItsQueriesTimersAndUser() throws IOException {
        PhpRun run = run("""
                request(function () {
                    $_SESSION['user']['id'] = 42;
                    foreach (range(1, 6) as $id) { CodeIgniter\\Events\\Events::trigger('DBQuery', new CodeIgniter\\Database\\Query("SELECT {$id}")); }
                });
                """);
        Trace trace = traces().get(0);

        assertThat(run).isEqualTo(new PhpRun(0, "", ""));
        assertThat(trace.attributes().all())
                .containsAllEntriesOf(Map.of(
                        "action",
                        "GET /orders/(:num)",
                        "user_id",
                        "42",
                        "http_status_code",
                        "200",
                        "environment",
                        "production"));
        assertThat(trace.spans()).map(Span::name).contains("Before Filters");
        assertThat(Insights.of(trace).get(0).title()).startsWith("N+1: the same query runs 6 times");
    }

    @Test
    void aRequestThatIsNotSampledNeverLoadsTheRecorder() throws IOException {
        set(Setting.SAMPLE_RATE, "0");

        assertThat(run("request(fn () => print(implode(' ', get_included_files())));")
                        .out())
                .contains("StokerFilter")
                .doesNotContain("StokerRecorder");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/orders/*", "show", "*Orders::show"})
    void patternsAreTriedOnThePathAndTheHandler(String pattern) throws IOException {
        set(Setting.EXCLUDE_HTTP, pattern);

        assertThat(run("request(fn () => print('page'));").out()).isEqualTo("page");
        assertThat(traces()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            quoteCharacter = '~',
            delimiter = '|',
            value = {
                "throw new LogicException('broken')|LogicException: broken",
                "eval('function service() {}')|Cannot redeclare"
            })
    void exceptionsAndFatalErrorsAreRecordedAndStillReachTheErrorPage(String fault, String message) throws IOException {
        assertThat(run("request(fn () => " + fault + ");").out()).isEqualTo("error page");
        assertThat(traces().get(0).attributes().status()).isEqualTo("500");
        assertThat(traces().get(0).attributes().get(Attributes.EXCEPTION)).startsWith(message);
    }

    @Test
    void aCommandIsOneTraceWithItsOwnExitCode() throws IOException {
        assertThat(run("exit(spark('shop:report', fn () => 2 + spark('cache:clear', fn () => 1)));")
                        .status())
                .isEqualTo(3);
        assertThat(traces())
                .map(trace -> trace.action() + " " + trace.attributes().status())
                .containsExactly("shop:report 3");
    }

    @Test
    void eitherTheEventsOrTheServiceIsEnoughToRecordACommand() throws IOException {
        run("(new CodeIgniter\\CLI\\Commands())->run('by:events', [fn () => 0]);");
        Files.writeString(folder.resolve("app/Config/Events.php"), "<?php");
        run("spark('by:service', fn () => 0);");

        assertThat(traces()).map(Trace::action).containsExactly("by:events", "by:service");
    }

    @Test
    void theApplicationRunsWithoutTheRecordersFile() throws IOException {
        Files.delete(folder.resolve("app/ThirdParty/StokerRecorder.php"));

        assertThat(
                        run(
                                "request(fn () => print('page')); spark('list', fn () => App\\Filters\\StokerHooks::wrap('cron', 'a', fn () => print(' job')));"))
                .isEqualTo(new PhpRun(0, "page job", ""));
    }
}
