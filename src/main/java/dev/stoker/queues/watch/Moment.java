package dev.stoker.queues.watch;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * A point on the charts of one or several queues together. The rates are jobs a minute, and not numbers if unknown.
 *
 * @param afterGap whether nobody watched just before it
 */
public record Moment(long time, long depth, double arrivals, double drain, double failures, boolean afterGap) {
    /** One for each span of seconds since that time in which any of the queues was seen, oldest first. */
    public static List<Moment> of(List<List<Sample>> queues, long from, long span) {
        Map<Long, Moment> sums = new TreeMap<>();
        for (List<Sample> samples : queues) {
            Map<Long, Sample> joined = new HashMap<>();
            Set<Long> gaps = new HashSet<>();
            for (Sample sample : samples) {
                if (sample.time() >= from
                        && joined.merge(sample.time() / span, sample, Sample::then)
                                .equals(sample)
                        && sample.seconds() == 0) {
                    gaps.add(sample.time() / span);
                }
            }
            joined.forEach((slot, all) -> sums.merge(
                    slot,
                    new Moment(
                            all.time(),
                            all.depth(),
                            all.perMinute(all.arrived()),
                            all.perMinute(all.drained()),
                            all.perMinute(all.failed()),
                            gaps.contains(slot)),
                    Moment::plus));
        }
        return List.copyOf(sums.values());
    }

    private Moment plus(Moment other) {
        return new Moment(
                Math.max(time, other.time),
                depth + other.depth,
                sum(arrivals, other.arrivals),
                sum(drain, other.drain),
                sum(failures, other.failures),
                afterGap && other.afterGap);
    }

    private static double sum(double one, double other) {
        return Double.isNaN(one) ? other : Double.isNaN(other) ? one : one + other;
    }
}
