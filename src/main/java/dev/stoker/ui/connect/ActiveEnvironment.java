package dev.stoker.ui.connect;

import dev.stoker.connect.Connections;
import dev.stoker.connect.Environment;
import dev.stoker.connect.ServiceKind;
import dev.stoker.connect.Session;
import dev.stoker.connect.link.ConnectionStatus;
import dev.stoker.ui.common.Action;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.task.Tasks;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javafx.application.Platform;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.jspecify.annotations.Nullable;

/** The environment that a project's window works in, shared by its tabs. Used on the JavaFX thread only. */
public final class ActiveEnvironment {
    private final Workspace workspace;
    private final Connections connections;
    private final Tasks tasks;
    private final WindowPrompts prompts;
    private final CheckoutLock checkout;
    private final ObservableList<Environment> environments = FXCollections.observableArrayList();
    private final ObservableList<ConnectionStatus> statuses = FXCollections.observableArrayList();
    private final ReadOnlyObjectWrapper<@Nullable Session> session = new ReadOnlyObjectWrapper<>();
    private final ReadOnlyObjectWrapper<@Nullable Throwable> failure = new ReadOnlyObjectWrapper<>();
    private final ReadOnlyBooleanWrapper locked = new ReadOnlyBooleanWrapper();
    private final List<Supplier<Optional<String>>> unsavedWork = new ArrayList<>();
    private final List<Runnable> onLostOrRestored = new ArrayList<>();
    private String name = Environment.LOCAL;

    private ActiveEnvironment(Workspace workspace, Connections connections) {
        this.workspace = workspace;
        this.connections = connections;
        this.tasks = workspace.tasks().inOrder();
        this.prompts = new WindowPrompts(workspace.dialogs());
        this.checkout = new CheckoutLock(connections, workspace.dialogs(), this::unlockIfLocal);
    }

    /** Puts the picker, the banner and the lights into the window, and opens the local environment. */
    public static ActiveEnvironment install(Workspace workspace, Connections connections) {
        ActiveEnvironment active = new ActiveEnvironment(workspace, connections);
        workspace.slots().header().add(new EnvironmentPicker(active));
        workspace.slots().banners().add(new ProductionBanner(active));
        workspace.slots().statusLeft().add(new ConnectionLights(active));
        workspace
                .slots()
                .actions()
                .addAll(List.of(
                        new Action("Connections…", active::edit),
                        new Action("Add an environment…", active::add),
                        new Action(PhpSheet.TITLE + "…", () -> new PhpSheet(workspace, () -> {}).show()),
                        new Action("Activity log", active::showActivity)));
        workspace.slots().onClose().add(active::close);
        active.open(Environment.LOCAL, false);
        return active;
    }

    /** Null until it has opened, and when {@link #failure()} says why it could not. */
    public ReadOnlyObjectProperty<@Nullable Session> session() {
        return session.getReadOnlyProperty();
    }

    public ReadOnlyObjectProperty<@Nullable Throwable> failure() {
        return failure.getReadOnlyProperty();
    }

    public ReadOnlyBooleanProperty locked() {
        return locked.getReadOnlyProperty();
    }

    /** The lock for upgrades, which change the checkout and no environment's data. */
    public CheckoutLock checkout() {
        return checkout;
    }

    /** What leaving the environment would lose. The user is asked first if there is any. */
    public void guard(Supplier<Optional<String>> work) {
        unsavedWork.add(work);
    }

    /** Runs when a connection is lost, and when one that was down works again: what is shown may no longer be true. */
    public void onLostOrRestored(Runnable listener) {
        onLostOrRestored.add(listener);
    }

    /** Runs the action at once, or after the user has agreed to unlock production. */
    public void whenUnlocked(Runnable action) {
        Session current = session.get();
        if (current == null || !locked.get()) {
            action.run();
            return;
        }
        // A fresh clone has no .env, and its owner would not know why it is locked.
        String why = current.environment().isLocal()
                ? "\n\nA project counts as production when its CI_ENVIRONMENT is production or not set, or when you mark"
                        + " it so. For a working copy, put CI_ENVIRONMENT = development in .env."
                : "";
        workspace
                .dialogs()
                .confirmDanger(
                        "Unlock " + name + "?",
                        "This is production: what you save takes effect for real users at once. It stays unlocked until you"
                                + " lock it, switch environment or close the project." + why,
                        "Unlock production",
                        () -> {
                            unlock(current);
                            action.run();
                        });
    }

    /** The local environment and its checkout are unlocked together. */
    private void unlock(Session current) {
        current.gate().unlock();
        locked.set(false);
        if (current.environment().isLocal()) {
            checkout.setLocked(false);
        }
    }

    private void unlockIfLocal() {
        Session current = session.get();
        if (current != null && current.environment().isLocal()) {
            unlock(current);
        }
    }

    /** Opens the environment again if its settings or the project's have changed, and otherwise runs the action. */
    public void reopenIfChanged(Runnable otherwise) {
        Session current = session.get();
        tasks.of("Reading the connections", progress -> current != null && connections.isCurrent(current))
                .quiet()
                .onDone(unchanged -> {
                    if (unchanged || !Objects.equals(session.get(), current)) {
                        otherwise.run();
                    } else {
                        open(name, false);
                    }
                })
                .start();
    }

    /** Shows the connection dialog for this environment. */
    public void edit() {
        edit(environment(), false, dialog -> {});
    }

    /** The same, opened at that service's fields. */
    public void edit(ServiceKind kind) {
        edit(environment(), false, dialog -> dialog.turnTo(kind));
    }

    private Environment environment() {
        Session current = session.get();
        return current == null ? Environment.named(name, false) : current.environment();
    }

    void add() {
        edit(Environment.named("", true), true, dialog -> {});
    }

    void showActivity() {
        tasks.of("Reading the activity log", progress -> connections.activity().latest(ActivitySheet.LIMIT))
                .onDone(entries ->
                        ActivitySheet.show(workspace, connections.activity().file(), entries))
                .start();
    }

    void lock() {
        checkout.setLocked(true);
        Session current = session.get();
        if (current != null) {
            current.gate().lock();
            locked.set(current.gate().isLocked());
        }
    }

    ObservableList<Environment> environments() {
        return environments;
    }

    /** One for each connection that has been asked for. */
    public ObservableList<ConnectionStatus> statuses() {
        return statuses;
    }

    String name() {
        return name;
    }

    void switchTo(String other) {
        if (!other.equals(name)) {
            leave(() -> open(other, true));
        }
    }

    /** Connects to the default database; the lights show the outcome. */
    void connect() {
        Session current = session.get();
        if (current != null) {
            workspace
                    .tasks()
                    .doing("Connecting", progress -> current.database().address())
                    .quiet()
                    .onFailure(shownByTheLights -> {})
                    .start();
        }
    }

    private void edit(Environment environment, boolean isNew, Consumer<ConnectionDialog> shown) {
        leave(() -> tasks.of(
                        "Reading the connections", progress -> ConnectionForm.read(connections, environment, isNew))
                .onDone(form -> {
                    ConnectionDialog dialog =
                            new ConnectionDialog(workspace, connections, prompts, form, saved -> open(saved, true));
                    dialog.show();
                    shown.accept(dialog);
                })
                .start());
    }

    private void leave(Runnable then) {
        String lost = unsavedWork.stream().flatMap(work -> work.get().stream()).collect(Collectors.joining("\n"));
        if (lost.isEmpty()) {
            then.run();
        } else {
            workspace
                    .dialogs()
                    .confirmDanger(
                            "Leave unsaved changes?",
                            lost + " They are lost when the connection changes.",
                            "Go on",
                            then);
        }
    }

    private void open(String chosen, boolean connect) {
        // On its own, because settings too broken to open an environment must not stop the upgrade that may repair
        // them.
        tasks.of("Reading the connections", progress -> connections.checkoutGate())
                .quiet()
                .onDone(checkout::use)
                .onFailure(shownByTheNextTask -> {})
                .start();
        tasks.of("Reading the connections", progress -> {
                    Session opened = connections.open(chosen, prompts);
                    return new Opened(connections.environments(), opened, opened.isLocalFile());
                })
                .quiet()
                .onDone(opened -> {
                    name = opened.session().environment().name();
                    environments.setAll(opened.environments());
                    use(opened.session(), null);
                    // Merely opening a project must not contact the servers that its files name.
                    if (connect || opened.localFile()) {
                        connect();
                    }
                })
                .onFailure(problem -> use(null, problem))
                .start();
    }

    private void use(@Nullable Session next, @Nullable Throwable problem) {
        closeSession();
        statuses.clear();
        locked.set(next != null && next.gate().isLocked());
        failure.set(problem);
        session.set(next);
        if (next != null) {
            next.watch(() -> Platform.runLater(() -> showStatuses(next)));
            showStatuses(next);
        }
    }

    private void showStatuses(Session source) {
        if (!source.equals(session.get())) {
            return;
        }
        List<ConnectionStatus> before = List.copyOf(statuses);
        statuses.setAll(source.statuses());
        // Each server counts on its own: one that stays away must not hold back the others.
        boolean restored = before.stream().anyMatch(ConnectionStatus::isDown)
                && growth(before, ConnectionStatus.State.CONNECTED) > 0;
        if (restored || growth(before, ConnectionStatus.State.LOST) > 0) {
            onLostOrRestored.forEach(Runnable::run);
        }
    }

    private long growth(List<ConnectionStatus> before, ConnectionStatus.State state) {
        return statuses.stream().filter(status -> status.state() == state).count()
                - before.stream().filter(status -> status.state() == state).count();
    }

    private void close() {
        tasks.close();
        closeSession();
    }

    private void closeSession() {
        prompts.declineOpenQuestions();
        Session old = session.get();
        if (old != null) {
            // In a scope of its own, which closing the project does not abandon.
            workspace
                    .tasks()
                    .scope()
                    .doing("Disconnecting", progress -> old.close())
                    .quiet()
                    .start();
        }
    }

    private record Opened(List<Environment> environments, Session session, boolean localFile) {}
}
