package dev.stoker.permissions.decide;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects the checks of one decision. */
final class Chain {
    private final List<String> checks = new ArrayList<>();
    private @Nullable String doubt;

    void note(String check) {
        checks.add(check);
    }

    /** A check that only PHP could make. No rule denies, so it matters only if nothing else allows. */
    void doubt(String why) {
        doubt = why;
    }

    Decision allow(String why) {
        return end(Decision.Outcome.ALLOWED, why);
    }

    Decision refuse(String why) {
        return endUnlessInDoubt(Decision.Outcome.REFUSED, why);
    }

    Decision fail(String why) {
        return endUnlessInDoubt(Decision.Outcome.FAILS, why);
    }

    Decision unknown(String why) {
        return end(Decision.Outcome.UNKNOWN, "Only PHP can tell: " + why + ".");
    }

    private Decision endUnlessInDoubt(Decision.Outcome outcome, String why) {
        if (doubt == null) {
            return end(outcome, why);
        }
        note(why);
        return unknown(doubt);
    }

    private Decision end(Decision.Outcome outcome, String why) {
        note(why);
        return new Decision(outcome, List.copyOf(checks));
    }
}
