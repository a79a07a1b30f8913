package dev.stoker.connect.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stoker.core.Json;
import java.util.LinkedHashMap;
import java.util.Map;

/** An answer to a request. */
@SuppressWarnings("ArrayRecordComponent") // Written once and never compared.
public record WebResponse(int status, Map<String, String> headers, byte[] body) {
    public static WebResponse of(int status, String contentType, byte[] body) {
        return new WebResponse(status, Map.of("Content-Type", contentType), body);
    }

    public static WebResponse text(int status, String text) {
        return of(status, "text/plain; charset=utf-8", (text + "\n").getBytes(UTF_8));
    }

    public static WebResponse html(int status, String html) {
        return of(status, "text/html; charset=utf-8", html.getBytes(UTF_8));
    }

    /** The value is a record, map or list. */
    public static WebResponse json(int status, Object value) {
        return of(status, "application/json", Json.write(value).getBytes(UTF_8));
    }

    public static WebResponse redirect(String location) {
        return new WebResponse(302, Map.of("Location", location), new byte[0]);
    }

    public WebResponse withHeader(String name, String value) {
        Map<String, String> all = new LinkedHashMap<>(headers);
        all.put(name, value);
        return new WebResponse(status, all, body);
    }
}
