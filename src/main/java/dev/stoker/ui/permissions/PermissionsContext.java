package dev.stoker.ui.permissions;

import dev.stoker.core.Progress;
import dev.stoker.core.csv.CsvOutput;
import dev.stoker.permissions.edit.Draft;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.dialog.Dialogs;
import dev.stoker.ui.common.task.Tasks;
import java.util.function.BiConsumer;

/** What every section of the tab works with. */
public record PermissionsContext(PermissionsModel model, Workspace workspace, Tasks tasks) {
    public Draft draft() {
        return model.draft().get();
    }

    public Dialogs dialogs() {
        return workspace.dialogs();
    }

    /** Asks where to save, then writes the rows in the background. */
    public void export(String fileName, BiConsumer<CsvOutput, Progress> rows) {
        workspace
                .host()
                .chooseSaveFile("Export as CSV", fileName)
                .ifPresent(file -> tasks.doing(
                                "Exporting", progress -> CsvOutput.save(file, csv -> rows.accept(csv, progress)))
                        .cancellable()
                        .onDone(unused -> dialogs().notice("Exported to " + file.getFileName() + "."))
                        .start());
    }
}
