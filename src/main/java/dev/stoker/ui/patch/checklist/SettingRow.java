package dev.stoker.ui.patch.checklist;

import static java.util.Objects.requireNonNull;

import atlantafx.base.theme.Styles;
import dev.stoker.patch.checklist.Fix;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.input.Switcher;
import java.util.List;
import javafx.css.PseudoClass;
import javafx.scene.control.Label;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** One changed default: both values, what the new one does, and the choice between them. */
final class SettingRow extends VBox {
    private static final PseudoClass IN_USE = PseudoClass.getPseudoClass("in-use");
    private static final int LONGEST_VALUE = 110;

    private final Switcher<Boolean> choice = new Switcher<>(List.of(true, false), old -> old ? "Keep old" : "Use new");
    private final HBox oldValue;
    private final HBox newValue;
    private boolean kept;

    SettingRow(StepContext context, Fix fix) {
        Fix.Setting setting = requireNonNull(fix.setting());
        getStyleClass().addAll("panel", "setting-row");
        oldValue = value("Old", setting.oldValue());
        newValue = value("New", setting.newValue());
        show(fix.on());
        FixDiff diff = new FixDiff(context.checklist(), fix.id());
        Label caption = Nodes.label("This change to the merged file keeps the old value:", "hint");
        Nodes.showWhen(caption, diff.view().visibleProperty());
        HBox heading = Nodes.line(Nodes.label(setting.name(), "strong"));
        fix.places().stream().findFirst().map(context::place).ifPresent(heading.getChildren()::add);
        heading.getChildren()
                .addAll(
                        Nodes.spacer(),
                        diff.toggle(),
                        context.isPlan()
                                ? Nodes.badge(
                                        kept ? "keeps the old value" : "uses the new value",
                                        kept ? "neutral" : "accent")
                                : choice);
        context.upgrade()
                .ifPresent(upgrade -> choice.chosen().addListener((property, before, keep) -> {
                    if (keep != kept) {
                        upgrade.switchFix(fix.id(), keep);
                    }
                }));
        getChildren()
                .addAll(
                        heading,
                        Nodes.styled(new FlowPane(oldValue, newValue), "places"),
                        Nodes.paragraph("With the new value: " + setting.consequence(), Styles.TEXT_MUTED),
                        caption,
                        diff.view());
    }

    void show(boolean keptNow) {
        kept = keptNow;
        choice.chosen().set(kept);
        oldValue.pseudoClassStateChanged(IN_USE, kept);
        newValue.pseudoClassStateChanged(IN_USE, !kept);
    }

    private static HBox value(String name, String code) {
        Label text = Nodes.label(Words.oneLine(code, LONGEST_VALUE), "mono");
        return Nodes.styled(Nodes.line(Nodes.label(name, "hint"), text), "setting-value");
    }
}
