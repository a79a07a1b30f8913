package dev.stoker.traces.receive;

import static dev.stoker.traces.TestTraces.OTLP_CHILD;
import static dev.stoker.traces.TestTraces.OTLP_ROOT;
import static dev.stoker.traces.TestTraces.XHGUI;
import static dev.stoker.traces.TestTraces.gzip;
import static dev.stoker.traces.TestTraces.perfbaseBody;
import static dev.stoker.traces.TestTraces.recorded;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.connect.http.ServerSettings;
import dev.stoker.connect.http.TlsIdentity;
import dev.stoker.core.Json;
import dev.stoker.core.SafeFiles;
import dev.stoker.core.StokerHome;
import dev.stoker.project.Project;
import dev.stoker.testing.TestHttp;
import dev.stoker.testing.TestProject;
import dev.stoker.traces.Traces;
import dev.stoker.traces.model.Format;
import dev.stoker.traces.model.Upload;
import dev.stoker.traces.read.perfbase.PerfbaseUploads;
import dev.stoker.traces.store.TraceFilter;
import dev.stoker.traces.store.TraceSummary;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReceiverTest {
    private static final String[] BEARER = {"Authorization", "Bearer project-key"};

    @TempDir
    Path folder;

    private final List<String> news = new CopyOnWriteArrayList<>();
    private Traces traces;
    private Receiver receiver;
    private TestHttp http;

    @BeforeEach
    void start() {
        Project project = TestProject.in(folder.resolve("shop"))
                .file(".env", "perfbase.apiKey = project-key\n")
                .open();
        traces = new Traces(StokerHome.under(folder.resolve("home")), Optional.of(project));
        receiver = traces.receive(ServerSettings.loopback(0), news::add);
        http = TestHttp.to(receiver.uri());
    }

    @AfterEach
    void stop() {
        receiver.close();
        traces.close();
    }

    private List<TraceSummary> stored() {
        return traces.store().all(TraceFilter.ALL);
    }

    @Test
    void xhguisClientGetsTheAnswerThatItNeeds() {
        HttpResponse<String> answer =
                http.post("/run/import?&token=" + traces.receiverFiles().token(), XHGUI);

        assertThat(Json.readObject(answer.body(), "answer"))
                .containsEntry("ok", true)
                .containsKeys("id", "size");
        assertThat(news).containsExactly("Received GET /users/{id} as trace 1.");
    }

    @Test
    void openTelemetrySpansArriveInPartsAndGzipped() {
        assertThat(http.post("/v1/traces", gzip(OTLP_CHILD.getBytes(UTF_8)), BEARER)
                        .body())
                .isEqualTo("{}");
        for (String body : List.of(OTLP_ROOT, "{}", "{\"resourceSpans\":[]}")) {
            assertThat(http.post("/v1/traces", body, BEARER).statusCode()).isEqualTo(200);
        }

        assertThat(stored()).singleElement().extracting("action", "queries").containsExactly("GET /cart", 1);
    }

    @Test
    void perfbaseUploadsOverTlsAreKeptAsTheyCame() throws Exception {
        TlsIdentity identity = traces.receiverFiles().identity(ServerSettings.LOOPBACK);
        try (Receiver secure = traces.receive(ServerSettings.loopback(0).withTls(identity), news::add)) {
            HttpResponse<String> answer = TestHttp.to(secure.uri(), identity.certificateFile())
                    .post("/prefix/v1/submit", perfbaseBody(), BEARER[0], BEARER[1], "X-Perfbase-Protocol", "1");

            assertThat(answer.statusCode()).isEqualTo(202);
        }

        assertThat(stored())
                .singleElement()
                .extracting("action", "format")
                .containsExactly("GET users", Format.PERFBASE);
        Upload upload = traces.store().load(stored().get(0).id()).upload();
        assertThat(upload.body()).isEqualTo(perfbaseBody());
        assertThat(upload.headers()).containsEntry("X-Perfbase-Protocol", "1").doesNotContainKey("Authorization");
    }

    @Test
    void everyAddressNeedsAToken() {
        for (String path : List.of("/v1/stoker", "/v1/traces", "/v1/submit", "/run/import", "/run/import?token=")) {
            assertThat(http.post(path, XHGUI).statusCode()).isEqualTo(401);
            assertThat(http.post(path, XHGUI, "Authorization", "Bearer wrong-key")
                            .statusCode())
                    .isEqualTo(401);
        }

        assertThat(http.post("/run/import", XHGUI).headers().firstValue("Connection"))
                .hasValue("close");
        assertThat(stored()).isEmpty();
        assertThat(news.toString()).doesNotContain("-key");
    }

    @Test
    void whatIsWrongOrTooLargeIsRefusedAndTheReceiverGoesOn() {
        byte[] expanding = gzip(("{\"a\":" + " ".repeat(1 << 20)).getBytes(UTF_8));

        assertThat(http.post("/v1/stoker", expanding, BEARER).statusCode()).isEqualTo(413);
        assertThat(http.post("/v1/stoker", "{\"stoker\":", BEARER).statusCode()).isEqualTo(400);
        assertThat(http.post("/v1/stoker", XHGUI, BEARER).body()).contains("Stoker recorder");
        assertThat(http.post("/v1/traces", "x", BEARER[0], BEARER[1], "Content-Type", "application/x-protobuf")
                        .body())
                .contains("http/json");
        assertThat(http.get("/v1/traces").statusCode()).isEqualTo(405);
        assertThat(http.get("/").statusCode()).isEqualTo(404);
        assertThat(stored()).isEmpty();
        assertThat(http.post("/v1/stoker", recorded(1, 1), BEARER).statusCode()).isEqualTo(200);
    }

    @Test
    void aBodyPastTheSizeLimitIsRefused() {
        assertThat(http.post("/v1/submit", new byte[64 * 1024 + 1], BEARER).statusCode())
                .isEqualTo(413);
    }

    @Test
    void aPerfbaseBodyThatExpandsPastTheLimitIsNotStored() {
        byte[] brotliOf80MegabytesOfZeros = HexFormat.of()
                .parseHex(
                        "cfffff7f002400e2b14072effff9ffff0f8004401c1680eefd3fffffff01900088c302d0bdffe7ffff3f001200715800baf7fffcffff074002200e0b40f7fe7f");

        for (byte[] body :
                List.of(brotliOf80MegabytesOfZeros, gzip(new byte[PerfbaseUploads.MAX_EXPANDED_BYTES + 1]))) {
            try (Receiver roomy = traces.receive(ServerSettings.loopback(0).withMaxBodyBytes(1 << 20), news::add)) {
                assertThat(TestHttp.to(roomy.uri())
                                .post("/v1/submit", body, BEARER)
                                .statusCode())
                        .isEqualTo(413);
            }
        }
        assertThat(stored()).isEmpty();
    }

    @Test
    void optionsOfFormat1OpenAndTheTokenStays() {
        ReceiverFiles files = traces.receiverFiles();
        assertThat(files.options().host()).isEqualTo("127.0.0.1");
        SafeFiles.write(
                files.home().config().resolve("trace-receiver.json"),
                "{\"version\":1,\"data\":{\"host\":\"::1\",\"port\":9000,\"tls\":true,\"maxMegabytes\":4}}"
                        .getBytes(UTF_8));

        assertThat(files.options()).isEqualTo(new ReceiverOptions("::1", 9000, true, 4));
        assertThat(new ReceiverFiles(files.home()).token()).hasSize(40).isEqualTo(files.token());
    }
}
