package dev.stoker.connect.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.http.MultiPart;
import org.eclipse.jetty.http.MultiPartConfig;
import org.eclipse.jetty.http.MultiPartFormData;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.UrlEncoded;
import org.jspecify.annotations.Nullable;

/** A request being served. Its body is read only when asked for, so a client can be turned away before sending it. */
public final class WebRequest {
    private static final int MAX_FORM_FIELDS = 200;

    private final Request request;
    private final int maxBodyBytes;
    private byte @Nullable [] body;

    WebRequest(Request request, int maxBodyBytes) {
        this.request = request;
        this.maxBodyBytes = maxBodyBytes;
    }

    public String method() {
        return request.getMethod();
    }

    /** Decoded, and without the query. */
    public String path() {
        return Objects.requireNonNullElse(request.getHttpURI().getDecodedPath(), "/");
    }

    /** Of a repeated name the last value counts, as in PHP. */
    public Map<String, String> query() {
        return decodeFields(Objects.requireNonNullElse(request.getHttpURI().getQuery(), ""));
    }

    public Optional<String> header(String name) {
        return Optional.ofNullable(request.getHeaders().get(name));
    }

    /** Names are looked up in any letter case. */
    public Map<String, String> headers() {
        Map<String, String> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (HttpField field : request.getHeaders()) {
            all.putIfAbsent(field.getName(), field.getValue());
        }
        return all;
    }

    /** The peer's IP address. Behind a proxy that is the proxy's. */
    public String clientAddress() {
        return request.getConnectionMetaData().getRemoteSocketAddress() instanceof InetSocketAddress peer
                ? peer.getAddress().getHostAddress()
                : "";
    }

    /** A body over the limit ends the request with status 413. */
    public byte[] body() {
        if (body == null) {
            body = readBody();
        }
        return body;
    }

    /** The fields of a URL-encoded or multipart body. */
    public Map<String, String> form() {
        String type = header("Content-Type").orElse("");
        return type.toLowerCase(Locale.ROOT).startsWith("multipart/form-data")
                ? decodeParts(type, body())
                : decodeFields(new String(body(), UTF_8));
    }

    private byte[] readBody() {
        if (request.getLength() > maxBodyBytes) {
            throw tooLarge();
        }
        try {
            InputStream in = Content.Source.asInputStream(request);
            byte[] bytes = in.readNBytes(maxBodyBytes);
            if (in.read() >= 0) {
                throw tooLarge();
            }
            return bytes;
        } catch (IOException cutOff) {
            throw new RefusedRequestException(400, "The body did not arrive whole.");
        }
    }

    private RefusedRequestException tooLarge() {
        return new RefusedRequestException(413, "The body is larger than the limit of " + maxBodyBytes + " bytes.");
    }

    private Map<String, String> decodeParts(String type, byte[] bytes) {
        MultiPartConfig inMemory = new MultiPartConfig.Builder()
                .maxParts(MAX_FORM_FIELDS)
                .maxMemoryPartSize(maxBodyBytes)
                .build();
        try (MultiPartFormData.Parts parts =
                MultiPartFormData.getParts(Content.Source.from(ByteBuffer.wrap(bytes)), request, type, inMemory)) {
            Map<String, String> fields = new LinkedHashMap<>();
            for (MultiPart.Part part : parts) {
                fields.put(part.getName(), part.getContentAsString(UTF_8));
            }
            return fields;
        } catch (RuntimeException malformed) {
            throw new RefusedRequestException(400, "The form is not valid multipart data.");
        }
    }

    private static Map<String, String> decodeFields(String encoded) {
        Map<String, String> fields = new LinkedHashMap<>();
        try {
            UrlEncoded.decodeTo(encoded, fields::put, UTF_8, MAX_FORM_FIELDS);
        } catch (RuntimeException malformed) {
            throw new RefusedRequestException(400, "The query or form is not URL-encoded UTF-8.");
        }
        return fields;
    }
}
