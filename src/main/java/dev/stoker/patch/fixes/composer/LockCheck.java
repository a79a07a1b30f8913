package dev.stoker.patch.fixes.composer;

import dev.stoker.patch.fixes.CodeProblem;
import dev.stoker.patch.fixes.Risk;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Flags the installed packages that do not suit a release. Only Composer can mend these. */
final class LockCheck {
    private static final String LOG = "psr/log";

    private final Requirements release;
    private final String target;
    private final boolean manual;

    LockCheck(Requirements release, String target, boolean manual) {
        this.release = release;
        this.target = target;
        this.manual = manual;
    }

    /** @param direct the packages that composer.json names */
    List<CodeProblem> problems(List<LockedPackage> packages, Set<String> direct) {
        List<CodeProblem> problems = new ArrayList<>();
        List<LockedPackage> tools = new ArrayList<>();
        for (LockedPackage locked : packages) {
            if (Requirements.FRAMEWORK.contains(locked.name())) {
                continue;
            }
            Optional<CodeProblem> problem = tooOld(locked).or(() -> conflict(locked));
            if (problem.isPresent()) {
                problems.add(problem.get());
            } else if (locked.forbids("php", release.needs("php")) && !followsFramework(locked)) {
                if (locked.forDevelopment() && !direct.contains(locked.name())) {
                    tools.add(locked);
                } else {
                    problems.add(wrongPhp(locked));
                }
            }
        }
        if (!tools.isEmpty()) {
            problems.add(wrongPhp(tools));
        }
        return problems;
    }

    private boolean followsFramework(LockedPackage locked) {
        return !manual && !release.needs(locked.name()).isEmpty();
    }

    /** A package that the framework itself loads. With Composer, all but psr/log follow the framework without harm. */
    Optional<CodeProblem> tooOld(LockedPackage locked) {
        String name = locked.name();
        String needed = release.worksWith(name);
        if (!(manual || name.equals(LOG)) || !VersionConstraint.excludes(locked.version(), needed)) {
            return Optional.empty();
        }
        // The framework sets options that Kint has had only since version 4.
        boolean fatal = name.equals(LOG)
                || (name.equals(Requirements.KINT) && VersionConstraint.excludes(locked.version(), ">=4"));
        return Optional.of(flag(
                name.equals(LOG) ? "composer-psr-log" : "composer-locked-requirement",
                locked,
                fatal ? Risk.BREAKS : Risk.CHECK,
                "CodeIgniter " + target + " needs " + name + " " + needed + ", and " + (fatal ? "fails" : "may fail")
                        + " with the installed " + locked.version() + ". "
                        + run(manual ? name : Requirements.FRAMEWORK.get(0) + " " + name) + "."));
    }

    private Optional<CodeProblem> conflict(LockedPackage locked) {
        for (String framework : Requirements.FRAMEWORK) {
            if (locked.forbids(framework, target)) {
                return Optional.of(flag(
                        "composer-locked-framework",
                        locked,
                        Risk.BREAKS,
                        locked.title() + " does not allow CodeIgniter " + target + ". " + update(locked)));
            }
        }
        return release.packages().stream()
                .filter(needed -> locked.forbids(needed.name(), needed.text()))
                .findFirst()
                .map(needed -> flag(
                        "composer-locked-conflict",
                        locked,
                        Risk.BREAKS,
                        locked.title() + " does not allow " + needed.name() + " " + needed.text()
                                + ", which CodeIgniter " + target + " needs. " + update(locked)));
    }

    private CodeProblem wrongPhp(LockedPackage locked) {
        return flag(
                "composer-locked-php",
                locked,
                locked.forDevelopment() ? Risk.CHECK : Risk.BREAKS,
                locked.title() + " does not run on " + php() + ". " + update(locked));
    }

    /** PHPUnit alone brings twenty packages, and one command updates them all. */
    private CodeProblem wrongPhp(List<LockedPackage> tools) {
        return flag(
                "composer-locked-php",
                tools.get(0),
                Risk.CHECK,
                "These parts of your development tools do not run on " + php() + ": "
                        + tools.stream().map(LockedPackage::title).collect(Collectors.joining(", "))
                        + ". Run \"composer update\".");
    }

    private String php() {
        return "PHP " + release.php().map(VersionConstraint::lowest).orElse("") + ", which CodeIgniter " + target
                + " needs";
    }

    private static String update(LockedPackage locked) {
        return run(locked.name()) + ". If that finds no suitable version, require a newer one or replace the package.";
    }

    private static String run(String packages) {
        return "Run \"composer update " + packages + " --with-all-dependencies\"";
    }

    private static CodeProblem flag(String rule, LockedPackage locked, Risk risk, String message) {
        return new CodeProblem(rule, locked.path(), locked.line(), risk, message, List.of());
    }
}
