package dev.stoker.ui.permissions;

import dev.stoker.permissions.edit.Draft;
import javafx.scene.Node;

/** One entry of the tab's side bar. */
public interface Section {
    Node view();

    /** Called when the section is selected, and while it is, whenever the draft changes. */
    void show(Draft draft);
}
