package dev.stoker.traces.receive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.stoker.connect.http.RefusedRequestException;
import dev.stoker.connect.http.ServerSettings;
import dev.stoker.connect.http.WebRequest;
import dev.stoker.connect.http.WebResponse;
import dev.stoker.connect.http.WebServer;
import dev.stoker.core.StokerException;
import dev.stoker.traces.model.Format;
import dev.stoker.traces.model.Trace;
import dev.stoker.traces.model.Upload;
import dev.stoker.traces.read.TraceReader;
import dev.stoker.traces.read.input.TooLargeException;
import dev.stoker.traces.read.perfbase.PerfbaseUploads;
import dev.stoker.traces.store.TraceStore;
import java.net.URI;
import java.security.MessageDigest;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes uploads from Stoker's recorder, XHGui's client, OpenTelemetry exporters and Perfbase's SDK, and stores them. */
public final class Receiver implements AutoCloseable {
    public static final String RECORDER_PATH = "/v1/stoker";
    public static final String XHGUI_PATH = "/run/import";
    public static final String OTLP_PATH = "/v1/traces";

    private static final Logger LOG = LoggerFactory.getLogger(Receiver.class);
    private static final int MAX_EXPANSION = 4;
    private static final int UPLOADS_AT_ONCE = 2;
    private static final Map<String, Format> FORMATS = Map.of(
            RECORDER_PATH,
            Format.RECORDER,
            XHGUI_PATH,
            Format.XHGUI,
            OTLP_PATH,
            Format.OTLP,
            PerfbaseUploads.PATH,
            Format.PERFBASE);

    private final TraceStore store;
    private final List<String> tokens;
    private final Consumer<String> news;
    private final long maxExpandedBytes;
    private final Semaphore memory = new Semaphore(UPLOADS_AT_ONCE);
    private final ExecutorService decoder = Executors.newSingleThreadExecutor();
    private final WebServer server;

    /** Starts to listen. A client needs one of the tokens. Each upload and refusal is told to {@code news} as a sentence. */
    public Receiver(TraceStore store, ServerSettings settings, List<String> tokens, Consumer<String> news) {
        this.store = store;
        this.tokens = tokens.stream().filter(token -> !token.isBlank()).toList();
        this.news = news;
        this.maxExpandedBytes = (long) settings.maxBodyBytes() * MAX_EXPANSION;
        this.server = WebServer.start(settings, this::serve);
    }

    public URI uri() {
        return server.uri();
    }

    public void awaitClose() {
        server.awaitClose();
    }

    /** Returns when all that has arrived is stored. */
    @Override
    public void close() {
        server.close();
        decoder.shutdown();
        try {
            decoder.awaitTermination(1, TimeUnit.MINUTES);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private WebResponse serve(WebRequest request) {
        Optional<Format> expected = FORMATS.entrySet().stream()
                .filter(endpoint -> request.path().endsWith(endpoint.getKey()))
                .map(Map.Entry::getValue)
                .findFirst();
        if (expected.isEmpty()) {
            return error(404, "Stoker receives traces at " + String.join(", ", new TreeSet<>(FORMATS.keySet())) + ".");
        }
        if (!request.method().equals("POST")) {
            return error(405, "Send traces with POST.").withHeader("Allow", "POST");
        }
        if (!hasToken(request)) {
            return refuse(401, "The token is missing or wrong.").withHeader("WWW-Authenticate", "Bearer");
        }
        if (request.header("Content-Type").orElse("").contains("protobuf")) {
            return refuse(415, "Stoker reads OTLP as JSON only. Set OTEL_EXPORTER_OTLP_PROTOCOL=http/json.");
        }
        try {
            byte[] body = request.body();
            return expected.get() == Format.PERFBASE
                    ? keep(new Upload(request.headers(), body))
                    : read(body, expected.get());
        } catch (RefusedRequestException refused) {
            return refuse(refused.status(), String.valueOf(refused.getMessage()));
        } catch (TooLargeException tooLarge) {
            return refuse(413, tooLarge.getMessage());
        } catch (StokerException unstored) {
            LOG.warn("An upload could not be stored", unstored);
            news.accept(unstored.getMessage());
            return error(503, "The trace could not be stored.");
        }
    }

    private boolean hasToken(WebRequest request) {
        String given = request.header("Authorization")
                .filter(header -> header.regionMatches(true, 0, "Bearer ", 0, "Bearer ".length()))
                .map(header -> header.substring("Bearer ".length()).strip())
                .orElseGet(() -> request.query().getOrDefault("token", ""));
        return tokens.stream().anyMatch(token -> MessageDigest.isEqual(token.getBytes(UTF_8), given.getBytes(UTF_8)));
    }

    private WebResponse read(byte[] body, Format expected) {
        memory.acquireUninterruptibly();
        try {
            long id = 0;
            for (Trace trace : parse(body, expected)) {
                id = store.add(trace);
                news.accept("Received " + trace.action() + " as trace " + id + ".");
            }
            return WebResponse.json(
                    200,
                    expected == Format.OTLP
                            ? Map.of()
                            : Map.of("ok", true, "id", String.valueOf(id), "size", body.length));
        } finally {
            memory.release();
        }
    }

    private List<Trace> parse(byte[] body, Format expected) {
        List<Trace> traces;
        try {
            // An OTLP exporter with nothing to report sends an empty message, which the protocol counts as success.
            boolean nothing =
                    expected == Format.OTLP && body.length < 10 && new String(body, UTF_8).matches("\\s*\\{\\s*}\\s*");
            traces = nothing ? List.of() : TraceReader.whole().read(body, "The upload", maxExpandedBytes);
        } catch (StokerException invalid) {
            throw new RefusedRequestException(invalid instanceof TooLargeException ? 413 : 400, invalid.getMessage());
        }
        if (traces.stream().anyMatch(trace -> trace.format() != expected)
                || (traces.isEmpty() && expected != Format.OTLP)) {
            throw new RefusedRequestException(400, "This address takes the format \"" + expected.label() + "\".");
        }
        return traces;
    }

    /** The application's visitor is waiting, so the body is decoded after the answer. */
    private WebResponse keep(Upload upload) {
        PerfbaseUploads.checkSize(upload);
        long id = store.add(PerfbaseUploads.undecoded(upload));
        decoder.execute(() -> {
            try {
                Trace trace =
                        PerfbaseUploads.describe(requireNonNull(store.load(id).upload()));
                store.replace(id, trace);
                news.accept("Received " + trace.action() + " as trace " + id + ".");
            } catch (StokerException undecoded) {
                news.accept("Trace " + id + " is stored, but not decoded. " + undecoded.getMessage());
            }
        });
        return WebResponse.json(202, Map.of("ok", true));
    }

    private WebResponse refuse(int status, String reason) {
        news.accept("Refused an upload. " + reason);
        return error(status, reason);
    }

    private static WebResponse error(int status, String message) {
        return WebResponse.json(status, Map.of("error", true, "message", message));
    }
}
