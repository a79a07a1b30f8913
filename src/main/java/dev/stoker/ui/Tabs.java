package dev.stoker.ui;

import dev.stoker.ui.common.ProjectTab;
import dev.stoker.ui.common.Workspace;
import java.util.ArrayList;
import java.util.List;

/** The tabs of an open project, in the order of the tab bar. */
final class Tabs {
    private Tabs() {}

    static List<ProjectTab> open(Workspace workspace) {
        List<ProjectTab> tabs = new ArrayList<>();
        return tabs;
    }
}
