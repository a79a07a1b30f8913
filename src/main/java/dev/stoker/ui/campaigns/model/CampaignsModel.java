package dev.stoker.ui.campaigns.model;

import dev.stoker.campaigns.Campaigns;
import dev.stoker.campaigns.audience.Contact;
import dev.stoker.campaigns.store.CourierConfig;
import dev.stoker.campaigns.store.Store;
import dev.stoker.campaigns.store.TableScript;
import dev.stoker.connect.Session;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.dialog.Dialogs;
import dev.stoker.ui.common.diff.ChangePreview;
import dev.stoker.ui.common.task.Tasks;
import dev.stoker.ui.connect.ActiveEnvironment;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.jspecify.annotations.Nullable;

/** The tab's state in one environment: the catalog, the page on show, and the way to read and write. */
public final class CampaignsModel implements AutoCloseable {
    private final Workspace workspace;
    private final ActiveEnvironment environment;
    private final Clock clock;
    private final Tasks tasks;
    private final Reading<State> reading;
    private final ReadOnlyObjectWrapper<State> state = new ReadOnlyObjectWrapper<>(new Opening());
    private final ReadOnlyObjectWrapper<Destination> destination =
            new ReadOnlyObjectWrapper<>(Destination.Area.CAMPAIGNS);
    private final ObjectProperty<@Nullable Contact> reader = new SimpleObjectProperty<>();
    private final BooleanProperty loadImages = new SimpleBooleanProperty();
    private final StringProperty testAddress = new SimpleStringProperty("");
    private final List<Runnable> afterReload = new ArrayList<>();
    private Supplier<Optional<String>> unsavedWork = Optional::empty;
    private @Nullable Catalog catalog;

    /** How the last reading went. */
    public sealed interface State {}

    public record Opening() implements State {}

    public record NoTables(boolean hasCourier) implements State {}

    public record Failed(Throwable failure) implements State {}

    public record Ready(Catalog catalog) implements State {}

    public CampaignsModel(Workspace workspace, ActiveEnvironment environment, Clock clock) {
        this.workspace = workspace;
        this.environment = environment;
        this.clock = clock;
        this.tasks = workspace.tasks().scope();
        this.reading =
                new Reading<>(tasks, "Reading the campaigns", this::settle, problem -> settle(new Failed(problem)));
    }

    public Workspace workspace() {
        return workspace;
    }

    public ActiveEnvironment environment() {
        return environment;
    }

    public Dialogs dialogs() {
        return workspace.dialogs();
    }

    public Tasks tasks() {
        return tasks;
    }

    public Instant now() {
        return clock.instant();
    }

    public ReadOnlyObjectProperty<State> state() {
        return state.getReadOnlyProperty();
    }

    /** The last one that was read. No page exists before the first. */
    public Catalog catalog() {
        return Objects.requireNonNull(catalog);
    }

    /** Whom previews are filled in for; null until the user picks someone. */
    public ObjectProperty<@Nullable Contact> reader() {
        return reader;
    }

    public Contact previewContact() {
        return Objects.requireNonNullElse(reader.get(), catalog().reader());
    }

    /** Where the last test went. */
    public StringProperty testAddress() {
        return testAddress;
    }

    public BooleanProperty loadImages() {
        return loadImages;
    }

    public ReadOnlyObjectProperty<Destination> destination() {
        return destination.getReadOnlyProperty();
    }

    /** What the page on show would lose. */
    public void guard(Supplier<Optional<String>> work) {
        unsavedWork = work;
    }

    public Optional<String> unsavedWork() {
        return unsavedWork.get();
    }

    public void go(Destination wanted) {
        if (wanted.equals(destination.get())) {
            return;
        }
        unsavedWork()
                .ifPresentOrElse(
                        lost -> dialogs()
                                .confirmDanger("Leave this page?", lost, "Leave", () -> destination.set(wanted)),
                        () -> destination.set(wanted));
    }

    public void reload() {
        Session session = environment.session().get();
        Throwable failure = environment.failure().get();
        if (session != null) {
            reading.request(progress -> read(session));
        } else if (failure != null) {
            state.set(new Failed(failure));
        }
    }

    public void createTables() {
        Session session = Objects.requireNonNull(environment.session().get());
        tasks.of("Preparing the tables", progress -> TableScript.text(session.database()))
                .onDone(sql -> new ChangePreview("Create the tables?")
                        .text(
                                "They are those of the newest myth/courier, and four of Stoker's own. No existing table is changed.")
                        .code("SQL", sql)
                        .show(
                                dialogs(),
                                "Create",
                                () -> environment.whenUnlocked(
                                        () -> tasks.doing("Creating the tables", progress -> TableScript.run(session))
                                                .onDone(created -> reload())
                                                .start())))
                .start();
    }

    /** A read that the user has asked for, and is told about if it fails. */
    public <T> void read(String title, Function<Campaigns, T> work, Consumer<T> done) {
        Campaigns api = catalog().api();
        tasks.of(title, progress -> work.apply(api)).onDone(done).start();
    }

    public void change(String title, Consumer<Campaigns> work) {
        write(
                title,
                api -> {
                    work.accept(api);
                    return true;
                },
                done -> {},
                dialogs()::error);
    }

    /** Asks to unlock production first. By the time of {@code done}, the catalog shows the change. */
    public <T> void write(String title, Function<Campaigns, T> work, Consumer<T> done, Consumer<Throwable> refused) {
        environment.whenUnlocked(() -> {
            Campaigns api = catalog().api();
            tasks.of(title, progress -> work.apply(api))
                    .onDone(result -> reloadThen(() -> done.accept(result)))
                    .onFailure(problem -> {
                        reload();
                        refused.accept(problem);
                    })
                    .start();
        });
    }

    /** The action runs once a reading that began after this call has ended. */
    public void reloadThen(Runnable action) {
        reading.stop();
        afterReload.add(action);
        reload();
    }

    @Override
    public void close() {
        tasks.close();
    }

    private State read(Session session) {
        return Store.exists(session.database())
                ? new Ready(Catalog.read(new Campaigns(session, workspace.home(), clock)))
                : new NoTables(new CourierConfig(session.project()).installed().isPresent());
    }

    private void settle(State read) {
        if (read instanceof Ready ready) {
            catalog = ready.catalog();
        }
        List<Runnable> waiting = List.copyOf(afterReload);
        afterReload.clear();
        state.set(read);
        waiting.forEach(Runnable::run);
    }
}
