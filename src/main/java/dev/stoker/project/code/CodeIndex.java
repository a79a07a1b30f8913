package dev.stoker.project.code;

import dev.stoker.core.Progress;
import dev.stoker.core.text.TextFile;
import dev.stoker.php.value.Ascii;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.Stream;

/**
 * What a set of PHP files declares and uses. It is immutable. Building it, and each question, takes time in line with
 * the amount of code.
 */
public final class CodeIndex {
    /** A larger file is generated data, such as a font table. */
    public static final int LARGEST_FILE = 2 << 20;

    private static final int BATCH = 64;

    private final NavigableMap<String, IndexedFile> files;
    private final Map<String, ClassDeclaration> classes = new HashMap<>();
    private final Map<String, Member> functions = new HashMap<>();

    private CodeIndex(NavigableMap<String, IndexedFile> files) {
        this.files = files;
        for (IndexedFile file : files.values()) {
            file.classes().forEach(type -> classes.merge(Ascii.lower(type.name()), type, CodeIndex::autoloaded));
            file.functions().forEach(function -> functions.putIfAbsent(Ascii.lower(function.name()), function));
        }
    }

    /** Of two classes with one name, such as a file and its backup, PHP loads the one whose file is named after it. */
    private static ClassDeclaration autoloaded(ClassDeclaration first, ClassDeclaration second) {
        String ending = second.name().substring(second.name().indexOf('\\') + 1).replace('\\', '/') + ".php";
        return !first.path().endsWith("/" + ending) && second.path().endsWith("/" + ending) ? second : first;
    }

    /**
     * Reads the tree's PHP files on all processors.
     *
     * @param wanted asked with each path and text, so that a file of no interest need not be parsed
     */
    public static CodeIndex of(SourceTree tree, BiPredicate<String, String> wanted, Progress progress) {
        List<String> paths =
                tree.paths().stream().filter(path -> path.endsWith(".php")).toList();
        NavigableMap<String, IndexedFile> files = new TreeMap<>();
        for (int done = 0; done < paths.size(); done += BATCH) {
            progress.stopIfCancelled();
            progress.update("Reading the project's code", done, paths.size());
            Map<String, byte[]> batch = new HashMap<>();
            for (String path : paths.subList(done, Math.min(paths.size(), done + BATCH))) {
                tree.bytes(path)
                        .filter(bytes -> bytes.length <= LARGEST_FILE)
                        .ifPresent(bytes -> batch.put(path, bytes));
            }
            List.copyOf(batch.entrySet()).parallelStream()
                    .map(file -> Map.entry(
                            file.getKey(), TextFile.decode(file.getValue()).text()))
                    .filter(file -> wanted.test(file.getKey(), file.getValue()))
                    .map(file -> IndexedFile.read(file.getKey(), file.getValue()))
                    .toList()
                    .forEach(file -> files.put(file.path(), file));
        }
        return new CodeIndex(files);
    }

    /** This index after some files were changed, added or removed. Only those are parsed. */
    public CodeIndex with(Map<String, String> texts, Collection<String> removed) {
        NavigableMap<String, IndexedFile> changed = new TreeMap<>(files);
        removed.forEach(changed::remove);
        List.copyOf(texts.entrySet()).parallelStream()
                .filter(file -> file.getKey().endsWith(".php"))
                .map(file -> IndexedFile.read(file.getKey(), file.getValue()))
                .toList()
                .forEach(file -> changed.put(file.path(), file));
        return new CodeIndex(changed);
    }

    /** In the order of their paths. */
    public Collection<IndexedFile> files() {
        return Collections.unmodifiableCollection(files.values());
    }

    public Optional<IndexedFile> file(String path) {
        return Optional.ofNullable(files.get(path));
    }

    public Optional<ClassDeclaration> findClass(String name) {
        return Optional.ofNullable(classes.get(Ascii.lower(name)));
    }

    public Optional<Member> findFunction(String name) {
        return Optional.ofNullable(functions.get(Ascii.lower(name)));
    }

    public Stream<ClassDeclaration> classes() {
        return files.values().stream().flatMap(file -> file.classes().stream());
    }

    /** Whatever their receivers are. */
    public List<Use> uses(Kind kind, String name) {
        String key = kind.key(name);
        List<Use> found = new ArrayList<>();
        files.values().forEach(file -> found.addAll(file.uses().getOrDefault(key, List.of())));
        return found;
    }

    public Stream<RouteDefinition> routes() {
        return files.values().stream().flatMap(file -> file.routes().stream());
    }
}
