package dev.stoker.patch.run;

import dev.stoker.core.Json;
import dev.stoker.core.SafeFiles;
import dev.stoker.core.text.TextFile;
import dev.stoker.patch.fixes.composer.ComposerCheck;
import dev.stoker.patch.fixes.composer.VersionConstraint;
import dev.stoker.patch.releases.Release;
import dev.stoker.patch.releases.Version;
import dev.stoker.project.InstalledFramework;
import dev.stoker.project.Project;
import dev.stoker.project.code.SourceTree;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The Composer command that installs the release which the project's files now belong to. */
final class ComposerCommand {
    private static final String WITH_DEPENDENCIES = " --with-all-dependencies";

    private ComposerCommand() {}

    static Optional<String> after(Project project, String from, Release target) {
        Optional<InstalledFramework> installed = project.framework();
        String others = outOfStep(project).stream().map(other -> " " + other).collect(Collectors.joining());
        if (installed
                .filter(found ->
                        found.manual() || (found.reference() == null && isRecentEnough(found.version(), from, target)))
                .isPresent()) {
            return others.isEmpty() ? Optional.empty() : Optional.of("composer update" + others + WITH_DEPENDENCIES);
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
            return Optional.of("composer require \"" + name + ":dev-" + branchOf(target) + "#" + target.commit() + "\""
                    + WITH_DEPENDENCIES);
        }
        // "update" with a version leaves composer.json alone, but only works within its constraint.
        String wanted = name + ":" + target.name();
        return Optional.of(
                allows(String.valueOf(required.get(name)), target.version().get())
                        ? "composer update " + wanted + others + WITH_DEPENDENCIES
                        : "composer require " + wanted + WITH_DEPENDENCIES);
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

    private static boolean allows(String constraint, Version target) {
        return target.stable()
                && VersionConstraint.parse(constraint).isPresent()
                && !VersionConstraint.excludes(constraint, target.toString());
    }

    /** Composer refuses to update one package while the lock file contradicts composer.json about another. */
    private static List<String> outOfStep(Project project) {
        Map<String, byte[]> files = new HashMap<>();
        for (String path : List.of("composer.json", "composer.lock")) {
            SafeFiles.read(project.root().resolve(path)).ifPresent(bytes -> files.put(path, bytes));
        }
        return ComposerCheck.outOfStep(SourceTree.of(files));
    }
}
