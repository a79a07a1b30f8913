package dev.stoker.events.read;

import dev.stoker.core.Progress;
import dev.stoker.core.SafeFiles;
import dev.stoker.events.model.Edition;
import dev.stoker.php.model.PhpFile;
import dev.stoker.php.value.Ascii;
import dev.stoker.project.InstalledPackage;
import dev.stoker.project.code.OwnCode;
import dev.stoker.project.config.Autoloader.Root;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds the PHP files that may have to do with events, without parsing the others. */
final class SourceFiles {

    private static final Set<String> SKIPPED = Set.of("tests", "Tests", "Test", "writable");
    private static final Pattern CALL = Pattern.compile(
            "(?i)::\\s*(?:on|trigger|listen|subscribe|dispatch|remove(?:all)?listeners?)\\s*\\(|(?<![\\w>$])(?:event|listen)\\s*\\(");

    private SourceFiles() {}

    /** In the application, its modules, the framework, and the packages that are made for CodeIgniter. */
    static List<PhpFile> withCalls(ProjectCode code, Progress progress) {
        List<Path> packages = code.project().packages().all().stream()
                .filter(installed -> !installed.name().equals(Edition.PACKAGE) && isForCodeIgniter(installed))
                .map(InstalledPackage::folder)
                .toList();
        Path system = code.project().paths().system();
        List<Path> paths = code.autoloader().modules().stream()
                .filter(root -> !root.namespace().matches("Tests(\\\\.*)?"))
                .map(Root::folder)
                .filter(folder -> code.isOwn(folder)
                        || folder.equals(system)
                        || packages.stream().anyMatch(folder::startsWith))
                .flatMap(folder -> under(folder).stream())
                .distinct()
                .toList();
        List<PhpFile> files = new ArrayList<>();
        for (int i = 0; i < paths.size(); i++) {
            progress.stopIfCancelled();
            progress.update("Reading the project's code", i, paths.size());
            String text = text(paths.get(i));
            if ((text.contains("vent") || text.contains("listen"))
                    && CALL.matcher(text).find()) {
                code.autoloader().file(paths.get(i)).ifPresent(files::add);
            }
        }
        return files;
    }

    static List<Path> under(Path folder) {
        return OwnCode.filesUnder(folder, SKIPPED);
    }

    private static boolean isForCodeIgniter(InstalledPackage installed) {
        return installed.namespaces().values().stream()
                        .flatMap(List::stream)
                        .anyMatch(folder -> Files.isDirectory(folder.resolve("Config")))
                || Ascii.lower(installed.name() + text(installed.folder().resolve("composer.json")))
                        .contains("codeigniter");
    }

    private static String text(Path file) {
        return SafeFiles.read(file)
                .map(bytes -> new String(bytes, StandardCharsets.ISO_8859_1))
                .orElse("");
    }
}
