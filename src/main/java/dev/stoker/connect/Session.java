package dev.stoker.connect;

import dev.stoker.connect.database.Database;
import dev.stoker.connect.database.jdbc.Connector;
import dev.stoker.connect.database.settings.Driver;
import dev.stoker.connect.gate.ActivityLog;
import dev.stoker.connect.gate.WriteGate;
import dev.stoker.connect.link.ConnectionStatus;
import dev.stoker.connect.link.ConnectionStatus.State;
import dev.stoker.connect.link.Prompts;
import dev.stoker.connect.link.Service;
import dev.stoker.connect.secrets.Secrets;
import dev.stoker.connect.ssh.KnownHosts;
import dev.stoker.connect.ssh.Tunnel;
import dev.stoker.core.StokerException;
import dev.stoker.project.Project;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A project opened in one environment: its write gate, and connections that are made when first used. */
public final class Session implements AutoCloseable {
    private static final Duration CHECK_INTERVAL = Duration.ofSeconds(3);

    private final Project project;
    private final Environment environment;
    private final WriteGate gate;
    private final Secrets secrets;
    private final Prompts prompts;
    private final @Nullable Tunnel tunnel;
    private final Map<Connector, Database> databases = new LinkedHashMap<>();
    private final Map<String, Database> byGroup = new ConcurrentHashMap<>();
    private final Map<String, Opened> services = new LinkedHashMap<>();
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
    private volatile @Nullable ConnectionStatus unusable;
    private @Nullable ScheduledExecutorService checker;
    private boolean closed;

    Session(
            Project project,
            Environment environment,
            ActivityLog log,
            Secrets secrets,
            KnownHosts knownHosts,
            Prompts prompts) {
        this.project = project;
        this.environment = environment;
        this.gate = new WriteGate(environment.name(), environment.production(), log);
        this.secrets = secrets;
        this.prompts = prompts;
        this.tunnel = environment.tunnel() == null ? null : new Tunnel(environment.tunnel(), knownHosts, secrets);
    }

    public Project project() {
        return project;
    }

    /** A name for the files that Stoker keeps about this project. */
    public String projectId() {
        return project.id();
    }

    public Environment environment() {
        return environment;
    }

    public WriteGate gate() {
        return gate;
    }

    /** The names of the project's connection groups, the default one first. */
    public List<String> groups() {
        return new ProjectSettings(project).groups();
    }

    /** The group that the application uses by default. */
    public Database database() {
        return database(null);
    }

    /** Null or empty for the default group. Groups with the same settings are one object, and share transactions. */
    public Database database(@Nullable String group) {
        String key = Objects.requireNonNullElse(group, "");
        Database known = byGroup.get(key);
        if (known != null) {
            return known;
        }
        Connector connector;
        try {
            connector = connector(new ProjectSettings(project), key);
        } catch (StokerException failure) {
            unusable = new ConnectionStatus("Database", State.FAILED, failure.getMessage() + " " + failure.nextStep());
            changed();
            throw failure;
        }
        synchronized (this) {
            if (closed) {
                throw new CancellationException();
            }
            unusable = null;
            Database database = databases.computeIfAbsent(
                    connector, ignored -> new Database(connector, gate, prompts, this::changed));
            byGroup.put(key, database);
            return database;
        }
    }

    /** Empty when the service is as the project's files say. Refuses where this environment must not follow them. */
    public Optional<ServiceOverride> override(ServiceKind kind) {
        Optional<ServiceOverride> override = environment.service(kind);
        if (override.isEmpty()) {
            environment.checkMayUseProject(kind.title());
        }
        return override;
    }

    /**
     * The one service of this name. When the settings differ from last time, the earlier one is closed.
     *
     * @param create makes it without connecting
     */
    public <S extends Service> S service(String name, Object settings, Class<S> type, Function<Access, S> create) {
        Opened earlier;
        S created;
        synchronized (this) {
            if (closed) {
                throw new CancellationException();
            }
            earlier = services.get(name);
            if (earlier != null && earlier.settings().equals(settings)) {
                return type.cast(earlier.service());
            }
            created = create.apply(new Access(prompts, secrets, tunnel, this::changed));
            services.put(name, new Opened(settings, created));
        }
        if (earlier != null) {
            earlier.service().close();
        }
        changed();
        return created;
    }

    /** Whether the default database is a file on this computer. False when its settings are unusable. */
    public boolean isLocalFile() {
        try {
            return database().status().service().equals(Driver.SQLITE.title());
        } catch (StokerException unusableSettings) {
            return false;
        }
    }

    /** One for each connection that has been asked for. */
    public List<ConnectionStatus> statuses() {
        return Stream.concat(opened().stream().map(Service::status), Stream.ofNullable(unusable))
                .toList();
    }

    /** From now on connections are checked every few seconds and restored when lost. The listener may run on any thread. */
    @SuppressWarnings("FutureReturnValueIgnored") // The checks run until the executor is shut down.
    public synchronized void watch(Runnable onStatusChange) {
        listeners.add(onStatusChange);
        if (checker == null && !closed) {
            checker = Executors.newSingleThreadScheduledExecutor(task -> {
                Thread thread = new Thread(task, "stoker-connection-check");
                thread.setDaemon(true);
                return thread;
            });
            long seconds = CHECK_INTERVAL.toSeconds();
            checker.scheduleWithFixedDelay(() -> opened().forEach(Service::check), seconds, seconds, TimeUnit.SECONDS);
        }
    }

    @Override
    public void close() {
        synchronized (this) {
            closed = true;
            listeners.clear();
            if (checker != null) {
                checker.shutdownNow();
            }
        }
        opened().forEach(Service::close);
        if (tunnel != null) {
            tunnel.close();
        }
    }

    /** Whether the project's files still lead to the databases that this session has opened. */
    boolean matches(ProjectSettings settings) {
        return byGroup.entrySet().stream().allMatch(entry -> {
            Connector now = connector(settings, entry.getKey());
            synchronized (this) {
                return entry.getValue().equals(databases.get(now));
            }
        });
    }

    private Connector connector(ProjectSettings settings, String group) {
        return new Connector(
                settings.targets(environment, group.isEmpty() ? settings.defaultGroup() : group),
                settings.zone(environment),
                secrets,
                tunnel);
    }

    private synchronized List<Service> opened() {
        return Stream.<Service>concat(
                        databases.values().stream(), services.values().stream().map(Opened::service))
                .toList();
    }

    private void changed() {
        listeners.forEach(Runnable::run);
    }

    private record Opened(Object settings, Service service) {}
}
