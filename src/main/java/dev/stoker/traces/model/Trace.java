package dev.stoker.traces.model;

import dev.stoker.core.StokerException;
import dev.stoker.traces.profile.Profile;
import dev.stoker.traces.profile.Unit;
import java.time.Instant;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * One recorded run.
 *
 * @param startedAt null when the format does not say
 * @param incomplete the recording stops before the run did
 */
public record Trace(
        Format format,
        Attributes attributes,
        @Nullable Instant startedAt,
        boolean incomplete,
        @Nullable Profile profile,
        List<Span> spans,
        @Nullable Upload upload) {
    public static Trace of(Format format, Profile profile) {
        return new Trace(format, Attributes.NONE, null, false, profile, List.of(), null);
    }

    /** The spans are not empty. Without a profile of functions, they stand in for one. */
    public static Trace ofSpans(Format format, Attributes attributes, List<Span> spans, @Nullable Profile functions) {
        Instant start = Instant.EPOCH.plusNanos(
                spans.stream().mapToLong(Span::start).min().orElseThrow());
        Profile profile = functions == null ? Spans.toProfile(spans) : functions;
        return new Trace(format, attributes, start, false, profile, List.copyOf(spans), null);
    }

    public Trace with(Attributes changed) {
        return new Trace(format, changed, startedAt, incomplete, profile, spans, upload);
    }

    public Trace startingAt(@Nullable Instant start) {
        return new Trace(format, attributes, start, incomplete, profile, spans, upload);
    }

    public Trace incompleteIf(boolean cutOff) {
        return new Trace(format, attributes, startedAt, incomplete || cutOff, profile, spans, upload);
    }

    public String action() {
        return attributes.get(Attributes.ACTION);
    }

    /** In nanoseconds. Empty when the trace counts samples or cannot be read. */
    public OptionalLong duration() {
        if (!spans.isEmpty() && format != Format.OTLP) {
            // The first span is the run as it was stated. Others can pass its end by a rounding error.
            return OptionalLong.of(spans.get(0).duration());
        } else if (!spans.isEmpty()) {
            return OptionalLong.of(spans.stream().mapToLong(Span::end).max().orElseThrow()
                    - spans.stream().mapToLong(Span::start).min().orElseThrow());
        }
        return profile != null && profile.unit() == Unit.NANOSECONDS
                ? OptionalLong.of(profile.total())
                : OptionalLong.empty();
    }

    public List<Span> queries() {
        return spans.stream().filter(Span::query).toList();
    }

    /** Refuses a trace that has none. */
    public Profile requireProfile() {
        if (profile == null) {
            throw new StokerException(
                    "This is a Perfbase upload. Its format is not public, so Stoker cannot read costs from it.",
                    "Record with Stoker's recorder, Xdebug or XHProf to see where the time goes.");
        }
        return profile;
    }
}
