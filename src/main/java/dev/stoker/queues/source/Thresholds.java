package dev.stoker.queues.source;

import dev.stoker.core.StokerException;
import dev.stoker.queues.job.Times;
import java.util.Objects;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The most that a queue may have before an alert is raised. Null is no limit.
 *
 * @param queue empty for every queue that has none of its own
 * @param depth ready jobs
 * @param waitSeconds for the oldest ready job
 */
public record Thresholds(
        String queue,
        @Nullable Long depth,
        @Nullable Long waitSeconds,
        @Nullable Long failed) {
    public static final Thresholds USUAL = new Thresholds("", 1000L, 600L, 100L);

    public Thresholds {
        queue = Objects.requireNonNullElse(queue, "");
    }

    /** Reads a count, or {@code off}. */
    public static @Nullable Long count(String text) {
        return parse(text, digits -> {
            if (!digits.matches("\\d{1,3}(,\\d{3}){1,4}|\\d{1,15}")) {
                throw new StokerException(
                        "\"" + digits + "\" is not a number of jobs.", "Write a whole number, or off.");
            }
            return Long.parseLong(digits.replace(",", ""));
        });
    }

    /** Reads a length of time, or {@code off}. */
    public static @Nullable Long seconds(String text) {
        return parse(text, Times::parse);
    }

    private static @Nullable Long parse(String text, ToLongFunction<String> number) {
        return text.isBlank() || text.strip().equalsIgnoreCase("off") ? null : number.applyAsLong(text.strip());
    }
}
