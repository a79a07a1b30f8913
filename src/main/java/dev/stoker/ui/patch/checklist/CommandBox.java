package dev.stoker.ui.patch.checklist;

import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.dialog.Dialogs;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.feather.Feather;

/** A command in a box, with a button that copies it. */
public final class CommandBox extends HBox {
    public CommandBox(String command, Dialogs dialogs) {
        super(Nodes.paragraph(command, "mono"), Nodes.iconButton(Feather.COPY, "Copy the command", () -> {
            Nodes.copyToClipboard(command);
            dialogs.notice("The command is copied.");
        }));
        getStyleClass().add("command");
        setMaxWidth(USE_PREF_SIZE);
    }
}
