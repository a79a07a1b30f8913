package dev.stoker.patch.fixes.composer;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.stoker.patch.fixes.CodeProblem;
import dev.stoker.patch.fixes.Risk;
import dev.stoker.project.code.SourceTree;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Holds a project's Composer files against what a release of the framework requires. */
public final class ComposerCheck {
    static final String MANIFEST = "composer.json";
    private static final String LOCK = "composer.lock";
    private static final String INSTALLED = "vendor/composer/installed.json";

    /** The files of a project that are read. */
    public static final List<String> FILES = List.of(MANIFEST, LOCK, INSTALLED);

    private ComposerCheck() {}

    /** The fixes to composer.json, then the packages that Composer has to update. */
    public static List<CodeProblem> problems(
            SourceTree project,
            SourceTree oldRelease,
            SourceTree newRelease,
            String targetVersion,
            boolean manualInstall) {
        Requirements release = Requirements.of(newRelease).orElse(null);
        List<CodeProblem> problems = new ArrayList<>();
        if (release == null) {
            return problems;
        }
        String target = targetVersion.replaceFirst("^v(?=\\d)", "");
        Optional<JsonNode> manifest = read(project, MANIFEST, problems);
        boolean kintWasStock = Requirements.of(oldRelease)
                .filter(old -> !old.needs(Requirements.KINT).isEmpty())
                .isPresent();
        manifest.ifPresent(
                json -> problems.addAll(ManifestFixes.of(json, release, target, manualInstall, kintWasStock)));

        Set<String> direct = manifest.stream()
                .flatMap(ComposerCheck::required)
                .map(JsonNode::name)
                .collect(Collectors.toSet());
        LockCheck check = new LockCheck(release, target, manualInstall);
        List<LockedPackage> locked = packages(project, LOCK, problems);
        List<LockedPackage> installed = packages(project, INSTALLED, problems);
        problems.addAll(check.problems(locked.isEmpty() ? installed : locked, direct));
        if (!locked.isEmpty()) {
            problems.addAll(behindTheLock(installed, locked, check));
        }
        return problems;
    }

    /** One sentence on the PHP that a release needs. */
    public static Optional<String> requirements(SourceTree newRelease) {
        return Requirements.of(newRelease)
                .flatMap(release -> release.php()
                        .map(php -> "CodeIgniter needs PHP " + php.lowest() + " or newer"
                                + withExtensions(release.extensions()) + "."));
    }

    /** The packages in composer.json for which the lock file has no version that it allows. */
    public static List<String> outOfStep(SourceTree project) {
        List<CodeProblem> damage = new ArrayList<>();
        List<LockedPackage> locked = packages(project, LOCK, damage);
        return read(project, MANIFEST, damage).stream()
                .flatMap(ComposerCheck::required)
                .filter(entry -> entry.name().matches("[\\w.-]+/[\\w.-]+")
                        && !Requirements.FRAMEWORK.contains(entry.name())
                        && !locked.isEmpty()
                        && locked.stream()
                                .noneMatch(found -> found.name().equalsIgnoreCase(entry.name())
                                        && !VersionConstraint.excludes(entry.text(), found.version())))
                .map(JsonNode::name)
                .toList();
    }

    /** PHP loads what is in vendor/, whatever the lock file says. */
    private static List<CodeProblem> behindTheLock(
            List<LockedPackage> installed, List<LockedPackage> locked, LockCheck check) {
        Set<String> flagged = new HashSet<>();
        locked.forEach(found -> check.tooOld(found).ifPresent(problem -> flagged.add(found.name())));
        return installed.stream()
                .filter(found -> !flagged.contains(found.name()))
                .flatMap(found -> check.tooOld(found).stream())
                .toList();
    }

    private static Stream<JsonNode> required(JsonNode manifest) {
        return Stream.concat(manifest.childrenAt("require").stream(), manifest.childrenAt("require-dev").stream());
    }

    private static String withExtensions(List<String> names) {
        int last = names.size() - 1;
        if (last <= 0) {
            return last < 0 ? "" : ", with the extension " + names.get(0);
        }
        return ", with the extensions " + String.join(", ", names.subList(0, last)) + " and " + names.get(last);
    }

    static List<LockedPackage> packages(SourceTree project, String path, List<CodeProblem> damage) {
        return read(project, path, damage)
                .map(file -> LockedPackage.in(path, file))
                .orElse(List.of());
    }

    private static Optional<JsonNode> read(SourceTree project, String path, List<CodeProblem> damage) {
        String text = project.text(path).orElse(null);
        try {
            return text == null ? Optional.empty() : Optional.of(JsonNode.parse(text));
        } catch (IOException damaged) {
            int line = damaged instanceof JsonProcessingException json && json.getLocation() != null
                    ? Math.max(1, json.getLocation().getLineNr())
                    : 1;
            String message = path + " is not valid JSON, so it was not checked. Repair it at line " + line + ".";
            damage.add(new CodeProblem("composer-damaged", path, line, Risk.CHECK, message, List.of()));
            return Optional.empty();
        }
    }
}
