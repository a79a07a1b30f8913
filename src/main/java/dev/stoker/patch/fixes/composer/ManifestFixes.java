package dev.stoker.patch.fixes.composer;

import static dev.stoker.patch.fixes.composer.ComposerCheck.MANIFEST;
import static dev.stoker.patch.fixes.composer.VersionConstraint.excludes;

import dev.stoker.patch.fixes.CodeProblem;
import dev.stoker.patch.fixes.Edit;
import dev.stoker.patch.fixes.Risk;
import dev.stoker.patch.releases.Version;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Mends a project's composer.json. Each fix leaves valid JSON with or without the others. */
final class ManifestFixes {
    private static final String SCRIPT = "CodeIgniter\\ComposerScripts::postUpdate";
    private static final String PHPUNIT = "phpunit/phpunit";
    private static final String OLD_FAKER = "fzaninotto/faker";
    private static final String FAKER = "fakerphp/faker";

    private final JsonNode manifest;
    private final Requirements release;
    private final boolean manual;
    private final List<CodeProblem> problems = new ArrayList<>();

    private ManifestFixes(JsonNode manifest, Requirements release, boolean manual) {
        this.manifest = manifest;
        this.release = release;
        this.manual = manual;
    }

    /** @param kintWasStock whether the project's Kint requirement is a copy of the old release's */
    static List<CodeProblem> of(
            JsonNode manifest, Requirements release, String target, boolean manual, boolean kintWasStock) {
        ManifestFixes fixes = new ManifestFixes(manifest, release, manual);
        release.php().ifPresent(fixes::php);
        Optional<Version> version = Version.parse(target);
        for (String section : List.of("require", "require-dev")) {
            for (JsonNode entry : manifest.childrenAt(section)) {
                if (Requirements.FRAMEWORK.contains(entry.name())) {
                    version.ifPresent(wanted -> fixes.framework(entry, wanted));
                } else if (kintWasStock && section.equals("require") && fixes.isDroppedKint(entry)) {
                    fixes.dropKint(entry);
                } else if (entry.name().contains("/")) {
                    fixes.dependency(entry);
                }
            }
        }
        fixes.script();
        version.ifPresent(fixes::autoload);
        return fixes.problems;
    }

    private void php(VersionConstraint needed) {
        String need = "CodeIgniter needs PHP " + needed.lowest() + " or newer";
        manifest.at("require", "php")
                .filter(entry -> startsBelow(entry, needed))
                .ifPresent(entry -> replace(
                        "composer-php",
                        entry,
                        release.needs("php"),
                        need + ", so composer.json must not allow an older one."));
        manifest.at("config", "platform", "php")
                .filter(entry -> startsBelow(entry, needed))
                .ifPresent(entry -> add(
                        "composer-platform",
                        entry,
                        Risk.BREAKS,
                        need + ". Composer refuses to install it while config.platform.php names an older one.",
                        List.of(value(entry, needed.lowest().replaceFirst("^\\d+\\.\\d+$", "$0.0")))));
    }

    /** The new constraint is as tight as the old one. */
    private void framework(JsonNode entry, Version target) {
        String old = entry.text().strip();
        if (!excludes(old, target.toString())) {
            return;
        }
        String minor = target.major() + "." + target.minor();
        String constraint = "^" + minor;
        if (!target.stable() || old.matches("=*v?[\\d.]+(-[\\w.]+)?")) {
            constraint = target.toString();
        } else if (old.matches("~v?\\d+\\.\\d+\\.\\d+")) {
            constraint = "~" + target;
        } else if (old.matches("v?\\d+\\.\\d+\\.[x*]")) {
            constraint = minor + ".*";
        }
        add(
                "composer-framework",
                entry,
                Risk.BREAKS,
                "The constraint on " + entry.name() + " must allow " + target + ", or Composer cannot install it.",
                List.of(value(entry, constraint)));
    }

    private void dependency(JsonNode entry) {
        String name = entry.name();
        String needed = release.worksWith(name);
        // In a manual install, nothing but this line keeps Composer from choosing a version that is too old.
        boolean tooLoose = manual
                && VersionConstraint.parse(needed)
                        .filter(wanted -> startsBelow(entry, wanted))
                        .isPresent();
        if (tooLoose || excludes(entry.text(), needed)) {
            replace(
                    "composer-requirement",
                    entry,
                    needed,
                    "CodeIgniter needs " + name + " " + needed + ", and it uses the copy that Composer installs.");
        } else if (name.equals(PHPUNIT) && excludes(entry.text(), release.needsForDevelopment(name))) {
            // The oldest major version asks the least of the project's own tests.
            String oldest = release.needsForDevelopment(name).replaceFirst("\\s*\\|.*", "");
            add(
                    "composer-dev-requirement",
                    entry,
                    Risk.CHECK,
                    "CodeIgniter's test classes and stock tests need PHPUnit " + oldest
                            + ". Run your own tests with that version.",
                    List.of(value(entry, oldest)));
        } else if (name.equals(OLD_FAKER) && lacksNewFaker()) {
            String renamed = "\"" + FAKER + "\": \"" + release.needsForDevelopment(FAKER) + "\"";
            add(
                    "composer-dev-requirement",
                    entry,
                    Risk.CHECK,
                    OLD_FAKER + " is abandoned and does not run on PHP 8. " + FAKER + " has the same classes.",
                    List.of(new Edit(MANIFEST, entry.start(), entry.end(), renamed)));
        }
    }

    private boolean lacksNewFaker() {
        return !release.needsForDevelopment(FAKER).isEmpty()
                && manifest.at("require", FAKER).isEmpty()
                && manifest.at("require-dev", FAKER).isEmpty();
    }

    private boolean isDroppedKint(JsonNode entry) {
        return manual
                && entry.name().equals(Requirements.KINT)
                && release.needs(Requirements.KINT).isEmpty();
    }

    private void dropKint(JsonNode entry) {
        add(
                "composer-requirement",
                entry,
                Risk.BREAKS,
                "CodeIgniter brings its own Kint. An older one from Composer would be loaded in its place, so "
                        + Requirements.KINT + " does not belong under \"require\".",
                without(manifest.childrenAt("require"), entry::equals));
    }

    private void script() {
        JsonNode hook = manifest.at("scripts", "post-update-cmd").orElse(null);
        Predicate<JsonNode> stock = command -> command.text().equals(SCRIPT);
        if (hook == null
                || release.manifest().childrenAt("scripts", "post-update-cmd").stream()
                        .anyMatch(stock)) {
            return;
        }
        List<JsonNode> commands = hook.children().isEmpty() ? List.of(hook) : hook.children();
        commands.stream()
                .filter(stock)
                .findFirst()
                .ifPresent(command -> add(
                        "composer-script",
                        command,
                        Risk.BREAKS,
                        "The script ComposerScripts::postUpdate is only for developing CodeIgniter itself. It must not"
                                + " run in a project, where it deletes the libraries in system/ThirdParty.",
                        commands.stream().allMatch(stock)
                                ? without(manifest.childrenAt("scripts"), hook::equals)
                                : without(commands, stock)));
    }

    private void autoload(Version target) {
        if (target.major() != 4 || target.minor() < 2 || target.minor() >= 5) {
            return;
        }
        List<JsonNode> namespaces = manifest.childrenAt("autoload", "psr-4");
        Predicate<JsonNode> stock = entry ->
                (entry.name() + "=" + entry.text()).matches("App\\\\=(\\./)?app/?|Config\\\\=(\\./)?app/Config/?");
        namespaces.stream()
                .filter(stock)
                .findFirst()
                .ifPresent(entry -> add(
                        "composer-autoload",
                        entry,
                        Risk.CHECK,
                        "In CodeIgniter 4.2 to 4.4, Composer must not load the namespaces App and Config."
                                + " Run \"composer dump-autoload\" after they are removed.",
                        without(namespaces, stock)));
    }

    private static boolean startsBelow(JsonNode entry, VersionConstraint needed) {
        return VersionConstraint.parse(entry.text())
                .filter(own -> own.startsBelow(needed))
                .isPresent();
    }

    private void replace(String rule, JsonNode entry, String constraint, String message) {
        Risk risk = excludes(entry.text(), constraint) ? Risk.BREAKS : Risk.CHECK;
        add(rule, entry, risk, message, List.of(value(entry, constraint)));
    }

    private void add(String rule, JsonNode entry, Risk risk, String message, List<Edit> edits) {
        problems.add(new CodeProblem(rule, MANIFEST, entry.line(), risk, message, edits));
    }

    private static Edit value(JsonNode entry, String text) {
        return new Edit(MANIFEST, entry.valueStart(), entry.end(), "\"" + text + "\"");
    }

    /** An entry goes with the comma after it, or with the one before it if nothing stays behind it. */
    private static List<Edit> without(List<JsonNode> entries, Predicate<JsonNode> unwanted) {
        int kept = entries.size();
        while (kept > 0 && unwanted.test(entries.get(kept - 1))) {
            kept--;
        }
        List<Edit> edits = new ArrayList<>();
        for (int i = 0; i < kept; i++) {
            if (unwanted.test(entries.get(i))) {
                edits.add(new Edit(
                        MANIFEST, entries.get(i).start(), entries.get(i + 1).start(), ""));
            }
        }
        if (kept < entries.size()) {
            int start =
                    kept == 0 ? entries.get(0).start() : entries.get(kept - 1).end();
            edits.add(new Edit(MANIFEST, start, entries.get(entries.size() - 1).end(), ""));
        }
        return edits;
    }
}
