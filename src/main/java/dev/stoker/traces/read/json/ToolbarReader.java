package dev.stoker.traces.read.json;

import dev.stoker.php.value.PhpValue;
import dev.stoker.traces.model.Attributes;
import dev.stoker.traces.model.Format;
import dev.stoker.traces.model.Span;
import dev.stoker.traces.model.Spans;
import dev.stoker.traces.model.Trace;
import dev.stoker.traces.read.input.JsonValue;
import dev.stoker.traces.read.input.Numbers;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the file that CodeIgniter's debug toolbar writes for a request. Cookies, session and form values are dropped. */
final class ToolbarReader {
    private static final Pattern PLACE = Pattern.compile("(.*):(\\d{1,9})");
    private static final int USUAL_MAX_QUERIES = 100;

    private ToolbarReader() {}

    static Trace read(JsonValue document) {
        Attributes attributes = attributes(document);
        Iterator<JsonValue> queries = collector(document, "database")
                .get("display", "queries")
                .items()
                .iterator();
        List<Span> spans = new ArrayList<>();
        for (JsonValue collector : document.get("collectors").items()) {
            for (JsonValue row : collector.get("timelineData").items()) {
                // The timeline has the times, and the list of queries, in the same order, has the calling lines.
                boolean query = row.get("query").exists();
                Matcher place = PLACE.matcher(
                        query && queries.hasNext()
                                ? queries.next().get("trace-file").text()
                                : "");
                boolean placed = place.matches();
                // A connection that was never opened has no start.
                if (nanos(row.get("start")) > 0) {
                    spans.add(Span.timed(
                            query
                                    ? plainText(row.get("query").text())
                                    : row.get("name").text(),
                            query,
                            nanos(row.get("start")),
                            nanos(row.get("duration")),
                            placed ? place.group(1) : "",
                            placed ? Integer.parseInt(place.group(2)) : 0));
                }
            }
        }
        if (spans.stream().filter(Span::query).count() == USUAL_MAX_QUERIES) {
            attributes = attributes.with(Attributes.NOTE, "The toolbar lists only the first 100 queries (maxQueries).");
        }
        Span request = Span.timed(
                attributes.get(Attributes.ACTION),
                false,
                nanos(document.get("startTime")),
                document.get("totalTime").times(Numbers.MILLISECOND),
                "",
                0);
        return Trace.ofSpans(Format.TOOLBAR, attributes, Spans.nestByTime(request, spans), null);
    }

    private static Attributes attributes(JsonValue document) {
        String method = document.get("method").text().strip().toUpperCase(Locale.ROOT);
        long peak = Numbers.parse(document.get("totalMemory").text().replace(",", ""))
                .map(megabytes -> Numbers.times(megabytes, 1 << 20))
                .orElse(0L);
        return Attributes.NONE
                .withRequest(method, document.get("url").text())
                .with(
                        Attributes.ACTION,
                        route(document, method)
                                .map(route -> method + " " + route)
                                .orElse(""))
                .with(
                        Attributes.STATUS,
                        document.get("vars", "response", "statusCode").text())
                .with(
                        Attributes.ENVIRONMENT,
                        document.get("config", "environment").text())
                .with("php_version", document.get("config", "phpVersion").text())
                .with("framework_version", document.get("CI_VERSION").text())
                .with(Attributes.PEAK_MEMORY, peak > 0 ? String.valueOf(peak) : "");
    }

    /** The file names the handler that ran but not its route, so that is known only if the handler has just one. */
    private static Optional<String> route(JsonValue document, String method) {
        JsonValue display = collector(document, "routes").get("display");
        List<String> routes = display.get("matchedRoute").items().stream()
                .map(matched -> matched.get("controller").text() + "::"
                        + matched.get("method").text() + "/")
                .flatMap(handler -> display.get("routes").items().stream()
                        .filter(route -> (route.get("handler").text() + "/").startsWith(handler)))
                .filter(route ->
                        List.of(method, "*").contains(route.get("method").text().toUpperCase(Locale.ROOT)))
                .map(route -> route.get("route").text())
                .distinct()
                .toList();
        return routes.size() == 1 ? Optional.of(withPlaceholders(routes.get(0))) : Optional.empty();
    }

    /** As the route is written in Routes.php, and as the recorder names it. */
    private static String withPlaceholders(String route) {
        return (route.startsWith("/") ? "" : "/")
                + route.replace("([0-9]+)", "(:num)")
                        .replace("([^/]+)", "(:segment)")
                        .replace("(.*)", "(:any)")
                        .replace("([a-zA-Z]+)", "(:alpha)")
                        .replace("([a-zA-Z0-9]+)", "(:alphanum)");
    }

    private static JsonValue collector(JsonValue document, String title) {
        return document.get("collectors").items().stream()
                .filter(collector -> collector.get("titleSafe").text().equals(title))
                .findFirst()
                .orElse(JsonValue.of(PhpValue.NULL));
    }

    private static long nanos(JsonValue seconds) {
        return Math.multiplyExact(seconds.times(Numbers.SECOND / Numbers.MICROSECOND), Numbers.MICROSECOND);
    }

    private static String plainText(String html) {
        return html.replaceAll("</?strong>", "")
                .replaceAll("&#0?39;|&apos;", "'")
                .replace("&quot;", "\"")
                .replace("&lt;", "<")
                .replace("&gt;", ">")
                .replace("&amp;", "&");
    }
}
