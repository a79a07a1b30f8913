package dev.stoker.core;

import org.jspecify.annotations.Nullable;

/**
 * Something a feature's check found, for {@code doctor} to gather.
 *
 * @param check a stable name for scripts, such as {@code patch.missing-property}
 * @param file relative to the project, when the finding is about a file
 */
public record Finding(
        Severity severity,
        String check,
        String problem,
        String nextStep,
        @Nullable String file) {
    public enum Severity {
        ERROR,
        WARNING,
        NOTE
    }
}
