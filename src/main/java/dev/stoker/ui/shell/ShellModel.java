package dev.stoker.ui.shell;

import dev.stoker.core.StokerException;
import dev.stoker.core.StokerHome;
import dev.stoker.demo.Demo;
import dev.stoker.project.Project;
import dev.stoker.ui.common.Host;
import dev.stoker.ui.common.ProjectTab;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.dialog.Dialogs;
import dev.stoker.ui.common.task.Tasks;
import dev.stoker.ui.traces.TracesTab;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;

/** Which project is open and which of its tabs is selected. */
final class ShellModel {
    private final StokerHome home;
    private final SettingsModel settings;
    private final Tasks tasks;
    private final Dialogs dialogs;
    private final Host host;
    private final Function<Workspace, List<ProjectTab>> tabs;
    private final ObjectProperty<@Nullable OpenProject> project = new SimpleObjectProperty<>();
    private final ObjectProperty<@Nullable ProjectTab> selected = new SimpleObjectProperty<>();

    private final BooleanProperty creatingDemo = new SimpleBooleanProperty();

    ShellModel(
            StokerHome home,
            SettingsModel settings,
            Tasks tasks,
            Dialogs dialogs,
            Host host,
            Function<Workspace, List<ProjectTab>> tabs) {
        this.home = home;
        this.settings = settings;
        this.tasks = tasks;
        this.dialogs = dialogs;
        this.host = host;
        this.tabs = tabs;
    }

    ObservableValue<@Nullable OpenProject> project() {
        return project;
    }

    ObservableValue<@Nullable ProjectTab> selected() {
        return selected;
    }

    List<ProjectTab> tabs() {
        OpenProject open = project.get();
        return open == null ? List.of() : open.tabs();
    }

    /** Makes a fresh demo in Stoker's own folder. Earlier ones stay, among the recent projects. */
    void openDemo() {

        tasks.of("Creating the demo", progress -> Demo.create(freeDemoFolder(), home, progress))
                .cancellable()
                .onDone(opened -> closeThen(() -> enter(opened)))
                .start(job -> creatingDemo.bind(job.running()));
    }

    private Path freeDemoFolder() {
        return IntStream.iterate(1, number -> number + 1)
                .mapToObj(number ->
                        home.data().resolve("demo").resolve("ember-and-oak" + (number == 1 ? "" : "-" + number)))
                .filter(folder -> !Files.exists(folder))
                .findFirst()
                .orElseThrow();
    }

    ObservableValue<Boolean> creatingDemo() {
        return creatingDemo;
    }

    void chooseAndOpen() {
        host.chooseFolder("Open a CodeIgniter 4 project").ifPresent(this::open);
    }

    /** The open project stays if the new one is refused. */
    void open(Path chosen) {
        boolean mayBeATrace = project.get() == null;
        tasks.of("Opening " + chosen, progress -> projectAt(chosen, mayBeATrace))
                .onDone(opened -> opened.ifPresentOrElse(
                        found -> closeThen(() -> enter(found)), () -> openTraces(List.of(chosen))))
                .start();
    }

    /** A file stands for the folder that holds it. Empty for a file that is to be read as a trace instead. */
    private static Optional<Project> projectAt(Path chosen, boolean mayBeATrace) {
        boolean file = Files.isRegularFile(chosen);
        try {
            return Optional.of(Project.open(file ? chosen.resolveSibling("") : chosen));
        } catch (StokerException noProject) {
            if (file && mayBeATrace) {
                return Optional.empty();
            }
            throw noProject;
        }
    }

    /** The one tab that works without a project. */
    void openTraces(List<Path> files) {
        closeThen(() -> {
            Tasks own = tasks.scope();
            TracesTab tab = new TracesTab(home, own, dialogs, host);
            project.set(new OpenProject("No project", Optional.empty(), own, Workspace.Slots.empty(), List.of(tab)));
            select(tab);
            if (!files.isEmpty()) {
                tab.open(files);
            }
        });
    }

    private void enter(Project opened) {
        Workspace workspace =
                new Workspace(home, opened, tasks.scope(), dialogs, host, Workspace.Slots.of(this::select));
        project.set(new OpenProject(
                opened.name(),
                Optional.of(opened.root()),
                workspace.tasks(),
                workspace.slots(),
                tabs.apply(workspace)));
        settings.change(all -> all.opened(opened.root().toString()));
        select(0);
    }

    void closeProject() {
        closeThen(() -> {});
    }

    /** Asks first if a tab would lose work. */
    void closeThen(Runnable next) {
        OpenProject open = project.get();
        List<String> unsaved = open == null ? List.of() : open.unsavedWork();
        Runnable close = () -> {
            closeNow();
            next.run();
        };
        if (unsaved.isEmpty()) {
            close.run();
        } else {
            dialogs.confirmDanger("Close without saving?", String.join("\n", unsaved), "Discard and close", close);
        }
    }

    void closeNow() {
        OpenProject open = project.get();
        if (open != null) {
            selected.set(null);
            project.set(null);
            open.close();
        }
    }

    void select(ProjectTab tab) {
        select(tabs().indexOf(tab));
    }

    /** Does nothing if there is no such tab. */
    void select(int index) {
        OpenProject open = project.get();
        if (open == null
                || index < 0
                || index >= open.tabs().size()
                || open.tabs().get(index).equals(selected.get())) {
            return;
        }
        Optional.ofNullable(selected.get()).ifPresent(ProjectTab::hidden);
        selected.set(open.tabs().get(index));
        refresh();
    }

    void refresh() {
        Optional.ofNullable(selected.get()).ifPresent(ProjectTab::refresh);
    }

    void showProjectFolder() {
        Optional.ofNullable(project.get()).flatMap(OpenProject::folder).ifPresent(host::open);
    }
}
