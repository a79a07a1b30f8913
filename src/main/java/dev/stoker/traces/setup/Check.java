package dev.stoker.traces.setup;

import dev.stoker.core.Finding;
import org.jspecify.annotations.Nullable;

/**
 * One line of the set-up's checklist.
 *
 * @param id the part after {@code traces.} in the name of its finding
 * @param severity how grave a no is; null when it is only information
 * @param advice what a no means and what to do about it
 */
public record Check(String id, String label, Answer answer, Finding.@Nullable Severity severity, String advice) {
    public enum Answer {
        YES,
        NO,
        UNKNOWN
    }

    static Check of(String id, String label, boolean yes, Finding.@Nullable Severity severity, String advice) {
        return new Check(id, label, yes ? Answer.YES : Answer.NO, severity, yes ? "" : advice);
    }

    public boolean needsAttention() {
        return answer == Answer.NO && severity != null && severity != Finding.Severity.NOTE;
    }
}
