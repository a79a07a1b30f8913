package dev.stoker.ui.patch.checklist;

import atlantafx.base.controls.ToggleSwitch;
import atlantafx.base.theme.Styles;
import dev.stoker.patch.checklist.CodeNote;
import dev.stoker.patch.checklist.Fix;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.input.Shortcuts;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import javafx.scene.control.Label;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** One fix: what it does and why, its places, its diff and its switch. */
final class FixCard extends VBox {
    private static final int FIRST_REASONS = 3;
    private static final int FIRST_PLACES = 3;

    private final ToggleSwitch toggle = new ToggleSwitch();
    private final Label position = Nodes.label("", "hint", "switch-position");
    private Fix fix;

    FixCard(StepContext context, Fix first) {
        fix = first;
        getStyleClass().addAll("panel", "fix-card");
        FixDiff diff = new FixDiff(context.checklist(), fix.id());
        List<CodeNote> places = List.copyOf(fix.places().stream()
                .collect(Collectors.toMap(CodeNote::place, place -> place, (one, other) -> one, LinkedHashMap::new))
                .values());
        HBox heading = Nodes.line(
                Nodes.paragraph(fix.title(), "heading"),
                Nodes.badge(Words.count(places.size(), "place"), "neutral"),
                Nodes.spacer(),
                diff.toggle());
        context.upgrade().ifPresent(upgrade -> {
            toggle.setAccessibleText(fix.title());
            toggle.setFocusTraversable(true);
            new Shortcuts().on("Space", toggle::fire).before(toggle);
            toggle.selectedProperty().addListener((property, before, on) -> {
                position.setText(on ? "On" : "Off");
                if (on != fix.on()) {
                    upgrade.switchFix(fix.id(), on);
                }
            });
            heading.getChildren().addAll(position, toggle);
        });
        List<String> reasons =
                fix.places().stream().map(CodeNote::message).distinct().toList();
        getChildren()
                .addAll(
                        heading,
                        LongList.fill(
                                new VBox(3), reasons, FIRST_REASONS, text -> Nodes.paragraph(text, Styles.TEXT_MUTED)),
                        LongList.fill(Nodes.styled(new FlowPane(), "places"), places, FIRST_PLACES, context::place),
                        diff.view());
        show(first);
    }

    /** The cards for these fixes, of which those that are there already are kept. */
    static List<FixCard> update(List<FixCard> cards, List<Fix> fixes, StepContext context) {
        Map<List<Fix.Version>, FixCard> known =
                cards.stream().collect(Collectors.toMap(card -> card.fix.files(), Function.identity()));
        return fixes.stream()
                .map(fix ->
                        known.containsKey(fix.files()) ? known.get(fix.files()).show(fix) : new FixCard(context, fix))
                .toList();
    }

    private FixCard show(Fix now) {
        fix = now;
        toggle.setSelected(now.on());
        position.setText(now.on() ? "On" : "Off");
        return this;
    }
}
