package dev.stoker.ui.traces.setup;

import dev.stoker.connect.Session;
import dev.stoker.core.StokerException;
import dev.stoker.project.change.PlannedChange;
import dev.stoker.traces.setup.Setting;
import dev.stoker.traces.setup.Setup;
import dev.stoker.traces.setup.Tool;
import dev.stoker.traces.setup.install.InstallPlan;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.diff.ChangePreview;
import dev.stoker.ui.connect.ActiveEnvironment;
import dev.stoker.ui.traces.model.TracesContext;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** Takes a change to the application's files through plan, preview, unlock and apply. */
record SetupChanges(TracesContext context, Runnable reload) {
    void install(Setup setup, String verb) {
        plan(setup, Setup::install, verb, () -> {});
    }

    void remove(Setup setup) {
        plan(setup, Setup::uninstall, "Remove", () -> {});
    }

    void save(Setup setup, Tool tool, Map<Setting, String> edits, Runnable saved) {
        plan(
                setup,
                fresh ->
                        new InstallPlan("Change the settings of " + tool.label(), List.of(fresh.edit(tool, edits)), ""),
                "Save",
                saved);
    }

    /** Plans from the files as they are now, which may differ from those that the page shows. */
    private void plan(Setup shown, Function<Setup, InstallPlan> planner, String action, Runnable applied) {
        context.tasks()
                .of(
                        "Planning the change",
                        progress -> planner.apply(
                                shown.project().map(Setup::new).orElseGet(() -> new Setup(shown.folder()))))
                .onDone(plan -> preview(plan, action, applied))
                .start();
    }

    private void preview(InstallPlan plan, String action, Runnable applied) {
        if (plan.changes().isEmpty()) {
            context.dialogs().notice("The files say so already.");
            applied.run();
            reload.run();
            return;
        }
        ChangePreview preview =
                new ChangePreview((action.equals("Update") ? "Update the trace recorder" : plan.summary()) + "?");
        if (!plan.advice().isEmpty()) {
            preview.content(Nodes.callout(plan.advice(), action.equals("Remove") ? "warning" : "accent"));
        }
        List<String> deleted = plan.changes().stream()
                .filter(InstallPlan::deletes)
                .map(PlannedChange::name)
                .toList();
        List<String> created = plan.changes().stream()
                .filter(PlannedChange::createsFile)
                .map(PlannedChange::name)
                .toList();
        Map.of("Deletes ", deleted, "Creates ", created).forEach((verb, names) -> {
            if (!names.isEmpty()) {
                preview.text(verb + String.join(", ", names) + ".");
            }
        });
        // The edits to the user's own files matter most, and come before the long new ones.
        plan.changes().stream()
                .filter(change -> !InstallPlan.deletes(change))
                .sorted(Comparator.comparing(PlannedChange::createsFile))
                .forEach(change -> preview.file(change.name(), change.oldText(), change.newText()));
        preview.show(
                context.dialogs(),
                action,
                () -> context.environment()
                        .ifPresentOrElse(
                                environment ->
                                        environment.whenUnlocked(() -> applyThroughGate(plan, environment, applied)),
                                () -> apply(plan, plan::apply, applied)));
    }

    private void applyThroughGate(InstallPlan plan, ActiveEnvironment environment, Runnable applied) {
        Session session = environment.session().get();
        if (session == null) {
            context.dialogs()
                    .error(Objects.requireNonNullElseGet(
                            environment.failure().get(),
                            () -> new StokerException("The project is still being opened.", "Try again in a moment.")));
        } else {
            apply(plan, () -> plan.apply(session.gate()), applied);
        }
    }

    private void apply(InstallPlan plan, Runnable write, Runnable applied) {
        context.tasks()
                .doing("Saving", progress -> write.run())
                .onDone(done -> {
                    context.dialogs()
                            .notice("Changed " + Words.count(plan.changes().size(), "file") + ".");
                    applied.run();
                    reload.run();
                })
                .start();
    }
}
