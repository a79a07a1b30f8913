package dev.stoker.project.code;

import static java.util.Objects.requireNonNull;

import dev.stoker.core.SafeFiles;
import dev.stoker.core.text.TextFile;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;

/** Files by path, wherever they lie: on disk, in a commit or in memory. Paths are relative and have forward slashes. */
public final class SourceTree {
    private final NavigableSet<String> paths;
    private final Function<String, byte[]> reader;

    /** The reader is asked only for the given paths, and each time that a file is wanted. */
    public SourceTree(Iterable<String> paths, Function<String, byte[]> reader) {
        NavigableSet<String> sorted = new TreeSet<>();
        paths.forEach(sorted::add);
        this.paths = Collections.unmodifiableNavigableSet(sorted);
        this.reader = reader;
    }

    public static SourceTree of(Map<String, byte[]> files) {
        return new SourceTree(files.keySet(), files::get);
    }

    /** Files on disk, each under the name that the function gives it. A file that has gone since reads as empty. */
    public static SourceTree onDisk(Collection<Path> files, Function<Path, String> nameOf) {
        Map<String, Path> named = new HashMap<>();
        files.forEach(file -> named.put(nameOf.apply(file), file));
        return new SourceTree(
                named.keySet(),
                name -> SafeFiles.read(requireNonNull(named.get(name))).orElse(new byte[0]));
    }

    public NavigableSet<String> paths() {
        return paths;
    }

    public Optional<byte[]> bytes(String path) {
        return paths.contains(path) ? Optional.of(reader.apply(path)) : Optional.empty();
    }

    /** With LF line ends. */
    public Optional<String> text(String path) {
        return bytes(path).map(bytes -> TextFile.decode(bytes).text());
    }

    /** This tree with some files added or replaced. */
    public SourceTree with(Map<String, byte[]> changed) {
        NavigableSet<String> all = new TreeSet<>(paths);
        all.addAll(changed.keySet());
        return new SourceTree(all, path -> changed.containsKey(path) ? changed.get(path) : reader.apply(path));
    }
}
