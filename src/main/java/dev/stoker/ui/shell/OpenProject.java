package dev.stoker.ui.shell;

import dev.stoker.ui.common.ProjectTab;
import dev.stoker.ui.common.Workspace;
import java.util.List;

/** A project and its tabs, from opening to closing. */
record OpenProject(Workspace workspace, List<ProjectTab> tabs) {

    List<String> unsavedWork() {
        return tabs.stream().flatMap(tab -> tab.unsavedWork().stream()).toList();
    }

    void close() {
        tabs.forEach(ProjectTab::close);
        workspace.tasks().close();
        workspace.slots().onClose().forEach(Runnable::run);
    }
}
