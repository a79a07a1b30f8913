package dev.stoker.queues.source;

import dev.stoker.connect.Session;
import dev.stoker.connect.database.Database;
import dev.stoker.connect.redis.ProjectRedis;
import dev.stoker.connect.redis.Redis;
import dev.stoker.connect.redis.RedisAddress;
import dev.stoker.connect.redis.RedisKind;
import dev.stoker.core.SafeFiles;
import dev.stoker.core.text.TextFile;
import dev.stoker.project.config.ConfigValue;
import dev.stoker.queues.ciq.CiqSettings;
import dev.stoker.queues.ciq.CiqStore;
import dev.stoker.queues.source.Backend.Opened;
import dev.stoker.queues.source.QueueSettings.AddedRedis;
import dev.stoker.queues.stw.StwStore;
import dev.stoker.queues.stw.StwVersion;
import java.nio.file.Files;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Finds a project's back ends in its Composer packages and config classes, and adds those that the user named. */
public final class Backends {
    public static final String STW = "stw";
    public static final String CODEIGNITER = "codeigniter";

    private final Session session;
    private final QueueSettings settings;
    private final Optional<ConfigValue> ciq;

    private Backends(Session session, QueueSettings settings) {
        this.session = session;
        this.settings = settings;
        this.ciq = ProjectRedis.ciqConfig(session.project());
    }

    public static List<Backend> of(Session session, QueueSettings settings) {
        Backends find = new Backends(session, settings);
        List<Backend> all = new ArrayList<>();
        ProjectRedis.stwConfig(session.project()).map(find::stw).ifPresent(all::add);
        find.ciq.map(find::codeIgniter).ifPresent(all::add);
        settings.servers().stream().map(find::added).forEach(all::add);
        return all;
    }

    private Backend stw(ConfigValue config) {
        return new Backend(
                STW,
                "Redis queue",
                () -> new Opened(
                        new StwStore(
                                RedisKind.connect(session, () -> ProjectRedis.stwAddress(config)),
                                stwVersion(),
                                settings.stuckAfterSeconds()),
                        List.of(config.get("defaultQueue").text("default"))),
                stwVersion().defect());
    }

    private StwVersion stwVersion() {
        return session.project()
                .packages()
                .find(ProjectRedis.STW_PACKAGE)
                .map(found -> StwVersion.of(found.version()))
                .orElse(StwVersion.UNKNOWN);
    }

    private Backend codeIgniter(ConfigValue config) {
        return new Backend(
                CODEIGNITER,
                "CodeIgniter Queue",
                () -> {
                    CiqSettings jobs =
                            ciqSettings(config, config.get("defaultHandler").text("database"));
                    Optional<ConfigValue> redis = ProjectRedis.ciqRedis(config);
                    if (redis.isPresent()) {
                        Redis server = RedisKind.connect(session, () -> ProjectRedis.ciqAddress(redis.get()));
                        return new Opened(
                                CiqStore.inRedis(
                                        jobs,
                                        server,
                                        redis.get().get("prefix").text(""),
                                        jobs.keepFailed() ? failures(config) : null),
                                List.of());
                    }
                    return new Opened(
                            jobs.handler().equals("database")
                                    ? CiqStore.inDatabase(jobs, session.database(group(config)), failures(config))
                                    : CiqStore.failuresOnly(jobs, failures(config)),
                            List.of());
                },
                Optional.empty());
    }

    private Backend added(AddedRedis server) {
        return new Backend(
                server.name(),
                server.name(),
                () -> {
                    Redis redis = Redis.in(session, RedisAddress.parse(server.address()), true);
                    if (server.layout() == QueueSettings.Layout.STW) {
                        return new Opened(new StwStore(redis, stwVersion(), settings.stuckAfterSeconds()), List.of());
                    }
                    // The project's table of failures belongs to the project's own back end.
                    CiqSettings jobs = ciq.map(config -> ciqSettings(config, "redis"))
                            .orElse(new CiqSettings(
                                    "redis", true, false, true, List.of(), Map.of(), Map.of(), ZoneOffset.UTC));
                    return new Opened(CiqStore.inRedis(jobs, redis, server.prefix(), null), List.of());
                },
                Optional.empty());
    }

    private CiqSettings ciqSettings(ConfigValue config, String handler) {
        boolean metadata = ciqSource("")
                .map(source -> Files.isDirectory(source.resolve("Payloads")))
                .orElse(true);
        return new CiqSettings(
                handler,
                metadata,
                config.get("keepDoneJobs").flag(false),
                config.get("keepFailedJobs").flag(true),
                config.get("jobHandlers").keys(),
                byQueue(config.get("queuePriorities"), ConfigValue::texts),
                byQueue(config.get("queueDefaultPriority"), value -> value.text("default")),
                session.project().config().timeZone());
    }

    private static <T> Map<String, T> byQueue(ConfigValue map, Function<ConfigValue, T> read) {
        return map.keys().stream().collect(Collectors.toMap(queue -> queue, queue -> read.apply(map.get(queue))));
    }

    private String group(ConfigValue config) {
        return config.get("database", "dbGroup").text("default");
    }

    /** Releases from before January 2025 write failed rows to the default group, whatever {@code dbGroup} says. */
    private Database failures(ConfigValue config) {
        boolean ownGroup = ciqSource("Models/QueueJobFailedModel.php")
                .flatMap(SafeFiles::read)
                .map(php -> TextFile.decode(php).text().contains("dbGroup"))
                .orElse(true);
        return session.database(ownGroup ? group(config) : null);
    }

    private Optional<java.nio.file.Path> ciqSource(String path) {
        return session.project()
                .packages()
                .find(ProjectRedis.CIQ_PACKAGE)
                .map(found -> found.folder().resolve("src").resolve(path))
                .filter(Files::exists);
    }
}
