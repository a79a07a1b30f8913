package dev.stoker.ui.events.change;

import dev.stoker.connect.Session;
import dev.stoker.core.StokerException;
import dev.stoker.events.edit.EventPlan;
import dev.stoker.events.model.Event;
import dev.stoker.events.model.EventName;
import dev.stoker.events.model.Listener;
import dev.stoker.events.model.Place;
import dev.stoker.project.change.PlannedChange;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.dialog.Form;
import dev.stoker.ui.common.dialog.Submission;
import dev.stoker.ui.common.diff.ChangePreview;
import dev.stoker.ui.common.diff.SourceSheet;
import dev.stoker.ui.connect.ActiveEnvironment;
import dev.stoker.ui.events.model.EventsModel;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/** What the tab's parts ask for: opening source, and taking a change through preview, unlock and apply. */
public final class EventActions {
    private final Workspace workspace;
    private final ActiveEnvironment environment;
    private final EventsModel model;

    public EventActions(Workspace workspace, ActiveEnvironment environment, EventsModel model) {
        this.workspace = workspace;
        this.environment = environment;
        this.model = model;
    }

    public void open(Place place) {
        SourceSheet.open(workspace, place.file(), place.line());
    }

    public void select(EventName event) {
        model.selected().set(event);
    }

    public void move(Event event, int from, int to, Runnable applied) {
        model.plan(
                editor -> editor.move(event, from, to),
                plan -> preview(plan, "Reorder", applied),
                workspace.dialogs()::error);
    }

    public void remove(Listener listener) {
        model.plan(
                editor -> editor.remove(listener),
                plan -> preview(plan, "Remove", () -> {}),
                workspace.dialogs()::error);
    }

    public void newEvent() {
        ask(EventForms.newEvent());
    }

    public void addListener() {
        Optional.ofNullable(model.map().get())
                .ifPresent(map -> ask(EventForms.addListener(map, model.selectedEvent())));
    }

    public void configureErrors() {
        Optional.ofNullable(model.map().get()).ifPresent(map -> {
            if (map.errorHandling().isConfigurable()) {
                ask(ErrorForm.editing(map.errorHandling()));
            } else {
                workspace.dialogs().show(ErrorForm.explaining(map.errorHandling()));
            }
        });
    }

    private void ask(PlanQuestions questions) {
        Form form = new Form(workspace.dialogs(), questions.title()).width(620);
        questions.fields().forEach(form::add);
        Submission<EventPlan> planning = (done, refused) -> model.plan(
                questions.answer().get(),
                plan -> {
                    if (form.isOpen()) {
                        done.accept(plan);
                    }
                },
                refused);
        form.show("Preview", planning, plan -> preview(plan, questions.action(), () -> {}));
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
