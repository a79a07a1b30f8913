package dev.stoker.project.config;

import dev.stoker.core.StokerException;
import dev.stoker.php.value.PhpArray;
import dev.stoker.php.value.PhpValue;
import dev.stoker.project.ProjectPaths;
import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One connection group of {@code Config\Database}, with a URL in its {@code DSN} already applied. */
public final class DatabaseGroup {
    private final String name;
    private final ConfigValue settings;
    private final ProjectPaths paths;

    DatabaseGroup(String name, ConfigValue declared, ProjectPaths paths) {
        this.name = name;
        this.settings = withUrl(declared);
        this.paths = paths;
    }

    private static ConfigValue withUrl(ConfigValue declared) {
        ConfigValue dsn = declared.get("DSN");
        if (!(dsn.value() instanceof PhpValue.Text url) || !url.value().contains("://")) {
            return declared;
        }
        return declared.overlaid(
                DatabaseUrl.read(url.value())
                        .orElseThrow(() -> new StokerException(
                                dsn.name() + " is not a valid URL"
                                        + dsn.origin().map(at -> ", at " + at).orElse("") + ".",
                                "Write Driver://user:password@host:port/database, with / ? # in the password"
                                        + " percent-encoded.")),
                dsn);
    }

    public String name() {
        return name;
    }

    public ConfigValue get(String key) {
        return settings.get(key);
    }

    public List<String> keys() {
        return settings.keys();
    }

    /** Empty for another driver, for {@code :memory:}, and when no database is named. The file need not exist. */
    public Optional<Path> sqliteFile() {
        String database = get("database").text("");
        if (!get("DBDriver").text("").equalsIgnoreCase("SQLite3")
                || database.isEmpty()
                || database.equals(":memory:")) {
            return Optional.empty();
        }
        try {
            Path start = database.contains(File.separator) ? paths.publicFolder() : paths.writable();
            return Optional.of(start.resolve(database).normalize());
        } catch (InvalidPathException invalid) {
            throw new StokerException(get("database").name() + " is not a file name.", "Correct it in .env.");
        }
    }

    /** Tried in order when connecting fails. Each inherits the keys that it does not set. */
    public List<DatabaseGroup> failover() {
        ConfigValue failover = get("failover");
        List<DatabaseGroup> groups = new ArrayList<>();
        for (String key : failover.keys()) {
            if (failover.get(key).value() instanceof PhpArray own) {
                Map<String, PhpValue> entries =
                        own.with("failover", PhpArray.EMPTY).entries();
                groups.add(new DatabaseGroup(name, settings.overlaid(entries, failover.get(key)), paths));
            }
        }
        return groups;
    }
}
