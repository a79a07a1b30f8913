package dev.stoker.ui.overview;

import dev.stoker.connect.Session;
import dev.stoker.connect.link.Offline;
import dev.stoker.core.Finding;
import dev.stoker.core.Progress;
import dev.stoker.doctor.Doctor;
import dev.stoker.ui.common.Glance;
import dev.stoker.ui.common.Problem;
import dev.stoker.ui.common.ProjectTab;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.task.Tasks;
import dev.stoker.ui.connect.ActiveEnvironment;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;

/** What every tab and every check says about the project. Each part arrives on its own. */
final class OverviewModel {
    private static final Glance READING = new Glance("Reading…", "neutral", "", List.of());
    private static final Glance NOT_CONNECTED =
            new Glance("Not connected", "neutral", "Connect to see this.", List.of());

    private final Workspace workspace;
    private final ActiveEnvironment environment;
    private final Tasks tasks;
    private final Map<ProjectTab, ObjectProperty<Glance>> glances = new LinkedHashMap<>();
    private final ObjectProperty<Checkup> checkup = new SimpleObjectProperty<>(Checkup.PENDING);
    private final BooleanProperty heldBack = new SimpleBooleanProperty();
    private final BooleanProperty automatic = new SimpleBooleanProperty();
    private boolean askedToConnect;

    /**
     * What doctor found.
     *
     * @param unchecked the areas that need a server which was not contacted
     */
    record Checkup(boolean done, List<Doctor.Result> results, List<String> unchecked) {
        static final Checkup PENDING = new Checkup(false, List.of(), List.of());
    }

    OverviewModel(Workspace workspace, ActiveEnvironment environment, List<ProjectTab> tabs) {
        this.workspace = workspace;
        this.environment = environment;
        tasks = workspace.tasks().scope();
        tabs.stream()
                .filter(tab -> tab.glance().isPresent())
                .forEach(tab -> glances.put(tab, new SimpleObjectProperty<>(READING)));
    }

    Map<ProjectTab, ? extends ObservableValue<Glance>> glances() {
        return glances;
    }

    ObservableValue<Checkup> checkup() {
        return checkup;
    }

    /** True when something is missing because no server was contacted. */
    ObservableValue<Boolean> heldBack() {
        return heldBack;
    }

    ObservableValue<Boolean> automatic() {
        return automatic;
    }

    void connect() {
        askedToConnect = true;
        refresh();
    }

    void setAutomatic(boolean on) {
        Session session = environment.session().get();
        if (session != null) {
            workspace
                    .tasks()
                    .doing("Saving the choice", progress -> AutoConnect.write(workspace.home(), session, on))
                    .quiet()
                    .onDone(saved -> refresh())
                    .start();
        }
    }

    /** Drops what belongs to another environment. */
    void forget() {
        stop();
        askedToConnect = false;
        glances.values().forEach(glance -> glance.set(READING));
        checkup.set(Checkup.PENDING);
    }

    /** What is shown stays until its successor arrives. */
    void refresh() {
        stop();
        Session session = environment.session().get();
        Throwable failure = environment.failure().get();
        if (session != null) {
            tasks.of("Reading the choice", progress -> AutoConnect.read(workspace.home(), session))
                    .quiet()
                    .onDone(on -> read(session, on))
                    .onFailure(damaged -> read(session, false))
                    .start();
        } else if (failure != null) {
            glances.values().forEach(glance -> glance.set(failed(failure)));
            showAsFinding(failure);
        }
    }

    void stop() {
        tasks.close();
    }

    private void read(Session session, boolean on) {
        automatic.set(on);
        heldBack.set(false);
        glances.forEach((tab, glance) -> task("Reading " + tab.title(), progress -> glanceAt(tab, session, progress))
                .onDone(read -> {
                    heldBack.set(heldBack.get() || read.equals(NOT_CONNECTED));
                    glance.set(read);
                })
                .onFailure(failure -> glance.set(failed(failure)))
                .start());
        task("Checking the project", progress -> {
                    Doctor doctor = new Doctor(workspace.home(), session, Doctor.Target.USUAL, progress);
                    return new Checkup(true, doctor.examine(), doctor.unchecked());
                })
                .onDone(found -> {
                    heldBack.set(heldBack.get() || !found.unchecked().isEmpty());
                    checkup.set(found);
                })
                .onFailure(this::showAsFinding)
                .start();
    }

    private static Glance glanceAt(ProjectTab tab, Session session, Progress progress) {
        try {
            return tab.glance().orElseThrow().read(session, progress);
        } catch (Offline.NotConnectedException offline) {
            return NOT_CONNECTED;
        }
    }

    private <T> Tasks.Task<T> task(String title, Function<Progress, T> work) {
        boolean mayConnect = askedToConnect || automatic.get();
        return tasks.of(title, progress -> mayConnect ? work.apply(progress) : Offline.run(() -> work.apply(progress)))
                .cancellable()
                .quiet();
    }

    private void showAsFinding(Throwable failure) {
        Problem problem = Problem.of(failure);
        Finding finding =
                new Finding(Finding.Severity.ERROR, Doctor.NOT_CHECKED, problem.cause(), problem.nextStep(), null);
        checkup.set(new Checkup(true, List.of(new Doctor.Result("Config", finding)), List.of()));
    }

    private static Glance failed(Throwable failure) {
        return new Glance("Could not be read", "danger", Problem.of(failure).cause(), List.of());
    }
}
