package dev.stoker.traces.recorder;

import static dev.stoker.traces.TestTraces.function;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.stoker.connect.http.ServerSettings;
import dev.stoker.connect.http.TlsIdentity;
import dev.stoker.core.StokerHome;
import dev.stoker.traces.TestTraces;
import dev.stoker.traces.Traces;
import dev.stoker.traces.model.Attributes;
import dev.stoker.traces.model.Trace;
import dev.stoker.traces.profile.Profile;
import dev.stoker.traces.receive.Receiver;
import dev.stoker.traces.receive.ReceiverOptions;
import dev.stoker.traces.setup.Setup;
import dev.stoker.traces.setup.TestApplications;
import dev.stoker.traces.store.TraceFilter;
import dev.stoker.traces.store.TraceSummary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The recorder under real PHP, loaded by {@code auto_prepend_file}. */
class RecorderTest {
    @TempDir
    Path folder;

    private final Map<String, String> variables = new HashMap<>();
    private final List<String> options = new ArrayList<>();

    @BeforeEach
    void install() {
        new Setup(folder).install().apply();
        variables.putAll(Map.of(
                "STOKER_SAMPLE_RATE",
                "1",
                "STOKER_DIRECTORY",
                folder.resolve("traces").toString()));
    }

    private PhpRun command(String php, String... arguments) throws IOException {
        Files.writeString(folder.resolve("run.php"), "<?php use Stoker\\Recorder;\n" + php);
        return PhpRun.of(
                folder,
                variables,
                Stream.of(
                                options,
                                List.of("-d", "auto_prepend_file=" + folder.resolve("StokerRecorder.php"), "run.php"),
                                List.of(arguments))
                        .flatMap(List::stream)
                        .toArray(String[]::new));
    }

    private PhpRun request(String uri, String php) throws IOException {
        variables.putAll(Map.of("REQUEST_METHOD", "GET", "REQUEST_URI", uri, "HTTP_HOST", "shop.example.com"));
        return command(php);
    }

    private List<Trace> traces() {
        return PhpRun.traces(folder.resolve("traces"));
    }

    private void load(String extension) throws IOException {
        options.addAll(List.of("-d", "extension=" + extension));
        assumeTrue(
                PhpRun.of(folder, Map.of(), "-d", "extension=" + extension, "-m")
                        .out()
                        .lines()
                        .anyMatch(extension::equals),
                extension + " is not installed");
    }

    @Test
    void aRequestHasItsAttributesAndNoQueryString() throws IOException {
        variables.put("STOKER_APP_VERSION", "2.4");
        PhpRun run = request(
                "/users/12/files/123e4567-e89b-12d3-a456-426614174000?key=hunter2",
                "http_response_code(201); Recorder::set('user_id', 7); echo 'page';");

        assertThat(run).isEqualTo(new PhpRun(0, "page", ""));
        assertThat(traces().get(0).attributes().all())
                .containsAllEntriesOf(Map.of(
                        "action",
                        "GET /users/{id}/files/{uuid}",
                        "http_status_code",
                        "201",
                        "user_id",
                        "7",
                        "app_version",
                        "2.4",
                        "environment",
                        "production",
                        "source",
                        "http",
                        "profiler",
                        "none"));
        assertThat(TestApplications.snapshot(folder.resolve("traces")).toString())
                .doesNotContain("hunter2");
    }

    @Test
    void queriesLeaveThePhpProcessWithoutTheirValues() throws IOException {
        request("/", """
                foreach (["a = 'hunter2''s'", 'a = "hunter2"', "a = 'x\\\\' hunter2'", 'a IN (7777777777777777777)', "\\"t\\".a = '\\xff hunter2"] as $where) {
                    Recorder::query("SELECT 1 WHERE {$where}", microtime(true), microtime(true));
                }
                """);

        assertThat(traces().get(0).queries())
                .hasSize(5)
                .allMatch(query -> query.file().endsWith("run.php") && query.line() == 3);
        assertThat(TestApplications.snapshot(folder.resolve("traces")).toString())
                .doesNotContain("hunter2", "7777777777777777777");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            STOKER_ENABLED      | off             | 0
            STOKER_SAMPLE_RATE  | 0               | 0
            STOKER_SAMPLE_RATE  | 10              | 0
            STOKER_SAMPLE_RATE  | often           | 0
            STOKER_INCLUDE_HTTP | ''              | 0
            STOKER_INCLUDE_HTTP | /a, GET /users* | 1
            STOKER_INCLUDE_HTTP | .*              | 1
            STOKER_EXCLUDE_HTTP | /users/{id}     | 0
            STOKER_EXCLUDE_HTTP | /^GET .us/      | 0
            STOKER_EXCLUDE_HTTP | /users/12/      | 1
            STOKER_EXCLUDE_CONSOLE | *            | 1
            """)
    void settingsDecideWhatIsRecorded(String variable, String value, int recorded) throws IOException {
        variables.put(variable, value);

        assertThat(request("/users/12", "echo 'page';")).isEqualTo(new PhpRun(0, "page", ""));
        assertThat(traces()).hasSize(recorded);
    }

    @Test
    void samplingFollowsTheRateAndLeavesSeededNumbersAlone() throws IOException {
        variables.put("STOKER_SAMPLE_RATE", "0.25");
        PhpRun run = command("""
                mt_srand(1); $first = mt_rand(); mt_srand(1);
                for ($sampled = $try = 0; $try < 20000; $try++) { $sampled += (int) Recorder::isSampled(); }
                echo mt_rand() === $first ? $sampled : 'disturbed';
                """);

        assertThat(Integer.parseInt(run.out())).isBetween(4_000, 6_000);
    }

    @Test
    void eachWrappedJobIsATraceAndItsResultAndExceptionPassThrough() throws IOException {
        PhpRun run = command("""
                echo Recorder::wrap('cron', 'nightly', fn () => 'result');
                try { Recorder::wrap('queue', 'mail', fn () => throw new LogicException('no')); } catch (LogicException) { echo ' caught'; }
                """, "work");

        assertThat(run).isEqualTo(new PhpRun(0, "result caught", ""));
        assertThat(traces())
                .map(trace -> trace.attributes().get("source") + " " + trace.action() + " "
                        + trace.attributes().get("exception"))
                .containsExactly("cron nightly ", "queue mail LogicException: no");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            throw new DomainException('broken');                                          | Uncaught DomainException: broken
            ini_set('memory_limit', '8M'); for ($all = null; ; $all = [$all, rand()]);    | Allowed memory size
            """)
    void aRunThatDiesIsRecordedAndDiesAsItWould(String php, String message) throws IOException {
        PhpRun run = command(php, "import", "--password=hunter2");

        assertThat(run.status()).isEqualTo(255);
        assertThat(run.out()).containsOnlyOnce("Fatal error");
        assertThat(traces().get(0).action()).isEqualTo("run.php import");
        assertThat(traces().get(0).attributes().get("exception")).startsWith(message);
    }

    @ParameterizedTest
    @CsvSource({
        "STOKER_DIRECTORY, run.php/traces",
        "STOKER_USER_RESOLVER, no_such_function",
        "STOKER_ENDPOINT, not an address",
        "STOKER_INCLUDE_HTTP, /(/"
    })
    void noBadSettingReachesTheApplication(String variable, String value) throws IOException {
        variables.put(variable, value);
        PhpRun run =
                request("/", "set_error_handler(fn () => exit(9)); echo 'page', error_get_last()['message'] ?? '';");

        assertThat(run).extracting("status", "out").containsExactly(0, "page");
    }

    @Test
    void aDamagedSettingsFileIsOnlyLogged() throws IOException {
        Files.writeString(folder.resolve("stoker.config.php"), "<?php return [");
        PhpRun run = request("/", "echo 'page';");

        assertThat(run.out()).isEqualTo("page");
        assertThat(run.log()).contains("Stoker recorder: ");
    }

    @Test
    void theFolderAndTheQueriesOfOneRunAreBounded() throws IOException {
        command("""
                for ($job = 0; $job < 205; $job++) { Recorder::wrap('queue', "job {$job}", fn () => null); }
                Recorder::wrap('queue', 'busy', function () { for ($n = 0; $n < 2500; $n++) { Recorder::query('SELECT 1', microtime(true), microtime(true)); } });
                """);
        List<Trace> traces = traces();

        assertThat(traces).hasSize(200);
        assertThat(traces.get(199).queries()).hasSize(2_000);
        assertThat(traces.get(199).attributes().get(Attributes.NOTE)).contains("first 2000");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aTraceIsSentToTheReceiverAndWrittenOnlyIfThatFails(boolean tls) throws IOException {
        try (Traces stoker = new Traces(StokerHome.under(folder.resolve("home")), Optional.empty())) {
            TlsIdentity identity = tls ? stoker.receiverFiles().identity(ServerSettings.LOOPBACK) : null;
            try (Receiver receiver = stoker.receive(
                    new ReceiverOptions(ServerSettings.LOOPBACK, 0, tls, 1).toServerSettings(identity), news -> {})) {
                variables.putAll(Map.of(
                        "STOKER_ENDPOINT",
                        receiver.uri().toString(),
                        "STOKER_TIMEOUT",
                        "120",
                        "STOKER_TOKEN",
                        stoker.receiverFiles().token(),
                        "STOKER_CA_FILE",
                        tls ? identity.certificateFile().toString() : ""));
                assertThat(request("/sent", "").log()).isEmpty();

                variables.put(tls ? "STOKER_CA_FILE" : "STOKER_TOKEN", "");
                assertThat(request("/refused", "").log()).contains(tls ? "could not reach" : "401");
            }

            assertThat(stoker.store().all(TraceFilter.ALL))
                    .map(TraceSummary::action)
                    .containsExactly("GET /sent");
            assertThat(traces()).map(Trace::action).containsExactly("GET /refused");
        }
    }

    @Test
    void excimerGivesStacksInOrderAndDoesNotDisturbTheRun() throws IOException {
        load("excimer");
        PhpRun run = request("/", """
                function slow() { for ($n = 0; $n < 300; $n++) { usleep(1000); } }
                function rest() { for ($n = 0; $n < 300; $n++) { usleep(1000); } }
json_decode('{'); slow(); rest(); slow(); echo json_last_error_msg();
                """);

        assertThat(run).isEqualTo(new PhpRun(0, "Syntax error", ""));
        assertThat(traces().get(0).requireProfile().basis()).isEqualTo(Profile.Basis.SAMPLES);
        assertThat(String.join(
                        " ", TestTraces.stacks(traces().get(0).requireProfile().tree())))
                .containsSubsequence(";slow", ";rest", ";slow");
    }

    @Test
    void tidewaysGivesCallsAndMemory() throws IOException {
        load("tideways_xhprof");
        request("/", "function leaf() {} function branch() { leaf(); leaf(); } branch();");

        assertThat(function(traces().get(0), "leaf").calls()).isEqualTo(2);
        assertThat(traces().get(0).requireProfile().hasMemory()).isTrue();
    }
}
