package dev.stoker.patch.merge.structure;

import dev.stoker.patch.merge.Resolution;
import dev.stoker.patch.merge.Rule;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Records each use of a rule. */
final class Ledger {
    private final boolean reopening;
    private final Map<String, Resolution> resolutions = new LinkedHashMap<>();

    /** @param reopening true to leave to the user what a rule would decide in favour of one side */
    Ledger(boolean reopening) {
        this.reopening = reopening;
    }

    void note(Rule rule, String subject, String detail) {
        resolutions.putIfAbsent(rule.name() + subject, new Resolution(rule, subject, detail));
    }

    /** Notes the rule, unless the place is to be a conflict. */
    boolean settles(Rule rule, String subject, String detail) {
        if (!reopening) {
            note(rule, subject, detail);
        }
        return !reopening;
    }

    List<Resolution> resolutions() {
        return List.copyOf(resolutions.values());
    }
}
