package dev.stoker.queues.job;

import org.jspecify.annotations.Nullable;

/**
 * How a retry differs from the package's own.
 *
 * @param freshCreation gives the job the present as its creation time, out of reach of the application's expiry
 * @param payload replaces the job's data
 */
public record RetryOptions(
        boolean resetAttempts,
        boolean freshCreation,
        @Nullable String payload) {
    public static final RetryOptions AS_PHP = new RetryOptions(false, false, null);
}
