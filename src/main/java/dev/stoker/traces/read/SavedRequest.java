package dev.stoker.traces.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.stoker.traces.model.Trace;
import dev.stoker.traces.model.Upload;
import dev.stoker.traces.read.input.JsonValue;
import dev.stoker.traces.read.input.TraceInput;
import dev.stoker.traces.read.perfbase.PerfbaseUploads;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads an upload that was saved as it came over the wire: request line, headers and body. */
final class SavedRequest {
    private static final Pattern END_OF_HEADERS = Pattern.compile("\r?\n\r?\n");

    private SavedRequest() {}

    static List<Trace> read(byte[] request, String name) {
        String text = new String(request, ISO_8859_1);
        Matcher end = END_OF_HEADERS.matcher(text);
        if (!end.find() || text.startsWith("POST ", end.end())) {
            throw TraceInput.invalid(name, "it is a request without a body");
        }
        List<String> lines = text.substring(0, end.start()).lines().toList();
        byte[] body = Arrays.copyOfRange(request, end.end(), request.length);
        if (!lines.get(0).contains(PerfbaseUploads.PATH)) {
            return TraceReader.whole().read(body, name, JsonValue.MAX_DOCUMENT_BYTES);
        }
        Map<String, String> headers = new HashMap<>();
        for (String line : lines.subList(1, lines.size())) {
            List<String> parts = List.of(line.split(":", 2));
            headers.put(parts.get(0), parts.get(parts.size() - 1).strip());
        }
        return List.of(PerfbaseUploads.describe(new Upload(headers, body)));
    }
}
