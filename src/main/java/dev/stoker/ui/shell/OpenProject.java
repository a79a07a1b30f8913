package dev.stoker.ui.shell;

import dev.stoker.ui.common.ProjectTab;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.task.Tasks;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What fills the window, from opening to closing.
 *
 * @param folder empty for a tab that works without a project
 */
record OpenProject(String name, Optional<Path> folder, Tasks tasks, Workspace.Slots slots, List<ProjectTab> tabs) {

    List<String> unsavedWork() {
        return tabs.stream().flatMap(tab -> tab.unsavedWork().stream()).toList();
    }

    void close() {
        tabs.forEach(ProjectTab::close);
        tasks.close();
        slots.onClose().forEach(Runnable::run);
    }
}
