package dev.stoker.ui.permissions;

import dev.stoker.core.ChangedSinceReadException;
import dev.stoker.permissions.Exports;
import dev.stoker.permissions.SavePlan;
import dev.stoker.permissions.impact.Ability;
import dev.stoker.permissions.impact.Impact;
import dev.stoker.permissions.rules.Words;
import dev.stoker.permissions.store.Writes;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.common.diff.ChangePreview;
import dev.stoker.ui.connect.ActiveEnvironment;
import java.util.List;
import java.util.stream.Collectors;
import javafx.scene.Node;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** Shows what saving would do, and saves it once the user agrees. */
record SaveFlow(PermissionsContext context, ActiveEnvironment active) {
    private static final int MOST_STATEMENTS = 200;
    private static final int MOST_ABILITIES = 12;

    void review() {
        context.model().plan(this::preview, this::failed);
    }

    private void preview(SavePlan plan) {
        Writes writes = plan.writes();
        if (writes.isEmpty()) {
            context.model().discard();
            context.dialogs().notice("Your changes cancel out, so there is nothing to save.");
            return;
        }
        ChangePreview preview = new ChangePreview("Save to " + Words.some(writes.destinations(), 2) + "?");
        if (!plan.impact().lockouts().isEmpty()) {
            preview.dangerous()
                    .content(Nodes.callout(
                            SavePlan.LOCKOUT + " "
                                    + String.join(" ", plan.impact().lockouts()),
                            "danger"));
        } else if (!plan.impact().orphaned().isEmpty()) {
            preview.warning(
                    "Nobody would be left with " + Words.some(plan.impact().orphaned(), MOST_ABILITIES) + ".");
        }
        preview.content(impact(plan));
        plan.notes().forEach(note -> preview.content(Nodes.callout(note, "accent")));
        writes.files().forEach(change -> preview.file(change.name(), change.oldText(), change.newText()));
        writes.storedTexts().forEach(text -> preview.file(text.name(), text.before(), text.after()));
        List<String> statements = writes.statements();
        if (!statements.isEmpty()) {
            String title = statements.size() > MOST_STATEMENTS
                    ? "SQL, the first " + MOST_STATEMENTS + " of " + Words.count(statements.size(), "statement")
                    : "SQL";
            preview.code(title, statements.stream().limit(MOST_STATEMENTS).collect(Collectors.joining("\n")));
        }
        preview.show(
                context.dialogs(),
                plan.impact().lockouts().isEmpty() ? "Save" : "Save anyway",
                () -> active.whenUnlocked(() -> context.model()
                        .save(
                                plan,
                                () -> context.dialogs().notice("Saved to " + plan.destinations() + "."),
                                this::failed)));
    }

    private Node impact(SavePlan plan) {
        List<Impact.Shift> shifts = plan.impact().shifts();
        HBox heading = Nodes.styled(new HBox(Nodes.label(plan.effect(), "strong"), Nodes.spacer()), "listing-heading");
        VBox listing = Nodes.styled(new VBox(heading), "listing");
        if (!shifts.isEmpty()) {
            Exports exports = context.model().permissions().exports();
            heading.getChildren()
                    .add(Nodes.iconButton(
                            Feather.DOWNLOAD,
                            "Export the full list",
                            () -> context.export(
                                    "the access changes",
                                    "access-changes.csv",
                                    (csv, progress) -> exports.impact(plan.impact(), csv, progress))));
        }
        for (Impact.Shift shift : shifts.stream().limit(SavePlan.SHIFTS_SHOWN).toList()) {
            FlowPane changes = new FlowPane(6, 4);
            addBadges(changes, "+ ", shift.gained(), "success");
            addBadges(changes, "− ", shift.lost(), "danger");
            HBox.setHgrow(changes, Priority.ALWAYS);
            changes.setPrefWrapLength(200);
            listing.getChildren()
                    .add(Nodes.styled(new HBox(Nodes.paragraph(plan.who(shift), "shift-users"), changes), "shift"));
        }
        if (shifts.size() > SavePlan.SHIFTS_SHOWN) {
            listing.getChildren()
                    .add(Nodes.styled(
                            new HBox(Nodes.label(
                                    "The export lists the other "
                                            + Words.count(shifts.size() - SavePlan.SHIFTS_SHOWN, "case") + ".",
                                    "hint")),
                            "shift"));
        }
        Views.addStylesheet(listing, SaveFlow.class, "permissions.css");
        return listing;
    }

    private static void addBadges(FlowPane pane, String sign, List<Ability> abilities, String tone) {
        abilities.stream()
                .limit(MOST_ABILITIES)
                .forEach(ability -> pane.getChildren().add(Nodes.badge(sign + ability, tone)));
        if (abilities.size() > MOST_ABILITIES) {
            pane.getChildren().add(Nodes.badge(sign + (abilities.size() - MOST_ABILITIES) + " more", tone));
        }
    }

    private void failed(Throwable failure) {
        if (failure instanceof ChangedSinceReadException) {
            context.dialogs()
                    .confirm(
                            "Reload the permissions?",
                            failure.getMessage() + " Reloading makes your changes again on top of what is there now.",
                            "Reload",
                            context.model()::reload);
        } else {
            context.dialogs().error(failure);
        }
    }
}
