package dev.stoker.patch.fixes.composer;

import java.util.ArrayList;
import java.util.List;

/**
 * One package in composer.lock or in Composer's list of what is in vendor/.
 *
 * @param path the file that lists it
 */
record LockedPackage(String path, JsonNode entry, boolean forDevelopment) {

    static List<LockedPackage> in(String path, JsonNode file) {
        List<String> development = file.childrenAt("dev-package-names").stream()
                .map(JsonNode::text)
                .toList();
        List<LockedPackage> packages = new ArrayList<>();
        // Composer 1 lists the installed packages at the top level.
        for (JsonNode entry : file.at("packages").orElse(file).children()) {
            packages.add(new LockedPackage(path, entry, development.contains(entry.textAt("name"))));
        }
        file.childrenAt("packages-dev").forEach(entry -> packages.add(new LockedPackage(path, entry, true)));
        packages.removeIf(found -> found.name().isEmpty());
        return packages;
    }

    String name() {
        return entry.textAt("name");
    }

    String version() {
        return entry.textAt("version");
    }

    String title() {
        return name() + " " + version();
    }

    int line() {
        return entry.at("name").orElse(entry).line();
    }

    String needs(String other) {
        return entry.textAt("require", other);
    }

    /** Whether it can be installed with no version of the other package that the constraint allows. */
    boolean forbids(String other, String constraint) {
        return VersionConstraint.excludes(needs(other), constraint)
                || VersionConstraint.parse(entry.textAt("conflict", other))
                        .flatMap(refused -> VersionConstraint.parse(constraint).map(refused::covers))
                        .orElse(false);
    }
}
