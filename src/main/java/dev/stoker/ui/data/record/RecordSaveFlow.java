package dev.stoker.ui.data.record;

import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.dialog.Sheet;
import dev.stoker.ui.common.diff.ChangePreview;
import dev.stoker.ui.connect.ActiveEnvironment;
import dev.stoker.ui.data.model.DataViewModel;
import java.util.function.Supplier;
import javafx.scene.Node;

/** The way from a form to the database: plan, preview, unlock, apply. The form stays open until the change is saved. */
record RecordSaveFlow(Workspace workspace, ActiveEnvironment active, DataViewModel model) {

    /** A change that has been checked, and what the preview shows of it above its SQL. */
    record Planned(String question, Supplier<Node> details, String sql, Runnable apply) {}

    void preview(Sheet form, Supplier<Planned> plan) {
        workspace
                .tasks()
                .of("Checking the change", progress -> plan.get())
                .onDone(planned -> {
                    if (form.getScene() == null) {
                        return;
                    }
                    if (planned.sql().isEmpty()) {
                        form.close();
                        workspace.dialogs().notice("Nothing to save: it is like that already.");
                        return;
                    }
                    new ChangePreview(planned.question())
                            .content(planned.details().get())
                            .code("SQL", planned.sql())
                            .show(workspace.dialogs(), "Save", () -> active.whenUnlocked(() -> apply(form, planned)));
                })
                .start();
    }

    private void apply(Sheet form, Planned planned) {
        form.setDisable(true);
        workspace
                .tasks()
                .doing("Saving", progress -> planned.apply().run())
                .onDone(done -> {
                    form.close();
                    workspace.dialogs().notice("Saved.");
                    model.rowsChanged();
                })
                .onFailure(failure -> {
                    form.setDisable(false);
                    workspace.dialogs().error(failure);
                    model.rowsChanged();
                })
                .start();
    }
}
