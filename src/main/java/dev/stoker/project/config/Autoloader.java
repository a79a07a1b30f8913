package dev.stoker.project.config;

import dev.stoker.core.SafeFiles;
import dev.stoker.core.StokerException;
import dev.stoker.php.model.ClassFinder;
import dev.stoker.php.model.Names;
import dev.stoker.php.model.PhpClass;
import dev.stoker.php.model.PhpFile;
import dev.stoker.project.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the project's classes and modules where CodeIgniter and Composer would. Each file is read once. */
public final class Autoloader implements ClassFinder {
    /** A folder whose classes have this prefix, which has no backslash at either end. */
    public record Root(String namespace, Path folder) {}

    private static final Pattern CLASS_NAME = Pattern.compile("[\\w\\P{ASCII}]++(?:\\\\[\\w\\P{ASCII}]++)*+");

    private final Project project;
    private final Map<Path, Optional<PhpFile>> files = new ConcurrentHashMap<>();
    private final Map<String, PhpClass> standIns = new HashMap<>();
    private volatile Layout layout;

    Autoloader(Project project, Layout layout, List<PhpFile> standIns) {
        this.project = project;
        this.layout = layout;
        standIns.forEach(file -> file.classes().forEach(type -> this.standIns.put(type.name(), type)));
    }

    /** Autoload.php and Modules.php are themselves read through the first, built-in layout. */
    void use(Layout complete) {
        layout = complete;
    }

    /** Refuses a file with a syntax error. */
    @Override
    public Optional<PhpClass> find(String name) {
        String wanted = Names.withoutRoot(name);
        return candidates(wanted).stream()
                .flatMap(path -> file(path).stream())
                .flatMap(file -> file.requireValid().classes().stream())
                .filter(type -> type.name().equalsIgnoreCase(wanted))
                .findFirst()
                .or(() -> Optional.ofNullable(standIns.get(wanted)));
    }

    /** The files in which the class is looked for, whether or not they exist. */
    public List<Path> candidates(String className) {
        if (!CLASS_NAME.matcher(className).matches()) {
            return List.of();
        }
        Stream<Path> byPrefix = layout.all().stream()
                .filter(root -> root.namespace().isEmpty() || className.startsWith(root.namespace() + "\\"))
                .map(root -> root.folder()
                        .resolve(Names.withoutRoot(className.substring(
                                                root.namespace().length()))
                                        .replace('\\', '/')
                                + ".php"));
        return Stream.concat(Stream.ofNullable(layout.classMap().get(className)), byPrefix)
                .distinct()
                .toList();
    }

    /** Empty when there is no such file. It may have syntax errors. */
    public Optional<PhpFile> file(Path path) {
        return files.computeIfAbsent(
                path,
                key -> Files.isRegularFile(key)
                        ? SafeFiles.read(key).map(bytes -> PhpFile.parse(key, project.display(key), bytes))
                        : Optional.empty());
    }

    /** The folders that CodeIgniter searches for modules' files, in its order: the framework's own comes last. */
    public List<Root> modules() {
        return layout.modules();
    }

    /** Whether {@code Config\Modules} lets CodeIgniter discover this kind of file, such as {@code events}. */
    public boolean discovers(String alias) {
        return layout.discovers().test(alias);
    }

    /** The modules' files at this path, such as {@code Config/Events.php}, in CodeIgniter's order. */
    public List<PhpFile> search(String relativePath) {
        Set<Path> seen = new HashSet<>();
        return modules().stream()
                .map(root -> root.folder().resolve(relativePath))
                .filter(path -> Files.isRegularFile(path) && seen.add(real(path)))
                .flatMap(path -> file(path).stream())
                .toList();
    }

    private static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException failure) {
            throw StokerException.couldNot("read " + path, failure);
        }
    }
}
