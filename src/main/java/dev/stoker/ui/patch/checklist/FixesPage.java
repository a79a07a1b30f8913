package dev.stoker.ui.patch.checklist;

import dev.stoker.patch.checklist.Checklist;
import dev.stoker.patch.checklist.Fix;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.patch.model.ChecklistReading;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.layout.VBox;

/** The changes that Stoker makes to the project's own code. */
final class FixesPage implements StepPage {
    private final StepContext context;
    private final VBox body = Nodes.styled(new VBox(), "step-part");
    private final Node view = Nodes.scrolling(StepPage.column(UpgradeStep.FIXES, body));
    private List<FixCard> cards = List.of();

    FixesPage(StepContext context) {
        this.context = context;
    }

    static List<Fix> fixesOf(Checklist checklist) {
        return checklist.codeFixes().stream()
                .filter(fix -> !fix.isAboutComposer())
                .toList();
    }

    @Override
    public Node view() {
        return view;
    }

    @Override
    public void show(ChecklistReading reading) {
        cards = FixCard.update(cards, fixesOf(reading.checklist()), context);
        if (!reading.checklist().fixesMade()) {
            StepPage.fill(body, List.of(StepPage.withoutFixes(context)));
        } else if (cards.isEmpty()) {
            StepPage.fill(
                    body, List.of(Nodes.callout("Stoker found nothing in your code that it can fix.", "neutral")));
        } else {
            StepPage.fill(body, cards);
        }
    }
}
