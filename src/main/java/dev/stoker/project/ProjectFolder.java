package dev.stoker.project;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.stoker.core.SafeFiles;
import dev.stoker.core.StokerException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Decides whether a folder is a CodeIgniter 4 project, and explains why not. */
final class ProjectFolder {
    private static final List<String> SIGNS = List.of(
            "app/Config/Paths.php", "spark", "system/CodeIgniter.php", "vendor/codeigniter4/framework/composer.json");
    private static final int MAX_CHILDREN_SEARCHED = 500;

    private ProjectFolder() {}

    /** Returns the folder's real path. */
    static Path check(Path folder) {
        Path absolute = folder.toAbsolutePath().normalize();
        if (!Files.exists(absolute)) {
            throw new StokerException(absolute + " does not exist.", "Choose the folder that holds app/ and spark.");
        }
        if (!isProject(absolute)) {
            throw refusal(absolute);
        }
        try {
            return absolute.toRealPath();
        } catch (IOException failure) {
            throw StokerException.couldNot("open " + absolute, failure);
        }
    }

    private static boolean isProject(Path folder) {
        return Files.isDirectory(folder.resolve("app/Config"))
                && (SIGNS.stream().anyMatch(sign -> Files.isRegularFile(folder.resolve(sign)))
                        || namesFramework(folder.resolve("composer.json"))
                        || namesFramework(folder.resolve("composer.lock")));
    }

    private static boolean namesFramework(Path composerFile) {
        String text = SafeFiles.read(composerFile)
                .map(bytes -> new String(bytes, ISO_8859_1).replace("\\/", "/"))
                .orElse("");
        return InstalledFramework.PACKAGE_NAMES.stream().anyMatch(text::contains);
    }

    private static StokerException refusal(Path folder) {
        if (Files.isRegularFile(folder.resolve("application/config/config.php"))
                || Files.isRegularFile(folder.resolve("system/core/CodeIgniter.php"))) {
            return new StokerException(
                    folder + " is a CodeIgniter 3 project, and Stoker works with CodeIgniter 4 only.",
                    "Open a project that has app/Config/Paths.php.");
        }
        String problem = folder + " is not a CodeIgniter 4 project. Stoker looked for app/Config with Paths.php in it,"
                + " a spark file beside it, or a Composer file that names codeigniter4/framework.";
        return new StokerException(
                problem,
                projectAbove(folder)
                        .or(() -> projectBelow(folder))
                        .map(found -> "There is one in " + found + ": open that folder.")
                        .orElse("Choose the folder that holds app/ and spark."));
    }

    private static Optional<Path> projectAbove(Path folder) {
        return Stream.iterate(folder.getParent(), parent -> parent != null, Path::getParent)
                .filter(ProjectFolder::isProject)
                .findFirst();
    }

    private static Optional<Path> projectBelow(Path folder) {
        try (Stream<Path> children = Files.list(folder)) {
            return children.limit(MAX_CHILDREN_SEARCHED)
                    .sorted()
                    .filter(ProjectFolder::isProject)
                    .findFirst();
        } catch (IOException | UncheckedIOException unreadable) {
            return Optional.empty();
        }
    }
}
