package dev.stoker.events.model;

import dev.stoker.core.SafeFiles;
import dev.stoker.core.text.TextFile;
import dev.stoker.project.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The project's copy of {@code ci4-events-extended}.
 *
 * @param assumed whether the edition was taken from the version number, because the package's files are absent
 */
public record Extension(Edition edition, String version, boolean assumed) {
    public static final Extension NONE = new Extension(Edition.NONE, "", false);

    private static final Pattern WITH_PRIORITY = Pattern.compile("::on\\([^;,]*,[^;,]*,");

    /** The files decide where they are present, because not every behaviour has a version number of its own. */
    public static Extension of(Project project) {
        return project.packages()
                .find(Edition.PACKAGE)
                .map(installed -> fromFiles(installed.folder().resolve("src"))
                        .map(edition -> new Extension(edition, installed.version(), false))
                        .orElseGet(() -> new Extension(
                                fromVersion(installed.version(), project.paths().app()), installed.version(), true)))
                .orElse(NONE);
    }

    private static Optional<Edition> fromFiles(Path source) {
        if (Files.isRegularFile(source.resolve("Events.php"))) {
            return Optional.of(Edition.CLASS_BASED);
        }
        return byConfigFile(source)
                .or(() -> text(source.resolve("Helpers/events_helper.php"))
                        .map(helper -> WITH_PRIORITY.matcher(helper).find() ? Edition.ORDERED : Edition.UNORDERED));
    }

    private static Edition fromVersion(String version, Path app) {
        if (version.startsWith("0.0.") || version.startsWith("0.1.")) {
            return version.matches("0\\.0\\..*|0\\.1\\.[01]") ? Edition.UNORDERED : Edition.ORDERED;
        }
        if (text(app.resolve("Config/Events.php")).orElse("").contains(Edition.PACKAGE_CLASS)) {
            return Edition.CLASS_BASED;
        }
        return byConfigFile(app).orElse(version.equals("0.2.0") ? Edition.EVENTS_CONFIG : Edition.EVENTS_EXTENDED);
    }

    private static Optional<Edition> byConfigFile(Path folder) {
        if (Files.isRegularFile(folder.resolve("Config/EventsExtended.php"))) {
            return Optional.of(Edition.EVENTS_EXTENDED);
        }
        return Optional.of(Edition.EVENTS_CONFIG)
                .filter(edition -> Files.isRegularFile(folder.resolve("Config/EventsConfig.php")));
    }

    private static Optional<String> text(Path file) {
        return SafeFiles.read(file).map(bytes -> TextFile.decode(bytes).text());
    }
}
