package dev.stoker.connect.redis;

import dev.stoker.project.InstalledPackage;
import dev.stoker.project.Project;
import dev.stoker.project.config.ConfigValue;
import java.nio.file.Files;
import java.util.Optional;

/** The config classes of the two queue packages, and the Redis that each names. */
public final class ProjectRedis {
    public static final String STW_PACKAGE = "stietotalwin/stw-sdk-php-redis-queue";
    public static final String CIQ_PACKAGE = "codeigniter4/queue";

    /** What the packages declare, for a checkout without {@code vendor}. */
    private static final String STW_DEFAULTS = """
            <?php
            namespace StieTotalWin\\RedisQueue\\Config;
            class RedisQueue extends \\CodeIgniter\\Config\\BaseConfig
            {
                public $scheme = '%s', $host = '127.0.0.1', $port = 6379, $password, $database, $defaultQueue = 'default';
                public %s;
            }
            """;

    private static final String CIQ_DEFAULTS = """
            <?php
            namespace CodeIgniter\\Queue\\Config;
            class Queue extends \\CodeIgniter\\Config\\BaseConfig
            {
                public string $defaultHandler = 'database';
                public bool $keepFailedJobs = true;
                public array $database = ['dbGroup' => 'default'];
                public array $redis = [%1$s];
                public array $predis = ['scheme' => 'tcp', %1$s];
            }
            """.formatted(
                    "'host' => '127.0.0.1', 'port' => 6379, 'username' => null, 'password' => null, 'database' => 0, 'prefix' => ''");

    private ProjectRedis() {}

    /** Empty if the project has neither the package nor its config file. */
    public static Optional<ConfigValue> stwConfig(Project project) {
        String version = project.packages()
                .find(STW_PACKAGE)
                .map(InstalledPackage::version)
                .orElse("");
        if (version.isEmpty() && !hasConfig(project, "RedisQueue")) {
            return Optional.empty();
        }
        String further = version.equals("0.1.0")
                ? "$queueHost = '127.0.0.1', $queuePort = 6379, $queuePassword, $queueDatabase = 2"
                : version.matches("0\\.1\\.[12]")
                        ? "$username"
                        : version.matches("0\\.1\\.(\\d|1[0-7])") ? "$user" : "$user, $redis_url";
        String scheme = version.matches("0\\.1\\.([3-9]|1[0-6])") ? "tls" : "tcp";
        return Optional.of(project.config()
                .withDefaults(STW_DEFAULTS.formatted(scheme, further))
                .get("RedisQueue"));
    }

    /** Empty without the package. Other packages also have a {@code Config\Queue}, so the file alone must look like this one's. */
    public static Optional<ConfigValue> ciqConfig(Project project) {
        boolean installed = project.packages().find(CIQ_PACKAGE).isPresent();
        if (!installed && !hasConfig(project, "Queue")) {
            return Optional.empty();
        }
        return Optional.of(project.config().withDefaults(CIQ_DEFAULTS).get("Queue"))
                .filter(config -> installed || config.get("defaultHandler").exists());
    }

    public static RedisAddress stwAddress(ConfigValue config) {
        String url = config.get("redis_url").text("");
        if (!url.isEmpty()) {
            return RedisAddress.parse(url);
        }
        if (config.get("queueHost").exists()) {
            return RedisAddress.of(
                    "tcp",
                    config.get("queueHost").text(""),
                    config.get("queuePort").integer(6379),
                    "",
                    config.get("queuePassword").text(""),
                    database(config.get("queueDatabase")));
        }
        return address(config, config.get("user").exists() ? "user" : "username");
    }

    /** Empty unless the default handler is one of the two for Redis. */
    public static Optional<ConfigValue> ciqRedis(ConfigValue config) {
        return Optional.of(config.get("defaultHandler").text("database"))
                .filter(handler -> handler.matches("p?redis"))
                .map(config::get);
    }

    public static RedisAddress ciqAddress(ConfigValue handler) {
        return address(handler, "username");
    }

    static Optional<RedisAddress> first(Project project) {
        return stwConfig(project)
                .map(ProjectRedis::stwAddress)
                .or(() -> ciqConfig(project).flatMap(ProjectRedis::ciqRedis).map(ProjectRedis::ciqAddress));
    }

    private static RedisAddress address(ConfigValue config, String userKey) {
        String scheme = config.get("scheme").text("tcp");
        String host = scheme.equals("unix")
                ? config.get("path").text("")
                : config.get("host").text("127.0.0.1");
        return RedisAddress.of(
                scheme,
                host,
                config.get("port").integer(6379),
                config.get(userKey).text(""),
                config.get("password").text(""),
                database(config.get("database")));
    }

    /** An untyped property that {@code .env} leaves empty holds empty text. */
    private static long database(ConfigValue setting) {
        return setting.text("").isEmpty() ? 0 : setting.integer(0);
    }

    private static boolean hasConfig(Project project, String name) {
        return Files.isRegularFile(project.paths().app().resolve("Config/" + name + ".php"));
    }
}
