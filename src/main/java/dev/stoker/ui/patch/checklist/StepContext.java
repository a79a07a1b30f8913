package dev.stoker.ui.patch.checklist;

import dev.stoker.patch.checklist.CodeNote;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.patch.model.ChecklistModel;
import dev.stoker.ui.patch.model.PatchModel;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.scene.Node;

/**
 * What the pages of the steps work with.
 *
 * @param upgrade empty for a plan, whose checklist is only read
 * @param editor opens a place with its message
 */
public record StepContext(
        Workspace workspace, ChecklistModel checklist, Optional<PatchModel> upgrade, Consumer<CodeNote> editor) {

    boolean isPlan() {
        return upgrade.isEmpty();
    }

    /** The places of a plan are those of the merged files, which do not exist yet. */
    boolean canOpen(CodeNote place) {
        boolean merged = !isPlan()
                || checklist
                        .reading()
                        .filter(last -> !last.checklist().fixesMade())
                        .isPresent();
        return merged && !place.rule().equals("not-checked");
    }

    /** A link, where the place can be opened. */
    Node place(CodeNote place) {
        return canOpen(place)
                ? Nodes.link(place.place(), () -> editor.accept(place), "mono")
                : Nodes.label(place.place(), "mono", "subject");
    }
}
