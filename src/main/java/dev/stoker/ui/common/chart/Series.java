package dev.stoker.ui.common.chart;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * One line of a {@link TimeSeriesChart}.
 *
 * @param tone {@code accent}, {@code success}, {@code warning}, {@code danger} or {@code neutral}
 * @param points oldest first
 */
public record Series(String name, String tone, Shape shape, List<Point> points) {
    public Series {
        points = List.copyOf(points);
    }

    public enum Shape {
        LINE,
        /** A line with the space below it tinted. */
        AREA,
        /** For values that were inferred rather than measured. */
        DASHED,
        /** Each bar begins at its point and is as wide as the shortest step between two points. */
        BARS,
        DOTS
    }

    /** A value that is not a number breaks the line: nothing is known of that moment. */
    public record Point(Instant time, double value) {
        public static Point gap(Instant time) {
            return new Point(time, Double.NaN);
        }

        boolean isGap() {
            return !Double.isFinite(value);
        }
    }

    Optional<Point> nearest(Instant time) {
        return points.stream()
                .min(Comparator.comparing(
                        point -> Duration.between(point.time(), time).abs()))
                .filter(point -> !point.isGap());
    }
}
