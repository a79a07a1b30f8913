package dev.stoker.ui.patch.checklist;

import dev.stoker.patch.checklist.Fix;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.patch.model.ChecklistReading;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javafx.scene.Node;
import javafx.scene.layout.VBox;

/** The defaults that changed, and for each whether the application keeps the old one. */
final class BehaviourPage implements StepPage {
    private final StepContext context;
    private final VBox body = Nodes.styled(new VBox(), "step-part");
    private final Node view = Nodes.scrolling(StepPage.column(UpgradeStep.BEHAVIOUR, body));
    private final Map<Fix.Setting, SettingRow> rows = new HashMap<>();

    BehaviourPage(StepContext context) {
        this.context = context;
    }

    @Override
    public Node view() {
        return view;
    }

    @Override
    public void show(ChecklistReading reading) {
        List<Fix> settings = reading.checklist().behaviour();
        if (!reading.checklist().fixesMade()) {
            StepPage.fill(body, List.of(StepPage.withoutFixes(context)));
        } else if (settings.isEmpty()) {
            StepPage.fill(
                    body,
                    List.of(Nodes.callout("No default that your application depends on has changed.", "neutral")));
        } else {
            StepPage.fill(body, settings.stream().map(this::row).toList());
        }
    }

    private SettingRow row(Fix fix) {
        SettingRow row = rows.computeIfAbsent(fix.setting(), setting -> new SettingRow(context, fix));
        row.show(fix.on());
        return row;
    }
}
