package dev.stoker.traces.read.json;

import dev.stoker.traces.model.Attributes;
import dev.stoker.traces.model.Format;
import dev.stoker.traces.model.Span;
import dev.stoker.traces.model.Spans;
import dev.stoker.traces.model.Trace;
import dev.stoker.traces.read.input.JsonValue;
import dev.stoker.traces.read.input.TraceInput;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads OpenTelemetry spans in OTLP's JSON form, under the old and the current names of its attributes. */
public final class OtlpReader {
    public static final String TRACE_ID = "trace_id";

    private static final Pattern NOT_KEPT = Pattern.compile(
            "(?i)header|cookie|token|secret|password|url\\.query|db\\.(statement|query\\.(text|parameter)|connection)|command_");

    private OtlpReader() {}

    static List<Trace> read(JsonValue document, String source) {
        Map<String, List<Span>> traces = new LinkedHashMap<>();
        for (JsonValue resource : document.get("resourceSpans").items()) {
            Map<String, String> shared = attributes(resource.get("resource"));
            for (JsonValue scope : resource.get("scopeSpans").items()) {
                for (JsonValue span : scope.get("spans").items()) {
                    String traceId = span.get("traceId").text().toLowerCase(Locale.ROOT);
                    if (traceId.isEmpty()
                            || !span.get("spanId").exists()
                            || span.get("startTimeUnixNano").times(1) <= 0) {
                        throw TraceInput.invalid(source, "a span lacks its traceId, spanId or startTimeUnixNano");
                    }
                    traces.computeIfAbsent(traceId, added -> new ArrayList<>()).add(span(span, shared));
                }
            }
        }
        return traces.entrySet().stream()
                .map(trace -> assemble(trace.getKey(), trace.getValue()))
                .toList();
    }

    /** A trace can arrive in several parts, children first. */
    public static Trace join(Trace earlier, Trace later) {
        return assemble(
                later.attributes().get(TRACE_ID),
                Stream.concat(earlier.spans().stream(), later.spans().stream()).toList());
    }

    private static Trace assemble(String traceId, List<Span> received) {
        Map<String, Span> spans = new LinkedHashMap<>();
        received.forEach(span -> spans.put(span.id(), span));
        List<Span> all = List.copyOf(spans.values());
        Span root = all.stream()
                .filter(span -> span.parentId().isEmpty())
                .findFirst()
                .orElseGet(() -> Spans.rows(all).get(0).span());
        Map<String, String> own = root.attributes();
        String method = first(own, "http.request.method", "http.method");
        String route = first(own, "http.route");
        Attributes attributes = Attributes.NONE.with(Attributes.ACTION, root.name());
        if (!method.isEmpty()) {
            String url = first(own, "url.full", "http.url", "url.path", "http.target");
            attributes = attributes
                    .withRequest(method, url)
                    .with(
                            Attributes.ACTION,
                            !route.isEmpty() ? method + " " + route : url.isEmpty() ? root.name() : "");
        }
        attributes = attributes
                .with(TRACE_ID, traceId)
                .with(Attributes.STATUS, first(own, "http.response.status_code", "http.status_code"))
                .with(Attributes.EXCEPTION, first(own, Span.ERROR))
                .with(Attributes.USER, first(own, "user.id", "enduser.id"))
                .with(Attributes.ENVIRONMENT, first(own, "deployment.environment.name", "deployment.environment"))
                .with(Attributes.VERSION, first(own, "service.version"))
                .with("service", first(own, "service.name"))
                .with("hostname", first(own, "host.name"));
        // A web request whose parent is elsewhere was called by another service, and is whole.
        return Trace.ofSpans(Format.OTLP, attributes, all, null)
                .incompleteIf(!root.parentId().isEmpty() && !"2".equals(own.get("span.kind")));
    }

    private static Span span(JsonValue span, Map<String, String> shared) {
        Map<String, String> attributes = new HashMap<>(shared);
        attributes.keySet().removeIf(name -> !name.matches("(service|deployment)\\..*|host\\.name"));
        attributes.putAll(attributes(span));
        String sql = first(attributes, "db.query.text", "db.statement");
        if (first(attributes, "db.system.name", "db.system").matches("redis|memcached|mongodb|elasticsearch")) {
            sql = "";
        }
        attributes.keySet().removeIf(name -> NOT_KEPT.matcher(name).find());
        attributes.replaceAll((name, value) ->
                name.matches("url\\.full|http\\.(url|target)") ? Attributes.withoutSecrets(value) : value);
        if (span.get("kind").exists()) {
            attributes.put("span.kind", span.get("kind").text());
        }
        if (span.get("status", "code").text().matches("2|STATUS_CODE_ERROR")) {
            String message = span.get("status", "message").text();
            attributes.put(Span.ERROR, message.isBlank() ? "The span's status is an error" : message);
        }
        long start = span.get("startTimeUnixNano").times(1);
        String line = first(attributes, "code.line.number", "code.lineno");
        return new Span(
                span.get("spanId").text().toLowerCase(Locale.ROOT),
                span.get("parentSpanId").text().toLowerCase(Locale.ROOT),
                sql.isEmpty() ? span.get("name").text() : sql,
                !sql.isEmpty(),
                start,
                Math.max(0, span.get("endTimeUnixNano").times(1)) - start,
                first(attributes, "code.file.path", "code.filepath"),
                line.matches("\\d{1,9}") ? Integer.parseInt(line) : 0,
                attributes);
    }

    private static Map<String, String> attributes(JsonValue owner) {
        Map<String, String> attributes = new HashMap<>();
        for (JsonValue attribute : owner.get("attributes").items()) {
            attribute.get("value").fields().values().stream()
                    .map(JsonValue::text)
                    .filter(text -> !text.isEmpty())
                    .forEach(text -> attributes.put(attribute.get("key").text(), text));
        }
        return attributes;
    }

    private static String first(Map<String, String> attributes, String... names) {
        return Stream.of(names)
                .map(attributes::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("");
    }
}
