package dev.stoker.traces.setup.install;

import dev.stoker.connect.gate.WriteGate;
import dev.stoker.core.StokerException;
import dev.stoker.project.change.PlannedChange;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;

/**
 * What adding or removing the recorder would do.
 *
 * @param changes those that leave a file empty delete it
 * @param advice what the user does next
 */
public record InstallPlan(String summary, List<PlannedChange> changes, String advice) {
    public InstallPlan {
        changes = changes.stream().filter(change -> !change.isEmpty()).toList();
    }

    public void apply(WriteGate gate) {
        gate.run(summary, this::apply);
    }

    /** All or nothing, and only if the files are still as they were read. */
    public void apply() {
        PlannedChange.applyAll(changes);
        for (PlannedChange change : changes) {
            try {
                if (deletes(change)) {
                    Files.delete(change.file());
                }
            } catch (IOException failure) {
                throw StokerException.couldNot("delete " + change.name(), failure);
            }
        }
    }

    public static boolean deletes(PlannedChange change) {
        return change.newText().isEmpty() && !change.name().endsWith(".env");
    }
}
