package dev.stoker.traces.insight;

import dev.stoker.core.SafeFiles;
import dev.stoker.core.text.TextFile;
import dev.stoker.project.Project;
import dev.stoker.project.ProjectPaths;
import dev.stoker.traces.profile.Frame;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the project's file for a function, although the trace may come from a server with other paths. */
public final class Sources {
    private static final Pattern CLASS_AND_METHOD = Pattern.compile("([\\w\\\\]+)::(\\w+)?.*");

    private static final Pattern PHP_FILE = Pattern.compile(".*\\.(php|module|inc|theme|install|profile|engine)|spark");

    private final Path folder;
    private final Optional<Project> project;

    /** The line is 0 when it is not known. */
    public record Place(Path file, int line) {}

    public Sources(Project project) {
        this.folder = project.root();
        this.project = Optional.of(project);
    }

    /** For an application that is not CodeIgniter. Only functions whose file is in the trace are found. */
    public Sources(Path folder) {
        this.folder = folder.toAbsolutePath().normalize();
        this.project = Optional.empty();
    }

    /** Only ever a PHP file of the project or its framework, whatever path the trace names. */
    public Optional<Place> find(Frame frame) {
        try {
            Map<String, Path> folders = project.map(Sources::namedFolders).orElse(Map.of());
            Matcher member = CLASS_AND_METHOD.matcher(frame.plainName());
            String path = frame.file().isEmpty()
                    ? frame.name().replaceFirst("^(require|include)(_once)?::", "")
                    : frame.file();
            Stream<Path> byClass = member.matches()
                    ? project.stream().flatMap(open -> open.config().autoloader().candidates(member.group(1)).stream())
                    : Stream.empty();
            return Stream.concat(byPath(path, folders), byClass)
                    .map(Path::normalize)
                    .filter(file ->
                            PHP_FILE.matcher(String.valueOf(file.getFileName())).matches())
                    .filter(file ->
                            file.startsWith(folder) || folders.values().stream().anyMatch(file::startsWith))
                    .filter(Files::isRegularFile)
                    .findFirst()
                    .map(file -> new Place(
                            file,
                            frame.line() > 0 || !member.matches() ? frame.line() : declaration(file, member.group(2))));
        } catch (InvalidPathException noPath) {
            return Optional.empty();
        }
    }

    /** The toolbar shortens paths with these constants. */
    private static Map<String, Path> namedFolders(Project project) {
        ProjectPaths paths = project.paths();
        return Map.ofEntries(
                Map.entry("APPPATH", paths.app()),
                Map.entry("SYSTEMPATH", paths.system()),
                Map.entry("FCPATH", paths.publicFolder()),
                Map.entry("VENDORPATH", project.root().resolve("vendor")));
    }

    /** The longest end of the path first. */
    private Stream<Path> byPath(String path, Map<String, Path> folders) {
        List<String> parts = List.of(path.split("[/\\\\]+", -1));
        Path base = folders.get(parts.get(0));
        return IntStream.range(0, parts.size())
                .filter(from -> !parts.get(from).isEmpty() && !parts.get(from).endsWith(":"))
                .mapToObj(from -> (from == 1 && base != null ? base : folder)
                        .resolve(String.join("/", parts.subList(from, parts.size()))));
    }

    private static int declaration(Path file, @Nullable String method) {
        String text =
                SafeFiles.read(file).map(bytes -> TextFile.decode(bytes).text()).orElse("");
        Matcher declared =
                Pattern.compile("(?i)\\bfunction\\s+&?" + method + "\\s*\\(").matcher(text);
        return method != null && declared.find()
                ? (int) text.substring(0, declared.end()).lines().count()
                : 0;
    }
}
