package dev.stoker.ui.queues.change;

import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.dialog.Form;
import dev.stoker.ui.common.input.Fields;
import javafx.scene.control.TextArea;

/** What the tab's forms have in common. */
final class QueueForms {

    private QueueForms() {}

    /** Wide enough for a payload or an address. */
    static Form titled(Workspace workspace, String title) {
        return new Form(workspace.dialogs(), title).width(560);
    }

    static TextArea payload(String text) {
        TextArea area = Fields.leftByTab(Nodes.styled(new TextArea(text), "mono"));
        area.setId("payload");
        area.setPrefRowCount(9);
        return area;
    }
}
