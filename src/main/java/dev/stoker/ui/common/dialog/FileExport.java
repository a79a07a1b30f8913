package dev.stoker.ui.common.dialog;

import dev.stoker.core.Progress;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.task.Tasks;
import java.nio.file.Path;
import java.util.function.BiFunction;

/** Asks where to save something, writes it there in the background, and says so. */
public record FileExport(Workspace workspace, Tasks tasks) {

    /** The writer returns what it wrote in words, such as "12 rows" */
    public void save(String title, String suggestedName, BiFunction<Path, Progress, String> write) {
        workspace
                .host()
                .chooseSaveFile(title, suggestedName)
                .ifPresent(file -> tasks.of(
                                "Exporting to " + file.getFileName(), progress -> write.apply(file, progress))
                        .cancellable()
                        .onDone(what ->
                                workspace.dialogs().notice("Exported " + what + " to " + file.getFileName() + "."))
                        .start());
    }
}
