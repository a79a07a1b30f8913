package dev.stoker.ui.events;

import dev.stoker.connect.Session;
import dev.stoker.core.StokerException;
import dev.stoker.events.edit.EventPlan;
import dev.stoker.events.model.Event;
import dev.stoker.events.model.EventName;
import dev.stoker.events.model.Listener;
import dev.stoker.events.model.Place;
import dev.stoker.project.change.PlannedChange;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.dialog.Sheet;
import dev.stoker.ui.common.diff.ChangePreview;
import dev.stoker.ui.common.diff.SourceSheet;
import dev.stoker.ui.connect.ActiveEnvironment;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import javafx.scene.control.Button;

/** What the tab's parts ask for: opening source, and taking a change through preview, unlock and apply. */
final class Actions {
    private final Workspace workspace;
    private final ActiveEnvironment environment;
    private final EventsModel model;

    Actions(Workspace workspace, ActiveEnvironment environment, EventsModel model) {
        this.workspace = workspace;
        this.environment = environment;
        this.model = model;
    }

    void open(Place place) {
        SourceSheet.open(workspace, place.file(), place.line());
    }

    void select(EventName event) {
        model.selected().set(event);
    }

    void move(Event event, int from, int to, Runnable applied) {
        model.plan(
                editor -> editor.move(event, from, to),
                plan -> preview(plan, "Reorder", applied),
                workspace.dialogs()::error);
    }

    void remove(Listener listener) {
        model.plan(
                editor -> editor.remove(listener),
                plan -> preview(plan, "Remove", () -> {}),
                workspace.dialogs()::error);
    }

    void newEvent() {
        ask(Forms.newEvent());
    }

    void addListener() {
        Optional.ofNullable(model.map().get()).ifPresent(map -> ask(Forms.addListener(map, model.selectedEvent())));
    }

    void configureErrors() {
        Optional.ofNullable(model.map().get()).ifPresent(map -> {
            if (map.errorHandling().isConfigurable()) {
                ask(ErrorForm.editing(map.errorHandling()));
            } else {
                workspace.dialogs().show(ErrorForm.explaining(map.errorHandling()));
            }
        });
    }

    /** A refusal appears in the form, which stays open so that nothing has to be typed again. */
    private void ask(Form form) {
        Sheet sheet = new Sheet(form.title());
        form.fields().forEach(sheet::content);
        sheet.setPrefWidth(620);
        sheet.cancelButton("Cancel");
        Button next = sheet.mainButton("Preview", () -> {});
        next.setOnAction(pressed -> {
            next.setDisable(true);
            model.plan(
                    form.answer().get(),
                    plan -> {
                        if (sheet.getScene() != null) {
                            sheet.close();
                            preview(plan, form.action(), () -> {});
                        }
                    },
                    failure -> {
                        sheet.refuse(failure);
                        next.setDisable(false);
                    });
        });
        workspace.dialogs().show(sheet);
    }

    private void preview(EventPlan plan, String action, Runnable applied) {
        if (plan.isEmpty()) {
            workspace.dialogs().notice("The files say so already.");
            return;
        }
        ChangePreview preview = new ChangePreview(plan.summary() + "?");
        plan.notes().forEach(preview::text);
        plan.warnings().forEach(preview::warning);
        plan.changes().forEach(change -> preview.file(change.name(), change.oldText(), change.newText()));
        preview.show(workspace.dialogs(), action, () -> environment.whenUnlocked(() -> apply(plan, applied)));
    }

    private void apply(EventPlan plan, Runnable applied) {
        Session session = environment.session().get();
        if (session == null) {
            workspace
                    .dialogs()
                    .error(Objects.requireNonNullElseGet(
                            environment.failure().get(),
                            () -> new StokerException("The project is still being opened.", "Try again in a moment.")));
            return;
        }
        model.apply(
                plan,
                session.gate(),
                () -> {
                    applied.run();
                    workspace
                            .dialogs()
                            .notice("Saved "
                                    + plan.changes().stream()
                                            .map(PlannedChange::name)
                                            .collect(Collectors.joining(", ")) + ".");
                },
                workspace.dialogs()::error);
    }
}
