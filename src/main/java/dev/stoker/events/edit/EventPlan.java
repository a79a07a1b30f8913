package dev.stoker.events.edit;

import dev.stoker.connect.gate.WriteGate;
import dev.stoker.events.model.EventName;
import dev.stoker.project.change.PlannedChange;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Changes to files that have not been made yet.
 *
 * @param summary what it does, such as "Add SendReceipt to OrderPlaced"
 * @param event the event that it concerns, if any
 * @param notes what follows from it
 */
public record EventPlan(
        String summary,
        @Nullable EventName event,
        List<PlannedChange> changes,
        List<String> notes,
        List<String> warnings) {

    public EventPlan {
        changes = changes.stream().filter(change -> !change.isEmpty()).toList();
    }

    public boolean isEmpty() {
        return changes.isEmpty();
    }

    /** All files or none, and only while they are as they were read. */
    public void apply(WriteGate gate) {
        gate.run(summary, () -> PlannedChange.applyAll(changes));
    }
}
