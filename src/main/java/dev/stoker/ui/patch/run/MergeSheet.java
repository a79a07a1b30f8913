package dev.stoker.ui.patch.run;

import dev.stoker.patch.checklist.Attention;
import dev.stoker.patch.run.state.PatchStatus;
import dev.stoker.patch.verify.Verification;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.dialog.Dialogs;
import dev.stoker.ui.common.diff.ChangePreview;
import dev.stoker.ui.patch.model.ChecklistReading;
import dev.stoker.ui.patch.model.PatchModel;
import java.util.List;
import java.util.Optional;
import javafx.scene.control.CheckBox;

/** Asks before the user's branch is moved, and names what is still open. */
final class MergeSheet {
    private static final int MOST_NAMED = 4;

    private MergeSheet() {}

    /** The reading is empty if the checklist could not be read. */
    static void show(Dialogs dialogs, PatchModel model, PatchStatus status, Optional<ChecklistReading> reading) {
        String branch = status.userBranch();
        List<String> breakages = reading.map(ChecklistReading::breakages)
                .orElse(List.of("Your code could not be checked, so Stoker does not know what is open."));
        ChangePreview sheet = new ChangePreview("Merge the upgrade into " + branch + "?")
                .text("This moves " + branch + ", switches to it and deletes tatter/patches. Nothing is pushed.");
        if (!breakages.isEmpty()) {
            sheet.dangerous().content(Nodes.callout(String.join("\n", breakages), "danger"));
        }
        reading.ifPresent(last -> nameOpenItems(sheet, last));
        List<String> edits = reading.map(ChecklistReading::edits).orElse(List.of());
        CheckBox commitEdits = new CheckBox("First commit my edits to " + named(edits));
        commitEdits.setMnemonicParsing(false);
        commitEdits.setWrapText(true);
        commitEdits.setSelected(true);
        if (!edits.isEmpty()) {
            sheet.content(commitEdits);
        }
        sheet.show(
                dialogs,
                breakages.isEmpty() ? "Merge" : "Merge anyway",
                () -> model.merge(status, reading, commitEdits.isSelected() ? edits : List.of()));
    }

    /** The first few, and how many more there are. */
    static String named(List<String> names) {
        return String.join(", ", names.subList(0, Math.min(MOST_NAMED, names.size())))
                + (names.size() > MOST_NAMED ? " and " + Words.number(names.size() - MOST_NAMED) + " more" : "");
    }

    private static void nameOpenItems(ChangePreview sheet, ChecklistReading reading) {
        List<Attention> failing = reading.failing();
        if (!failing.isEmpty()) {
            sheet.content(Nodes.paragraph(
                    named(failing.stream().map(item -> item.note().place()).toList()), "mono"));
        }
        int doubtful = reading.checklist().open().size() - failing.size();
        if (doubtful > 0) {
            sheet.warning("You have not ticked off "
                    + Words.count(doubtful, failing.isEmpty() ? "thing" : "other thing") + " to look at.");
        }
        if (reading.verification().filter(Verification::isCurrent).isEmpty()) {
            sheet.content(Nodes.paragraph(
                    "The application has not been verified as it is now, and Verify is only offered before the merge.",
                    "hint"));
        }
    }
}
