package dev.stoker.patch.merge.rules;

import dev.stoker.patch.merge.Resolution;
import dev.stoker.patch.merge.Rule;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Records each use of a rule. */
public final class Ledger {
    private final boolean reopening;
    private final Map<String, Resolution> resolutions = new LinkedHashMap<>();

    /** @param reopening true to leave to the user what a rule would decide in favour of one side */
    public Ledger(boolean reopening) {
        this.reopening = reopening;
    }

    public void note(Rule rule, String subject, String detail) {
        resolutions.putIfAbsent(rule.name() + subject, new Resolution(rule, subject, detail));
    }

    /** Notes the rule, unless the place is to be a conflict. */
    public boolean settles(Rule rule, String subject, String detail) {
        if (!reopening) {
            note(rule, subject, detail);
        }
        return !reopening;
    }

    public List<Resolution> resolutions() {
        return List.copyOf(resolutions.values());
    }
}
