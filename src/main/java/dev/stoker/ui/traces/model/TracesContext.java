package dev.stoker.ui.traces.model;

import dev.stoker.project.Project;
import dev.stoker.traces.Traces;
import dev.stoker.ui.common.Host;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.dialog.Dialogs;
import dev.stoker.ui.common.task.Tasks;
import dev.stoker.ui.connect.ActiveEnvironment;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.jspecify.annotations.Nullable;

/**
 * What the tab's pages share.
 *
 * @param environment that of the open project; empty without one
 * @param folder the application's; without a project, null until the user has chosen it
 */
public record TracesContext(
        Traces traces,
        Tasks tasks,
        Dialogs dialogs,
        Host host,
        Optional<ActiveEnvironment> environment,
        ObjectProperty<@Nullable Path> folder,
        TracesModel model,
        Pages pages) {

    public static TracesContext of(
            Traces traces, Tasks tasks, Dialogs dialogs, Host host, Optional<ActiveEnvironment> environment) {
        return new TracesContext(
                traces,
                tasks,
                dialogs,
                host,
                environment,
                new SimpleObjectProperty<>(traces.project().map(Project::root).orElse(null)),
                new TracesModel(traces, tasks),
                new Pages(tasks));
    }

    public void show(Section section) {
        pages.closeAll();
        model.section().set(section);
    }

    /** Runs the action if the user has chosen one. */
    public void chooseFolder(Runnable chosen) {
        host.chooseFolder("Choose the application's folder").ifPresent(path -> {
            folder.set(path);
            chosen.run();
        });
    }

    /** Asks first. */
    public void delete(List<Long> ids, Runnable deleted) {
        String what = Words.count(ids.size(), "trace");
        dialogs.confirmDanger(
                "Delete " + what + "?",
                "Stoker's copy is deleted for good. A file that a trace was read from stays where it is.",
                "Delete " + what,
                () -> tasks.doing("Deleting " + what, progress -> traces.store().delete(ids))
                        .onDone(done -> {
                            deleted.run();
                            model.reload();
                        })
                        .start());
    }
}
