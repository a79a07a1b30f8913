package dev.stoker.connect;

import dev.stoker.connect.database.settings.Address;
import dev.stoker.connect.database.settings.ConnectionGroup;
import dev.stoker.connect.database.settings.Driver;
import dev.stoker.connect.database.settings.Options;
import dev.stoker.connect.database.settings.Target;
import dev.stoker.connect.database.settings.Tls;
import dev.stoker.core.StokerException;
import dev.stoker.project.Project;
import dev.stoker.project.config.Configuration;
import dev.stoker.project.config.DatabaseGroup;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What the project's configuration says about its connections, and what an environment makes of that. */
public final class ProjectSettings {
    private final Configuration config;
    private final Path publicFolder;

    ProjectSettings(Project project) {
        config = project.config();
        publicFolder = project.paths().publicFolder();
    }

    public boolean isProduction() {
        // "Production" starts on Windows and macOS, and a stray character must not lift the lock.
        return config.environment().replaceAll("\\P{L}", "").equalsIgnoreCase("production");
    }

    /** The default group comes first. */
    public List<String> groups() {
        return Stream.concat(Stream.of(defaultGroup()), config.databaseGroups().stream())
                .distinct()
                .toList();
    }

    /** As much of the group's address as can be read, whether or not it is usable. */
    public Address declaredAddress(String group) {
        return declared(group)
                .map(ConnectionGroup::address)
                .orElse(new Address(Driver.MYSQL, "", 0, "", "", "", "", Tls.NOT_REQUIRED, ""));
    }

    /** Where the default group leads in this environment. */
    public Address address(Environment environment) {
        return targets(environment, defaultGroup()).get(0).address();
    }

    String defaultGroup() {
        try {
            return config.database().name();
        } catch (StokerException unreadable) {
            return "default";
        }
    }

    List<Target> targets(Environment environment, String group) {
        Optional<DatabaseOverride> override = environment.database(group);
        if (override.isPresent()) {
            Optional<ConnectionGroup> declared = declared(group);
            String password = override.get().projectPassword()
                    ? declared.map(ConnectionGroup::password).orElse(null)
                    : null;
            Options options = declared.map(ConnectionGroup::options).orElse(Options.USUAL);
            return List.of(new Target(override.get().address(), password, options));
        }
        environment.checkMayUseProject("the group \"" + group + "\"");
        DatabaseGroup declared = group.equals(defaultGroup()) ? config.database() : config.database(group);
        return new ConnectionGroup(declared, publicFolder).targets();
    }

    ZoneId zone(Environment environment) {
        try {
            return environment.timeZone().isEmpty() ? config.timeZone() : ZoneId.of(environment.timeZone());
        } catch (DateTimeException unknown) {
            throw new StokerException(
                    "\"" + environment.timeZone() + "\" is not a time zone.", "Use a name such as Europe/Lisbon.");
        }
    }

    private Optional<ConnectionGroup> declared(String group) {
        try {
            return Optional.of(new ConnectionGroup(config.database(group), publicFolder));
        } catch (StokerException unreadable) {
            return Optional.empty();
        }
    }
}
