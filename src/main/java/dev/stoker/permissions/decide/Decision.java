package dev.stoker.permissions.decide;

import java.util.List;

/** PHP's answer, and the checks that led to it in the order in which PHP makes them. The last one decided. */
public record Decision(Outcome outcome, List<String> chain) {
    public enum Outcome {
        ALLOWED("Allowed"),
        REFUSED("Refused"),
        /** PHP throws or has nobody to ask, so access is not given. */
        FAILS("No answer, so no access"),
        /** The answer depends on code that Stoker does not run. */
        UNKNOWN("Only PHP can tell");

        private final String title;

        Outcome(String title) {
            this.title = title;
        }

        public String title() {
            return title;
        }
    }

    public boolean isAllowed() {
        return outcome == Outcome.ALLOWED;
    }

    public String reason() {
        return chain.get(chain.size() - 1);
    }
}
