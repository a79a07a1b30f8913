package dev.stoker.traces.read.json;

import dev.stoker.core.StokerException;
import dev.stoker.traces.model.Attributes;
import dev.stoker.traces.model.Format;
import dev.stoker.traces.model.Span;
import dev.stoker.traces.model.Spans;
import dev.stoker.traces.model.Trace;
import dev.stoker.traces.profile.Profile;
import dev.stoker.traces.read.input.JsonValue;
import dev.stoker.traces.read.input.Numbers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads what Stoker's PHP recorder writes. Times are nanoseconds; a span's start counts from the run's. */
final class RecorderReader {
    static final String VERSION_FIELD = "stoker";
    private static final int VERSION = 1;

    private RecorderReader() {}

    static Trace read(JsonValue document, String source) {
        if (document.get(VERSION_FIELD).index() != VERSION) {
            throw new StokerException(
                    source + " comes from another version of Stoker's recorder; this Stoker reads format " + VERSION
                            + ".",
                    "Update Stoker, or install its recorder again.");
        }
        Map<String, String> given = new HashMap<>();
        document.get("attributes").fields().forEach((name, value) -> given.put(name, value.text()));
        Attributes attributes = new Attributes(given);
        long start = document.get("start").times(Numbers.SECOND);
        List<Span> spans = document.get("spans").items().stream()
                .map(span -> Span.timed(
                        span.get(span.get("sql").exists() ? "sql" : "name").text(),
                        span.get("sql").exists(),
                        Math.addExact(start, span.get("start").times(1)),
                        span.get("duration").times(1),
                        span.get("file").text(),
                        Math.max(0, span.get("line").index())))
                .toList();
        Span run = Span.timed(
                attributes.get(Attributes.ACTION),
                false,
                start,
                document.get("duration").times(1),
                "",
                0);
        return Trace.ofSpans(Format.RECORDER, attributes, Spans.nestByTime(run, spans), profile(document, source));
    }

    /** A run shorter than the sampling period has no samples. */
    private static @Nullable Profile profile(JsonValue document, String source) {
        if (!document.get("xhprof").fields().isEmpty()) {
            return XhprofReader.profile(document.get("xhprof"), source);
        }
        return SpeedscopeReader.read(document.get("speedscope"), source).stream()
                .map(Trace::requireProfile)
                .filter(profile -> profile.total() > 0)
                .findFirst()
                .orElse(null);
    }
}
