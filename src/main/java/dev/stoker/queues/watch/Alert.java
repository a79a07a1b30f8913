package dev.stoker.queues.watch;

import dev.stoker.queues.job.Counts;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.job.Times;
import dev.stoker.queues.job.Totals;
import dev.stoker.queues.source.Thresholds;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A threshold that a queue has passed. */
public record Alert(String queue, Kind kind, long value, long limit) {
    public enum Kind {
        DEPTH,
        WAIT,
        FAILED
    }

    public static List<Alert> of(String queue, Totals totals, Thresholds limits) {
        return Stream.of(
                        passed(queue, Kind.DEPTH, totals.count(JobState.READY), limits.depth()),
                        passed(queue, Kind.WAIT, totals.oldestWait(), limits.waitSeconds()),
                        passed(
                                queue,
                                Kind.FAILED,
                                totals.count(JobState.FAILED) + totals.count(JobState.FAILED_STUB),
                                limits.failed()))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<Alert> passed(String queue, Kind kind, long value, @Nullable Long limit) {
        return limit != null && value > limit ? Optional.of(new Alert(queue, kind, value, limit)) : Optional.empty();
    }

    public String message() {
        return switch (kind) {
            case DEPTH -> queue + " has " + Counts.jobs(value) + " ready; the limit is " + Counts.number(limit) + ".";
            case WAIT ->
                "The oldest job in " + queue + " has waited " + Times.rough(value) + "; the limit is "
                        + Times.rough(limit) + ".";
            case FAILED ->
                queue + " has " + Counts.number(value) + " failed; the limit is " + Counts.number(limit) + ".";
        };
    }
}
