package dev.stoker.patch.checks;

import dev.stoker.core.Finding;
import dev.stoker.patch.base.ConfigClass;
import dev.stoker.patch.git.FileContent;
import dev.stoker.patch.plan.NeededFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** The files and config properties that a release has and the project lacks. */
final class MissingParts {
    private MissingParts() {}

    static List<Finding> findings(Map<String, FileContent> ours, Yardstick release) {
        List<Finding> findings = new ArrayList<>();
        new TreeMap<>(release.skeleton()).forEach((path, theirs) -> {
            FileContent our = ours.get(path);
            if (our == null) {
                NeededFiles.consequence(path)
                        .map(loss -> missingFile(path, loss, release))
                        .ifPresent(findings::add);
            } else if (ConfigClass.isConfigFile(path) && !our.saysTheSameAs(theirs)) {
                findings.addAll(missingProperties(path, our, theirs, release));
            }
        });
        return findings;
    }

    /** Most config files are loaded only when their feature is used, so the application may well run without one. */
    private static Finding missingFile(String path, String loss, Yardstick release) {
        String name = path.substring(path.lastIndexOf('/') + 1).replace(".php", "");
        boolean loaded = path.equals("app/Config/Boot/production.php")
                || (path.equals("app/Config/" + name + ".php")
                        && release.system().usesConfigClass(name));
        return new Finding(
                loaded ? Finding.Severity.WARNING : Finding.Severity.NOTE,
                "patch.missing-file",
                path + " is missing, which " + release.title() + " looks for: without it " + loss + ".",
                release.cure() + " That adds new files; one that you deleted has to be copied back.",
                path);
    }

    private static List<Finding> missingProperties(
            String path, FileContent our, FileContent theirs, Yardstick release) {
        Optional<ConfigClass> mine = ConfigClass.in(our.text());
        Optional<Set<String>> inherited =
                mine.flatMap(config -> release.system().inheritedFrom(config.parent()));
        Optional<ConfigClass> stock = ConfigClass.in(theirs.text());
        if (mine.isEmpty() || inherited.isEmpty() || stock.isEmpty()) {
            return List.of();
        }
        List<String> needed = new ArrayList<>();
        List<String> optional = new ArrayList<>();
        for (String name : stock.get().properties().keySet()) {
            if (!mine.get().properties().containsKey(name) && !inherited.get().contains(name)) {
                (release.system().reliesOn(name) ? needed : optional).add("$" + name);
            }
        }
        List<Finding> findings = new ArrayList<>();
        if (!needed.isEmpty()) {
            findings.add(release.finding(
                    "patch.missing-property",
                    path + " lacks " + String.join(", ", needed) + ", which " + release.title() + " reads.",
                    path));
        }
        if (!optional.isEmpty()) {
            findings.add(release.note(
                    "patch.missing-optional-property",
                    path + " lacks " + String.join(", ", optional) + ", which " + release.title() + " offers.",
                    path));
        }
        return findings;
    }
}
