package dev.stoker.queues;

import dev.stoker.connect.Session;
import dev.stoker.connect.redis.Redis;
import dev.stoker.connect.redis.RedisAddress;
import dev.stoker.core.StokerException;
import dev.stoker.core.StokerHome;
import dev.stoker.core.StoredFile;
import dev.stoker.project.ProjectPaths;
import dev.stoker.queues.source.Backends;
import dev.stoker.queues.source.QueueSettings;
import dev.stoker.queues.source.QueueSettings.AddedRedis;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The job queues of a project in one environment: the way in for the window and the command line. */
public final class Queues {
    private final Session session;
    private final StokerHome home;
    private final OptionalLong clock;
    private final QueueSettings settings;
    private final List<QueueSource> sources;
    private final List<Long> filesWhenOpened;

    private Queues(Session session, StokerHome home, OptionalLong clock) {
        this.session = session;
        this.home = home;
        this.clock = clock;
        this.filesWhenOpened = projectFiles();
        this.settings = settingsFile().read().orElse(QueueSettings.NONE);
        this.sources = Backends.of(session, settings).stream()
                .map(backend -> new QueueSource(backend, settings.queuesOf(backend.id()), session.gate(), clock))
                .toList();
    }

    /** Reads the settings, and connects to nothing yet. */
    public static Queues open(Session session, StokerHome home) {
        return new Queues(session, home, OptionalLong.empty());
    }

    /** With this time in the place of the server's clock. */
    public Queues at(long epochSeconds) {
        return new Queues(session, home, OptionalLong.of(epochSeconds));
    }

    /** Whether the settings and the project's files that name the back ends are still as they were read. */
    public boolean isCurrent() {
        return filesWhenOpened.equals(projectFiles())
                && settings.equals(settingsFile().read().orElse(QueueSettings.NONE));
    }

    private List<Long> projectFiles() {
        ProjectPaths paths = session.project().paths();
        return Stream.of(
                        paths.env().resolve(".env"),
                        paths.app().resolve("Config/Queue.php"),
                        paths.app().resolve("Config/RedisQueue.php"),
                        session.project().root().resolve("composer.lock"))
                .map(Path::toFile)
                .flatMap(file -> Stream.of(file.lastModified(), file.length()))
                .toList();
    }

    /** Empty for a project with no queue package. */
    public List<QueueSource> sources() {
        return sources;
    }

    public QueueSource source(String id) {
        return sources.stream()
                .filter(source -> source.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new StokerException(
                        "There is no back end \"" + id + "\".",
                        "Choose one of: "
                                + sources.stream().map(QueueSource::id).collect(Collectors.joining(", ")) + "."));
    }

    public QueueSettings settings() {
        return settings;
    }

    /** Saves the settings, and gives the queues as they then are. */
    public Queues change(UnaryOperator<QueueSettings> change) {
        settingsFile().write(change.apply(settingsFile().read().orElse(QueueSettings.NONE)));
        return new Queues(session, home, clock);
    }

    /** Connects first, and saves only what works. A password in the address goes to the keychain, or stays in memory. */
    public Queues addRedis(String name, RedisAddress address, QueueSettings.Layout layout, String prefix) {
        if (!name.matches("[\\w.-]{1,40}")) {
            throw new StokerException(
                    "\"" + name + "\" cannot name a Redis.", "Use up to 40 letters, digits, dots, - and _.");
        }
        if (Set.of(Backends.STW, Backends.CODEIGNITER).contains(name)
                || sources.stream().anyMatch(source -> source.id().equals(name))) {
            throw new StokerException("The name " + name + " is taken.", "Choose another.");
        }
        Redis redis = Redis.in(session, address.signedIn(address.user(), ""), true);
        if (!address.password().isEmpty()) {
            redis.rememberPassword(address.password());
        }
        redis.time();
        return change(before -> before.with(new AddedRedis(name, address.toString(), layout, prefix)));
    }

    /** Forgets its password too. Nothing in it is changed. */
    public Queues removeRedis(String name) {
        AddedRedis server = settings.servers().stream()
                .filter(added -> added.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new StokerException(
                        "No Redis was added under the name " + name + ".",
                        "Only those that were added by address can be removed."));
        if (settings.servers().stream()
                        .filter(other -> other.address().equals(server.address()))
                        .count()
                == 1) {
            Redis.in(session, RedisAddress.parse(server.address()), true).forgetPassword();
        }
        return change(before -> before.withoutServer(name));
    }

    /** Where the charts of this back end are kept between runs. */
    public Path historyFile(QueueSource source) {
        return home.data().resolve("queues").resolve(fileName() + "-" + source.id() + ".json");
    }

    private StoredFile<QueueSettings> settingsFile() {
        return new StoredFile<>(home.config().resolve("queues").resolve(fileName() + ".json"), QueueSettings.class, 1);
    }

    private String fileName() {
        return session.projectId() + "-"
                + URLEncoder.encode(session.environment().name(), StandardCharsets.UTF_8)
                        .replace("*", "%2A");
    }
}
