package dev.stoker.patch.checks;

import dev.stoker.core.Finding;
import dev.stoker.patch.git.FileContent;
import dev.stoker.patch.releases.Version;
import dev.stoker.php.syntax.PhpNode;
import dev.stoker.php.syntax.PhpSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Whether {@code spark} and {@code public/index.php} start a release the way that it has to be started. */
final class EntryScripts {
    private static final Version FIRST = new Version(4, 0, 0, "");
    private static final Version OWN_INITIALISATION = new Version(4, 2, 0, "");
    private static final Version PLAIN_CONSOLE = new Version(4, 3, 0, "");
    private static final Version OWN_ENVIRONMENT = new Version(4, 4, 0, "");
    private static final Version BOOT_CLASS = new Version(4, 5, 0, "");

    private EntryScripts() {}

    static List<Finding> findings(Map<String, FileContent> ours, Yardstick release) {
        List<Finding> findings = new ArrayList<>();
        for (String path : List.of("public/index.php", "spark")) {
            FileContent script = ours.get(path);
            Optional<Version> writtenFor = script == null ? Optional.empty() : writtenFor(path, script.text());
            Optional<Version> needed = Version.parse(release.name()).map(version -> neededBy(path, version));
            if (writtenFor.isEmpty() || needed.isEmpty()) {
                continue;
            }
            if (writtenFor.get().compareTo(needed.get()) < 0) {
                findings.add(release.finding(
                        "patch.old-entry-script",
                        path + " is too old to boot " + release.title() + ": the way to start changed in "
                                + needed.get() + ".",
                        path));
            } else if (release.installed()
                    && writtenFor.get().equals(BOOT_CLASS)
                    && !needed.get().equals(BOOT_CLASS)) {
                findings.add(new Finding(
                        Finding.Severity.ERROR,
                        "patch.new-entry-script",
                        path + " calls CodeIgniter\\Boot, which " + release.title() + " does not have.",
                        "Install CodeIgniter " + BOOT_CLASS + " or newer.",
                        path));
            }
        }
        return findings;
    }

    private static Version neededBy(String path, Version release) {
        Version stable = new Version(release.major(), release.minor(), release.patch(), "");
        return Stream.of(BOOT_CLASS, OWN_ENVIRONMENT, PLAIN_CONSOLE, OWN_INITIALISATION)
                .filter(change -> path.equals("spark") || !change.equals(PLAIN_CONSOLE))
                .filter(change -> change.compareTo(stable) <= 0)
                .findFirst()
                .orElse(FIRST);
    }

    /** Empty for a script that starts the framework in some way of its own. */
    private static Optional<Version> writtenFor(String path, String source) {
        StringBuilder withoutComments = new StringBuilder(source);
        List<PhpNode> comments = PhpSource.parse(source).root().find(node -> node.is("comment"));
        for (int i = comments.size() - 1; i >= 0; i--) {
            withoutComments.delete(comments.get(i).start(), comments.get(i).end());
        }
        String code = withoutComments.toString().replaceAll("\\s", "").replace('"', '\'');
        if (code.contains("Boot::boot")) {
            return Optional.of(BOOT_CLASS);
        }
        if (!code.contains("bootstrap.php")) {
            return Optional.empty();
        }
        if (!code.contains("->initialize(")) {
            return Optional.of(FIRST);
        }
        if (code.contains("define('ENVIRONMENT'")) {
            return Optional.of(OWN_ENVIRONMENT);
        }
        return Optional.of(path.equals("spark") && code.contains("Console()") ? PLAIN_CONSOLE : OWN_INITIALISATION);
    }
}
