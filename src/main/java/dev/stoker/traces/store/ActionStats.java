package dev.stoker.traces.store;

import dev.stoker.traces.profile.Unit;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How one action has been doing. Percentiles are by nearest rank, in nanoseconds, and null when no trace has a duration.
 *
 * @param trend how the median of the later half of the traces differs from the earlier half's, as a fraction; null for too few
 * @param history medians of successive groups of traces, oldest first
 */
public record ActionStats(
        String action,
        int count,
        @Nullable Long p50,
        @Nullable Long p95,
        @Nullable Long p99,
        double errorRate,
        @Nullable Double trend,
        List<Long> history) {
    private static final int MIN_FOR_TREND = 6;
    private static final int HISTORY_POINTS = 16;

    /** The traces are oldest first. */
    static ActionStats of(String action, List<TraceSummary> traces) {
        List<Long> durations = traces.stream()
                .filter(trace -> trace.unit() == Unit.NANOSECONDS && !trace.incomplete())
                .map(TraceSummary::cost)
                .filter(Objects::nonNull)
                .toList();
        double errorRate = (double) traces.stream().filter(TraceSummary::failed).count() / traces.size();
        int size = durations.size();
        if (size == 0) {
            return new ActionStats(action, traces.size(), null, null, null, errorRate, null, List.of());
        }
        Double trend = size < MIN_FOR_TREND
                ? null
                : (double) percentile(durations.subList(size / 2, size), 50)
                                / Math.max(1, percentile(durations.subList(0, size / 2), 50))
                        - 1;
        int points = Math.min(size, HISTORY_POINTS);
        List<Long> history = IntStream.range(0, points)
                .mapToObj(
                        point -> percentile(durations.subList(point * size / points, (point + 1) * size / points), 50))
                .toList();
        return new ActionStats(
                action,
                traces.size(),
                percentile(durations, 50),
                percentile(durations, 95),
                percentile(durations, 99),
                errorRate,
                trend,
                history);
    }

    private static long percentile(List<Long> values, int percent) {
        return values.stream()
                .sorted()
                .skip((values.size() * (long) percent + 99) / 100 - 1)
                .findFirst()
                .orElseThrow();
    }

    public static String duration(@Nullable Long nanos) {
        return nanos == null ? "–" : Unit.NANOSECONDS.format(nanos);
    }

    public String errorRateText() {
        return Unit.percent(Math.round(errorRate * count), count);
    }

    /** Changes of under a tenth are noise. */
    public String trendText() {
        return trend == null
                ? "–"
                : Math.abs(trend) < 0.1
                        ? "steady"
                        : Math.round(Math.abs(trend) * 100) + (trend > 0 ? "% slower" : "% faster");
    }
}
