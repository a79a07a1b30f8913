package dev.stoker.queues.watch;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What happened in a queue in the seconds before a moment. Only the depth is measured: the rest is inferred from two
 * looks, and misses jobs that came and went between them.
 *
 * @param seconds 0 where watching began
 */
public record Sample(long time, long seconds, long depth, long arrived, long drained, long failed) {
    /** Covers this sample and the one that follows it. */
    Sample then(Sample next) {
        return new Sample(
                next.time,
                seconds + next.seconds,
                next.depth,
                arrived + next.arrived,
                drained + next.drained,
                failed + next.failed);
    }

    public double perMinute(long count) {
        return seconds == 0 ? Double.NaN : count * 60.0 / seconds;
    }

    /** Joins neighbours that end within the same span of this many seconds. */
    public static List<Sample> coarsen(List<Sample> samples, LongUnaryOperator spanAt) {
        List<Sample> joined = new ArrayList<>();
        for (Sample next : samples) {
            Sample last = joined.isEmpty() ? null : joined.get(joined.size() - 1);
            long span = spanAt.applyAsLong(next.time);
            if (last != null && last.seconds > 0 && next.seconds > 0 && last.time / span == next.time / span) {
                joined.set(joined.size() - 1, last.then(next));
            } else {
                joined.add(next);
            }
        }
        return joined;
    }

    String encode() {
        return time + " " + seconds + " " + depth + " " + arrived + " " + drained + " " + failed;
    }

    static Optional<Sample> decode(@Nullable String line) {
        if (line == null || !line.matches("\\d{1,12}( \\d{1,12}){5}")) {
            return Optional.empty();
        }
        long[] part = Stream.of(line.split(" ", -1)).mapToLong(Long::parseLong).toArray();
        return Optional.of(new Sample(part[0], part[1], part[2], part[3], part[4], part[5]));
    }
}
