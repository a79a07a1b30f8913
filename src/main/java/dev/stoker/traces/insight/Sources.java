package dev.stoker.traces.insight;

import dev.stoker.core.SafeFiles;
import dev.stoker.core.text.TextFile;
import dev.stoker.project.ForeignPaths;
import dev.stoker.project.Project;
import dev.stoker.traces.profile.Frame;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the project's file for a function, although the trace may come from a server with other paths. */
public final class Sources {
    private static final Pattern CLASS_AND_METHOD = Pattern.compile("([\\w\\\\]+)::(\\w+)?.*");

    private final ForeignPaths paths;
    private final Optional<Project> project;

    /** The line is 0 when it is not known. */
    public record Place(Path file, int line) {}

    public Sources(Project project) {
        this.paths = new ForeignPaths(project);
        this.project = Optional.of(project);
    }

    /** For an application that is not CodeIgniter. Only functions whose file is in the trace are found. */
    public Sources(Path folder) {
        this.paths = new ForeignPaths(folder);
        this.project = Optional.empty();
    }

    /** Only ever a PHP file of the project or its framework, whatever path the trace names. */
    public Optional<Place> find(Frame frame) {
        try {
            Matcher member = CLASS_AND_METHOD.matcher(frame.plainName());
            String path = frame.file().isEmpty()
                    ? frame.name().replaceFirst("^(require|include)(_once)?::", "")
                    : frame.file();
            Stream<Path> byClass = member.matches()
                    ? project.stream().flatMap(open -> open.config().autoloader().candidates(member.group(1)).stream())
                    : Stream.empty();
            return paths.find(path)
                    .or(() ->
                            byClass.map(Path::normalize).filter(paths::isSource).findFirst())
                    .map(file -> new Place(
                            file,
                            frame.line() > 0 || !member.matches() ? frame.line() : declaration(file, member.group(2))));
        } catch (InvalidPathException noPath) {
            return Optional.empty();
        }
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
