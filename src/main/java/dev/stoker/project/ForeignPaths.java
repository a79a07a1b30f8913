package dev.stoker.project;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds a project's PHP files by the paths that they have on a server, in a trace or an error message. */
public final class ForeignPaths {
    private static final Pattern PHP_FILE = Pattern.compile(".*\\.(php|module|inc|theme|install|profile|engine)|spark");

    private final Path root;
    private final Map<String, Path> namedFolders;

    /** CodeIgniter shortens paths with its constants, such as {@code APPPATH}. */
    public ForeignPaths(Project project) {
        ProjectPaths paths = project.paths();
        root = project.root();
        namedFolders = Map.of(
                "APPPATH",
                paths.app(),
                "SYSTEMPATH",
                paths.system(),
                "FCPATH",
                paths.publicFolder(),
                "VENDORPATH",
                root.resolve("vendor"));
    }

    /** For an application that is not CodeIgniter. */
    public ForeignPaths(Path folder) {
        root = folder.toAbsolutePath().normalize();
        namedFolders = Map.of();
    }

    /** The file with the longest end of that path. Only ever a PHP file of the project or its framework. */
    public Optional<Path> find(String path) {
        List<String> parts = List.of(path.split("[/\\\\]+", -1));
        Path base = namedFolders.get(parts.get(0));
        try {
            return IntStream.range(0, parts.size())
                    .filter(from ->
                            !parts.get(from).isEmpty() && !parts.get(from).endsWith(":"))
                    .mapToObj(from -> (from == 1 && base != null ? base : root)
                            .resolve(String.join("/", parts.subList(from, parts.size())))
                            .normalize())
                    .filter(this::isSource)
                    .findFirst();
        } catch (InvalidPathException noPath) {
            return Optional.empty();
        }
    }

    /** Whether this absolute, normalized path is one that {@link #find} could give. */
    public boolean isSource(Path file) {
        return PHP_FILE.matcher(String.valueOf(file.getFileName())).matches()
                && (file.startsWith(root) || namedFolders.values().stream().anyMatch(file::startsWith))
                && Files.isRegularFile(file);
    }
}
