package dev.stoker.ui.patch.checklist;

import atlantafx.base.theme.Styles;
import dev.stoker.patch.checklist.Attention;
import dev.stoker.patch.checklist.Checklist;
import dev.stoker.project.change.PlannedChange;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.dialog.Dialogs;
import dev.stoker.ui.common.diff.ChangePreview;
import dev.stoker.ui.common.diff.ColouredDiff;
import dev.stoker.ui.patch.files.Banner;
import dev.stoker.ui.patch.model.ChecklistReading;
import dev.stoker.ui.patch.model.PatchModel;
import java.util.ArrayList;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;

/** The places that only the user can settle. */
final class AttentionPage implements StepPage {
    private final StepContext context;
    private final AttentionList list;
    private final VBox notes = Nodes.styled(new VBox(), "step-part");
    private final Label help = Nodes.paragraph("", "hint");
    private final Node view;

    AttentionPage(StepContext context) {
        this.context = context;
        list = new AttentionList(context);
        view = StepPage.column(UpgradeStep.ATTENTION, notes, Nodes.tall(list.view()), help);
    }

    static List<Attention> itemsOf(Checklist checklist) {
        return checklist.attention().stream()
                .filter(item -> !item.isAboutComposer())
                .toList();
    }

    @Override
    public Node view() {
        return view;
    }

    @Override
    public void show(ChecklistReading reading) {
        Checklist checklist = reading.checklist();
        List<Attention> items = itemsOf(checklist);
        List<Node> boxes = new ArrayList<>();
        if (items.isEmpty()) {
            boxes.add(Nodes.callout("Stoker found nothing in your code that you must look at.", "neutral"));
        }
        if (!checklist.notChecked().isEmpty()) {
            boxes.add(Nodes.callout(String.join("\n", checklist.notChecked()), "warning"));
        }
        context.upgrade()
                .filter(upgrade -> checklist.open().stream().anyMatch(Attention::isAboutEnv))
                .ifPresent(upgrade -> boxes.add(Banner.box(
                        "Some settings in .env have new names. Git does not track that file, so change it on each server too.",
                        "accent",
                        Nodes.button("Update .env…", () -> offerEnvEdit(upgrade), Styles.SMALL))));
        StepPage.fill(notes, boxes);
        list.show(items);
        help.setText(help(checklist));
        List.of(list.view(), help).forEach(node -> Nodes.show(node, !items.isEmpty()));
    }

    private String help(Checklist checklist) {
        if (!context.isPlan()) {
            return "Open a place (Enter) and correct it, and it leaves the list. Tick it off (Space) if it needs no change.";
        }
        return checklist.fixesMade()
                ? "You can open these places and tick them off once you have started the upgrade and pressed Finish."
                : "This list is made from your last commit. A place leaves it when you commit its correction.";
    }

    private void offerEnvEdit(PatchModel upgrade) {
        Dialogs dialogs = context.workspace().dialogs();
        upgrade.planEnvEdit(planned -> {
            if (planned.isEmpty()) {
                dialogs.notice(".env needs no change.");
                return;
            }
            PlannedChange edit = planned.get();
            new ChangePreview("Update " + edit.name() + "?")
                    .text(
                            "The file is changed at once. It is no part of the upgrade’s branch, so Abort does not put it back.")
                    .diff(edit.name(), ColouredDiff.of(edit.name(), edit.diff()))
                    .show(dialogs, "Update " + edit.name(), () -> upgrade.apply(edit));
        });
    }
}
