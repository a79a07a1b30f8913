package dev.stoker.queues.watch;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/** A queue's recent rates, in jobs a minute, and when it will be empty if they hold. All of it is inferred. */
public record Trend(double arrivals, double drain, double failures, OptionalLong secondsToEmpty) {
    private static final long WINDOW = 300;
    private static final long LEAST_WATCHED = 6;

    /** Empty until the queue has been watched for a few seconds. */
    public static Optional<Trend> of(List<Sample> samples, long now) {
        return samples.stream()
                .filter(sample -> sample.time() > now - WINDOW)
                .reduce(Sample::then)
                .filter(all -> all.seconds() >= LEAST_WATCHED)
                .map(all -> new Trend(
                        all.perMinute(all.arrived()),
                        all.perMinute(all.drained()),
                        all.perMinute(all.failed()),
                        all.drained() > all.arrived()
                                ? OptionalLong.of(all.depth() * all.seconds() / (all.drained() - all.arrived()))
                                : OptionalLong.empty()));
    }
}
