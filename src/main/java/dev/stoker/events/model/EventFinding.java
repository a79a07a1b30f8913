package dev.stoker.events.model;

import dev.stoker.core.Finding;
import org.jspecify.annotations.Nullable;

/**
 * A finding with what it is about.
 *
 * @param event null when it concerns a whole file
 */
public record EventFinding(Finding finding, @Nullable EventName event, Place place) {
    /** With the place in its text, for lists that have no link beside it. */
    public Finding located() {
        return finding.problem().contains(place.name())
                ? finding
                : new Finding(
                        finding.severity(),
                        finding.check(),
                        place + ": " + finding.problem(),
                        finding.nextStep(),
                        finding.file());
    }

    public static EventFinding of(
            Finding.Severity severity,
            String check,
            String problem,
            String nextStep,
            @Nullable EventName event,
            Place place) {
        return new EventFinding(
                new Finding(severity, "events." + check, problem, nextStep, place.name()), event, place);
    }
}
