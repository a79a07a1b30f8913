package dev.stoker.traces.setup.patterns;

import java.util.List;

/** Whether a request or command would be profiled, and the rule that decides it. */
public record Verdict(Answer answer, String reason, List<String> namesTried) {
    public enum Answer {
        YES,
        NO,
        UNKNOWN
    }
}
