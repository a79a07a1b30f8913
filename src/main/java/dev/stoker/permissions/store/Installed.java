package dev.stoker.permissions.store;

import dev.stoker.core.Json;
import dev.stoker.core.Resources;
import dev.stoker.core.SafeFiles;
import dev.stoker.core.text.TextFile;
import dev.stoker.permissions.rules.AuthSystem;
import dev.stoker.permissions.rules.Matching;
import dev.stoker.permissions.rules.tables.Guards;
import dev.stoker.php.model.PhpClass;
import dev.stoker.project.InstalledPackage;
import dev.stoker.project.Packages;
import dev.stoker.project.Project;
import dev.stoker.project.config.Autoloader;
import dev.stoker.project.config.Configuration;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Which packages a project uses, and which of their behaviours.
 *
 * @param versions empty text where no record names one
 */
public record Installed(Map<AuthSystem, String> versions, Matching shieldMatching, Guards.Edition permits) {
    private static final Pattern NUMBERS = Pattern.compile("(\\d{1,6})(?:\\.(\\d{1,6}))?(?:\\.(\\d{1,6}))?");

    /** Reads files only. A package counts if Composer lists or requires it, or if its classes are on the autoloader's path. */
    public static Installed in(Project project) {
        Finder finder = new Finder(
                project.packages(), required(project), project.config().autoloader());
        Map<AuthSystem, String> versions = new EnumMap<>(AuthSystem.class);
        Optional<String> shield = finder.version("codeigniter4/shield", "CodeIgniter\\Shield\\Auth")
                .or(() -> finder.inherits("Config\\AuthGroups", "CodeIgniter\\Shield\\")
                        ? Optional.of("")
                        : Optional.empty());
        shield.ifPresent(version -> versions.put(AuthSystem.SHIELD, version));
        finder.version("myth/auth", "Myth\\Auth\\Config\\Auth")
                .ifPresent(version -> versions.put(AuthSystem.MYTH_AUTH, version));
        Optional<String> permits = finder.version("tatter/permits", "Tatter\\Permits\\Config\\Permits");
        Guards.Edition edition =
                permits.map(version -> edition(version, finder)).orElse(Guards.Edition.ABSENT);
        if (edition != Guards.Edition.ABSENT) {
            versions.put(
                    edition == Guards.Edition.V3 ? AuthSystem.PERMITS_3 : AuthSystem.PERMITS_2, permits.orElseThrow());
        }
        // The installed source is surer than a version such as dev-develop.
        boolean hierarchical = finder.has("CodeIgniter\\Shield\\Authorization\\Traits\\Authorizable")
                ? finder.has("CodeIgniter\\Shield\\Authorization\\PermissionMatcher")
                : shield.filter(version -> !version.isEmpty() && isAtLeast(version, 1, 4, 0))
                        .isPresent();
        return new Installed(versions, hierarchical ? Matching.SHIELD_1_4 : Matching.SHIELD, edition);
    }

    public boolean isEmpty() {
        return versions.isEmpty();
    }

    public boolean has(AuthSystem system) {
        return versions.containsKey(system);
    }

    /** The project's configuration, in which the package's own classes are known even without {@code vendor}. */
    Configuration withDefaults(Configuration config, AuthSystem system) {
        String php = Resources.text(Installed.class, system.name().toLowerCase(Locale.ROOT) + ".php");
        // A subclass must repeat the type of $default, which the first release candidate lacks.
        boolean untyped = system == AuthSystem.PERMITS_3
                && versions.getOrDefault(system, "").matches("(?i)3\\.0\\.0-rc\\.?1");
        return config.withDefaults(untyped ? php.replace("array $default", "$default") : php);
    }

    private static Guards.Edition edition(String version, Finder finder) {
        if (!NUMBERS.matcher(version).find()) {
            return finder.has("Tatter\\Permits\\Model") ? Guards.Edition.V2_1_3 : Guards.Edition.V3;
        } else if (isAtLeast(version, 3, 0, 0)) {
            return Guards.Edition.V3;
        } else if (isAtLeast(version, 2, 1, 3) || version.matches("[\\^~]2\\.\\d+|\\^2.*|2\\.(1\\.)?[*x].*")) {
            return Guards.Edition.V2_1_3;
        } else if (isAtLeast(version, 2, 0, 0)) {
            return isAtLeast(version, 2, 1, 0) ? Guards.Edition.V2_1 : Guards.Edition.V2_0;
        }
        return Guards.Edition.ABSENT;
    }

    /** A constraint counts as its lowest version, and a branch as the newest. */
    private static boolean isAtLeast(String version, int... wanted) {
        Matcher numbers = NUMBERS.matcher(version);
        if (!numbers.find()) {
            return true;
        }
        int[] found = IntStream.rangeClosed(1, 3)
                .map(part -> numbers.group(part) == null ? 0 : Integer.parseInt(numbers.group(part)))
                .toArray();
        return Arrays.compare(found, wanted) >= 0;
    }

    private static Map<?, ?> required(Project project) {
        return SafeFiles.read(project.root().resolve("composer.json"))
                .map(bytes -> Json.readObject(TextFile.decode(bytes).text(), "composer.json")
                        .get("require"))
                .<Map<?, ?>>map(require -> require instanceof Map<?, ?> map ? map : Map.of())
                .orElse(Map.of());
    }

    private record Finder(Packages packages, Map<?, ?> required, Autoloader autoloader) {
        Optional<String> version(String name, String className) {
            return packages.find(name)
                    .map(InstalledPackage::version)
                    .or(() -> Optional.ofNullable(required.get(name)).map(Object::toString))
                    .or(() -> has(className) ? Optional.of("") : Optional.empty());
        }

        boolean has(String className) {
            return autoloader.candidates(className).stream().anyMatch(Files::isRegularFile);
        }

        boolean inherits(String className, String namespace) {
            return autoloader
                    .find(className)
                    .flatMap(PhpClass::parentName)
                    .filter(parent -> parent.startsWith(namespace))
                    .isPresent();
        }
    }
}
