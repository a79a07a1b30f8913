package dev.stoker.traces.read.perfbase;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.stoker.core.StokerException;
import dev.stoker.traces.model.Attributes;
import dev.stoker.traces.model.Format;
import dev.stoker.traces.model.Trace;
import dev.stoker.traces.model.Upload;
import dev.stoker.traces.read.input.JsonValue;
import dev.stoker.traces.read.input.TooLargeException;
import dev.stoker.traces.read.input.TraceInput;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import org.brotli.dec.BrotliInputStream;

/** Perfbase's uploads. Their encodings are undone, but no meaning is given to a field that is not documented. */
public final class PerfbaseUploads {
    public static final String PATH = "/v1/submit";
    public static final int MAX_EXPANDED_BYTES = 64 << 20;

    private static final String NAME = "The Perfbase upload";
    private static final int PREVIEW_BYTES = 256;

    private PerfbaseUploads() {}

    /** From the headers alone. */
    public static Trace undecoded(Upload upload) {
        Instant created;
        try {
            created = Instant.parse(upload.headers().getOrDefault("X-Perfbase-Client-Created-At", ""));
        } catch (DateTimeParseException absent) {
            created = null;
        }
        Attributes attributes = Attributes.NONE.with(Attributes.ACTION, "Perfbase upload");
        return new Trace(Format.PERFBASE, attributes, created, false, null, List.of(), upload);
    }

    /** With the attributes that the body holds. */
    public static Trace describe(Upload upload) {
        Trace trace = undecoded(upload);
        Map<String, String> attributes = new HashMap<>(trace.attributes().all());
        attributes.putAll(decode(upload).attributes());
        return trace.with(new Attributes(attributes));
    }

    /** Refuses a body that expands past the limit, without keeping what it expands to. */
    public static void checkSize(Upload upload) {
        byte[] body = upload.body();
        boolean gzip = body.length > 1 && body[0] == 0x1f && body[1] == (byte) 0x8b;
        InputStream packed = new ByteArrayInputStream(body);
        try (InputStream in = gzip ? new GZIPInputStream(packed) : new BrotliInputStream(packed)) {
            byte[] piece = new byte[1 << 16];
            long size = 0;
            for (int count; (count = in.read(piece)) > 0; ) {
                size += count;
                if (size > MAX_EXPANDED_BYTES) {
                    throw new TooLargeException(NAME, MAX_EXPANDED_BYTES);
                }
            }
        } catch (IOException | IllegalStateException | IndexOutOfBoundsException notCompressed) {
            // Then it does not expand.
        }
    }

    public static Payload decode(Upload upload) {
        checkSize(upload);
        return json(upload.body())
                .map(EarlyPayload::read)
                .or(() -> packed(upload.body()))
                .orElseGet(() -> opaque(upload.body()));
    }

    static Optional<JsonValue> json(byte[] bytes) {
        List<JsonValue> documents = new ArrayList<>();
        try (TraceInput input = new TraceInput(new ByteArrayInputStream(bytes), NAME, MAX_EXPANDED_BYTES)) {
            JsonValue.readEach(input, documents::add);
        } catch (TooLargeException refused) {
            throw refused;
        } catch (IOException | StokerException notJson) {
            return Optional.empty();
        }
        return documents.size() == 1 ? Optional.of(documents.get(0)) : Optional.empty();
    }

    private static Optional<Payload> packed(byte[] body) {
        try (InputStream in = new BrotliInputStream(new ByteArrayInputStream(body))) {
            return PackedPayload.read(in.readAllBytes());
        } catch (IOException | IllegalStateException | IndexOutOfBoundsException notBrotli) {
            return Optional.empty();
        }
    }

    private static Payload opaque(byte[] body) {
        byte[] start = Arrays.copyOf(body, Math.min(body.length, PREVIEW_BYTES));
        return new Payload(
                "This body is neither JSON nor Brotli-compressed MessagePack that Stoker can unpack. It is kept as it"
                        + " arrived. Perfbase publishes no schema, so there is no flame graph.",
                Map.of(),
                PayloadNode.branch(
                        "body",
                        List.of(
                                PayloadNode.leaf("size", body.length + " bytes"),
                                PayloadNode.leaf(
                                        "start, as text", new String(start, US_ASCII).replaceAll("[^ -~]", ".")),
                                PayloadNode.leaf("start, in hex", HexFormat.of().formatHex(start)))));
    }
}
