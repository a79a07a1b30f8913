package dev.stoker.ui.permissions;

import dev.stoker.core.Progress;
import dev.stoker.core.csv.CsvOutput;
import dev.stoker.permissions.edit.Draft;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.dialog.Dialogs;
import dev.stoker.ui.common.dialog.FileExport;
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

    /** Asks where to save, then writes the rows in the background. The notice names them, as in "the matrix". */
    public void export(String what, String fileName, BiConsumer<CsvOutput, Progress> rows) {
        new FileExport(workspace, tasks).save("Export as CSV", fileName, (file, progress) -> {
            CsvOutput.save(file, csv -> rows.accept(csv, progress));
            return what;
        });
    }
}
