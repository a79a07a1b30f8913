package dev.stoker.ui.common.chart;

import dev.stoker.ui.common.chart.Series.Point;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Where times and values fall in a plot of this size, and which of them get a label. Values start at zero. */
record Scale(Instant from, Instant to, double top, double width, double height) {
    private static final long DAY = 86_400;
    private static final long[] TIME_STEPS = {
        1, 5, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200, DAY, 2 * DAY, 7 * DAY, 14 * DAY,
        30 * DAY, 91 * DAY, 365 * DAY
    };
    private static final double TIME_LABEL_ROOM = 72;

    record Tick(Instant time, String label) {}

    /** The least round number that holds the value and whose half is round too. */
    static double roundTop(double highest) {
        if (highest <= 0) {
            return 2;
        }
        double power = Math.pow(10, Math.floor(Math.log10(highest)));
        return DoubleStream.of(1, 2, 4, 6, 8, 10)
                .map(factor -> factor * power)
                .filter(top -> top >= highest && top != 1)
                .findFirst()
                .orElse(20 * power);
    }

    double x(Instant time) {
        return (time.toEpochMilli() - from.toEpochMilli()) * width / spanMillis();
    }

    double y(double value) {
        return height - Math.max(0, value) / top * height;
    }

    Instant timeAt(double x) {
        return from.plusMillis(Math.round(x / width * spanMillis()));
    }

    List<Tick> ticks(ZoneId zone) {
        double least = spanMillis() / 1000.0 * TIME_LABEL_ROOM / Math.max(width, 1);
        long step = LongStream.of(TIME_STEPS)
                .filter(seconds -> seconds >= least)
                .findFirst()
                .orElse((long) least + 1);
        long offset = zone.getRules().getOffset(to).getTotalSeconds();
        List<Tick> ticks = new ArrayList<>();
        long first = (Math.floorDiv(from.getEpochSecond() + offset, step) + 1) * step - offset;
        for (long second = first; second <= to.getEpochSecond(); second += step) {
            boolean date = step >= DAY || (step >= 3600 && (second + offset) % DAY == 0);
            String pattern = date ? "d MMM" : step < 60 ? "HH:mm:ss" : "HH:mm";
            Instant time = Instant.ofEpochSecond(second);
            ticks.add(new Tick(
                    time,
                    DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH)
                            .format(time.atOffset(ZoneOffset.ofTotalSeconds((int) offset)))));
        }
        return ticks;
    }

    /** Keeps the lowest and highest point of each pixel column, so that no spike or gap is lost. */
    List<Point> thin(List<Point> points) {
        List<Point> kept = new ArrayList<>();
        int start = 0;
        while (start < points.size()) {
            long column = (long) x(points.get(start).time());
            int low = start;
            int high = start;
            int end = start + 1;
            while (end < points.size()
                    && !points.get(start).isGap()
                    && !points.get(end).isGap()
                    && (long) x(points.get(end).time()) == column) {
                low = points.get(end).value() < points.get(low).value() ? end : low;
                high = points.get(end).value() > points.get(high).value() ? end : high;
                end++;
            }
            IntStream.of(low, high).distinct().sorted().mapToObj(points::get).forEach(kept::add);
            start = end;
        }
        return kept;
    }

    private long spanMillis() {
        return Math.max(1, Duration.between(from, to).toMillis());
    }
}
