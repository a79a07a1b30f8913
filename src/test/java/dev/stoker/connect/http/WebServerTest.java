package dev.stoker.connect.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.core.StokerException;
import dev.stoker.testing.TestHttp;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WebServerTest {
    private static final ServerSettings ANY_PORT = ServerSettings.loopback(0);

    @TempDir
    Path temp;

    private static WebResponse echo(WebRequest request) {
        return WebResponse.text(
                200, request.clientAddress() + " " + request.path() + " " + request.query() + " " + request.form());
    }

    @Test
    void decodesPathQueryAndBothKindsOfForm() {
        try (WebServer server = WebServer.start(ANY_PORT, WebServerTest::echo)) {
            TestHttp http = TestHttp.to(server.uri());

            assertThat(http.post("/a%20b?&token=x%2By", "name=Zo%C3%AB+K&n=1&n=2")
                            .body())
                    .isEqualTo("127.0.0.1 /a b {token=x+y} {name=Zoë K, n=2}\n");
            String parts = "--b\r\nContent-Disposition: form-data; name=\"name\"\r\n\r\nZoë\r\n--b--\r\n";
            assertThat(http.post("/", parts, "Content-Type", "multipart/form-data; boundary=b")
                            .body())
                    .endsWith("{name=Zoë}\n");
            assertThat(http.post("/", "name=%zz").statusCode()).isEqualTo(400);
        }
    }

    @Test
    void refusesABodyOverTheLimitWhetherOrNotItsLengthIsAnnounced() {
        try (WebServer server = WebServer.start(ANY_PORT.withMaxBodyBytes(5), WebServerTest::echo)) {
            var unannounced = HttpRequest.BodyPublishers.fromPublisher(HttpRequest.BodyPublishers.ofString("123456"));

            assertThat(TestHttp.to(server.uri()).post("/", "12345").statusCode())
                    .isEqualTo(200);
            assertThat(TestHttp.to(server.uri()).post("/", "123456").statusCode())
                    .isEqualTo(413);
            assertThat(TestHttp.to(server.uri()).send("POST", "/", unannounced).body())
                    .contains("limit of 5 bytes");
        }
    }

    @Test
    void limitsTheRateOfEachClient() {
        try (WebServer server = WebServer.start(ANY_PORT.withRequestsPerMinute(1), WebServerTest::echo)) {
            TestHttp http = TestHttp.to(server.uri());

            assertThat(Stream.generate(() -> http.get("/").statusCode()).limit(3))
                    .startsWith(200)
                    .contains(429);
        }
    }

    @Test
    void anAllowanceRefillsWithTime() {
        AtomicLong now = new AtomicLong();
        RateLimit limit = new RateLimit(2, Duration.ofNanos(100), now::get);

        assertThat(Stream.of("a", "a", "a", "b").map(limit::allows)).containsExactly(true, true, false, true);
        now.set(50);
        assertThat(Stream.of("a", "a").map(limit::allows)).containsExactly(true, false);
    }

    @Test
    void aFailureTellsTheClientNothingOfItsCause() {
        try (WebServer server = WebServer.start(ANY_PORT, request -> {
            throw new IllegalStateException("secret");
        })) {
            var answer = TestHttp.to(server.uri()).get("/");

            assertThat(answer.statusCode()).isEqualTo(500);
            assertThat(answer.body()).doesNotContain("secret");
        }
    }

    @Test
    void aPortInUseIsNamed() {
        try (WebServer first = WebServer.start(ANY_PORT, WebServerTest::echo)) {
            int port = first.uri().getPort();

            assertThatThrownBy(() -> WebServer.start(ServerSettings.loopback(port), WebServerTest::echo))
                    .isInstanceOf(StokerException.class)
                    .hasMessageContaining("127.0.0.1:" + port);
        }
    }

    @Test
    void servesTlsWithACertificateThatIsKeptUntilTheHostChanges() throws Exception {
        TlsIdentity identity = TlsIdentity.selfSigned(temp, "127.0.0.1");
        String pem = Files.readString(identity.certificateFile());

        try (WebServer server = WebServer.start(ANY_PORT.withTls(identity), WebServerTest::echo)) {
            assertThat(server.uri()).hasScheme("https");
            assertThat(TestHttp.to(server.uri(), identity.certificateFile())
                            .get("/")
                            .statusCode())
                    .isEqualTo(200);
        }
        assertThat(TlsIdentity.selfSigned(temp, "localhost").certificateFile()).hasContent(pem);
        assertThat(TlsIdentity.selfSigned(temp, "dev.example.com").certificateFile())
                .content()
                .isNotEqualTo(pem);
        assertThatThrownBy(() -> TlsIdentity.read(identity.certificateFile(), identity.certificateFile()))
                .hasMessageContaining("PKCS #8");
    }
}
