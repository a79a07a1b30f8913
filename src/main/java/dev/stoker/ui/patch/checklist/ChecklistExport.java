package dev.stoker.ui.patch.checklist;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stoker.core.SafeFiles;
import dev.stoker.patch.checklist.ChecklistMarkdown;
import dev.stoker.patch.run.state.PatchStatus;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.dialog.FileExport;
import dev.stoker.ui.patch.model.ChecklistReading;
import java.util.List;
import java.util.function.Consumer;
import javafx.scene.control.MenuItem;
import org.kordamp.ikonli.feather.Feather;

/** The checklist as Markdown, for a pull request. */
public record ChecklistExport(Workspace workspace, PatchStatus status, ChecklistReading reading) {

    /** The items of an Export menu. Each hands over what to do with the export, once that is at hand. */
    public static List<MenuItem> menuItems(Consumer<Consumer<ChecklistExport>> export) {
        return List.of(
                Nodes.menuItem("Copy as Markdown", Feather.COPY, () -> export.accept(ChecklistExport::copy)),
                Nodes.menuItem("Save as Markdown…", Feather.SAVE, () -> export.accept(ChecklistExport::save)));
    }

    public void copy() {
        Nodes.copyToClipboard(markdown());
        workspace.dialogs().notice("The checklist is copied as Markdown.");
    }

    public void save() {
        new FileExport(workspace, workspace.tasks()).save("Save the checklist", "upgrade.md", (file, progress) -> {
            SafeFiles.write(file, markdown().getBytes(UTF_8));
            return "the checklist";
        });
    }

    private String markdown() {
        return ChecklistMarkdown.of(status, reading.checklist(), reading.composerCommand(), reading.verification());
    }
}
