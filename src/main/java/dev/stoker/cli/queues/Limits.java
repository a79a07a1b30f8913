package dev.stoker.cli.queues;

import dev.stoker.queues.source.Thresholds;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that set thresholds. */
final class Limits {
    @Option(names = "--max-depth", paramLabel = "N", description = "The most ready jobs, or off.")
    private @Nullable String depth;

    @Option(
            names = "--max-wait",
            paramLabel = "TIME",
            description = "The longest wait of a ready job, such as 10m, or off.")
    private @Nullable String wait;

    @Option(names = "--max-failed", paramLabel = "N", description = "The most failed jobs, or off.")
    private @Nullable String failed;

    boolean areGiven() {
        return depth != null || wait != null || failed != null;
    }

    Thresholds over(String queue, Thresholds saved) {
        return new Thresholds(
                queue,
                depth == null ? saved.depth() : Thresholds.count(depth),
                wait == null ? saved.waitSeconds() : Thresholds.seconds(wait),
                failed == null ? saved.failed() : Thresholds.count(failed));
    }
}
