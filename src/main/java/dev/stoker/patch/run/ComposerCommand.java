package dev.stoker.patch.run;

import dev.stoker.core.Json;
import dev.stoker.core.SafeFiles;
import dev.stoker.core.text.TextFile;
import dev.stoker.patch.releases.Release;
import dev.stoker.patch.releases.Version;
import dev.stoker.project.InstalledFramework;
import dev.stoker.project.Project;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The Composer command that installs the release which the project's files now belong to. */
final class ComposerCommand {
    private ComposerCommand() {}

    static Optional<String> after(Project project, String from, Release target) {
        Optional<InstalledFramework> installed = project.framework();
        if (installed
                .filter(found ->
                        found.manual() || (found.reference() == null && isRecentEnough(found.version(), from, target)))
                .isPresent()) {
            return Optional.empty();
        }
        Map<?, ?> required = SafeFiles.read(project.root().resolve("composer.json"))
                                .map(bytes -> Json.readObject(
                                                TextFile.decode(bytes).text(), "composer.json")
                                        .get("require"))
                                .orElse(null)
                        instanceof Map<?, ?> map
                ? map
                : Map.of();
        String name = installed
                .map(InstalledFramework::packageName)
                .orElse(
                        required.containsKey("codeigniter4/codeigniter4")
                                ? "codeigniter4/codeigniter4"
                                : "codeigniter4/framework");
        if (target.version().isEmpty()) {
            return Optional.of("composer require \"" + name + ":dev-" + branchOf(target) + "#" + target.commit()
                    + "\" --with-all-dependencies");
        }
        // "update" with a version leaves composer.json alone, but only works within its constraint.
        String verb =
                allows(String.valueOf(required.get(name)), target.version().get()) ? "update" : "require";
        return Optional.of("composer " + verb + " " + name + ":" + target.name() + " --with-all-dependencies");
    }

    /** Files that catch up with a newer installed release are no reason to install an older one. */
    private static boolean isRecentEnough(String installed, String from, Release target) {
        return installed.equals(target.name()) || (isAfter(installed, target.name()) && !isAfter(from, target.name()));
    }

    private static boolean isAfter(String version, String other) {
        return Version.parse(version)
                        .flatMap(first -> Version.parse(other).map(first::compareTo))
                        .orElse(0)
                > 0;
    }

    private static String branchOf(Release target) {
        String branch = target.name().replaceFirst("#.*", "").replaceFirst("^(dev-|origin/)", "");
        return branch.matches("[0-9a-f]{4,40}|HEAD.*|.*[^\\w./-].*") ? "develop" : branch;
    }

    /** Knows the common open-ended constraints; any other is replaced. */
    private static boolean allows(String constraint, Version target) {
        Matcher open = Pattern.compile(
                        "(\\^|>=\\s*|~(?=v?\\d+(?:\\.\\d+)?$)|(?=\\d+\\.[*x]$))v?(\\d{1,6})(?:\\.(\\d{1,6}|[*x]))?(?:\\.(\\d{1,6}))?")
                .matcher(constraint.strip());
        if (!open.matches()) {
            return constraint.strip().equals("*");
        }
        Version lowest = new Version(number(open.group(2)), number(open.group(3)), number(open.group(4)), "");
        return target.stable() && target.major() == lowest.major() && target.compareTo(lowest) >= 0;
    }

    private static int number(@Nullable String part) {
        return part == null || !Character.isDigit(part.charAt(0)) ? 0 : Integer.parseInt(part);
    }
}
