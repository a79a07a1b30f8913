package dev.stoker.project;

import dev.stoker.core.SafeFiles;
import dev.stoker.core.StokerException;
import dev.stoker.core.text.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The CodeIgniter release that a project runs on.
 *
 * @param version such as {@code 4.7.2}; a branch such as {@code dev-develop} when only Composer's records are there
 * @param packageName {@code codeigniter4/framework} or {@code codeigniter4/codeigniter4}
 * @param reference the installed commit, given only when Composer installed a branch rather than a release
 * @param manual whether {@code system/} is part of the project instead of a Composer package
 * @param source the file that gave the version, relative to the project
 */
public record InstalledFramework(
        String version, String packageName, @Nullable String reference, boolean manual, String source) {
    static final List<String> PACKAGE_NAMES = List.of("codeigniter4/framework", "codeigniter4/codeigniter4");

    private static final Pattern VERSION =
            Pattern.compile("(?m)^\\s*(?:\\w+\\s+)*const\\s+(?:string\\s+)?CI_VERSION\\s*=\\s*['\"]([^'\"]+)['\"]");

    static Optional<InstalledFramework> find(Project project) {
        Path system = project.paths().system();
        Path mainClass = system.resolve("CodeIgniter.php");
        Optional<String> declared = SafeFiles.read(mainClass)
                .flatMap(bytes -> versionIn(TextFile.decode(bytes).text()));
        if (declared.isEmpty()) {
            return fromComposer(project);
        }
        Optional<InstalledFramework> listed = isInVendor(system) ? fromComposerIfReadable(project) : Optional.empty();
        return Optional.of(new InstalledFramework(
                declared.get(),
                listed.map(InstalledFramework::packageName).orElseGet(() -> packageAt(system)),
                listed.map(InstalledFramework::reference).orElse(null),
                !isInVendor(system),
                project.display(mainClass)));
    }

    /** The version that this text of {@code system/CodeIgniter.php} declares. */
    public static Optional<String> versionIn(String mainClass) {
        return Optional.of(VERSION.matcher(mainClass)).filter(Matcher::find).map(found -> found.group(1));
    }

    private static boolean isInVendor(Path system) {
        return PACKAGE_NAMES.stream().anyMatch(name -> system.endsWith(name + "/system"))
                || Files.isRegularFile(system.resolve("../../../composer/installed.json"));
    }

    private static String packageAt(Path system) {
        return PACKAGE_NAMES.stream()
                .filter(name -> system.endsWith(name + "/system"))
                .findFirst()
                .orElse(PACKAGE_NAMES.get(0));
    }

    /** The version is known already, so a damaged Composer file need not stop anyone. */
    private static Optional<InstalledFramework> fromComposerIfReadable(Project project) {
        try {
            return fromComposer(project);
        } catch (StokerException damaged) {
            return Optional.empty();
        }
    }

    private static Optional<InstalledFramework> fromComposer(Project project) {
        Packages packages = project.packages();
        return PACKAGE_NAMES.stream()
                .flatMap(name -> packages.find(name).stream())
                .findFirst()
                .map(found -> new InstalledFramework(
                        found.version(),
                        found.name(),
                        isBranch(found.version()) ? found.reference() : null,
                        false,
                        project.display(packages.source())));
    }

    private static boolean isBranch(String version) {
        return version.startsWith("dev-") || version.endsWith("-dev");
    }
}
