package dev.stoker.patch.verify.copy;

import dev.stoker.core.Progress;
import dev.stoker.patch.git.ProjectRepository;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectLoader;
import org.eclipse.jgit.treewalk.TreeWalk;
import org.eclipse.jgit.util.FileUtils;

/** Fills a folder with a project's files. It makes no link, so nothing written to the copy can reach the original. */
record FileCopier(Path to, Progress progress) {
    private static final long LARGEST = 2 << 20;
    private static final Pattern LEFT_OUT = Pattern.compile("\\.git|node_modules|\\.stoker-verify-.*|\\.ddev|\\.idea");
    private static final Pattern DATABASE = Pattern.compile("(?i).*\\.(db|sqlite)3?(-wal)?");
    private static final Pattern RUNTIME_FILE = Pattern.compile("writable/(cache|logs|session|debugbar)/.*");

    /** Follows links, except to a folder of uploads or other public files, which stays empty. */
    void copyFolder(Path from) throws IOException {
        Files.walkFileTree(from, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) throws IOException {
                String path = relative(folder);
                if (!path.isEmpty()
                        && LEFT_OUT.matcher(String.valueOf(folder.getFileName()))
                                .matches()) {
                    return FileVisitResult.SKIP_SUBTREE;
                }
                Files.createDirectories(to.resolve(path));
                return Files.isSymbolicLink(folder) && path.matches("(public|writable)/.*")
                        ? FileVisitResult.SKIP_SUBTREE
                        : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) throws IOException {
                String path = relative(file);
                if (!attributes.isRegularFile() || !Files.isReadable(file) || isLeftOut(path)) {
                    return FileVisitResult.CONTINUE;
                }
                if (isDatabase(path)) {
                    Files.copy(file, to.resolve(path));
                } else {
                    write(path, isNeeded(path, attributes.size()) ? Files.readAllBytes(file) : new byte[0]);
                }
                return FileVisitResult.CONTINUE;
            }

            /** A loop of links, or a folder of another user, such as a database container's. */
            @Override
            public FileVisitResult visitFileFailed(Path file, IOException failure) {
                return FileVisitResult.CONTINUE;
            }

            private String relative(Path file) {
                return from.relativize(file).toString().replace('\\', '/');
            }
        });
    }

    /** Puts the tracked files back to a commit. What git ignores, such as .env and vendor/, stays. */
    void restore(ProjectRepository repository, String commit) throws IOException {
        Set<String> uncommitted = repository.workTree().uncommitted(repository.gitPaths(List.of("app", "public")));
        for (String gitPath : uncommitted) {
            if (gitPath.startsWith(repository.folder()) && !isDatabase(gitPath)) {
                delete(gitPath.substring(repository.folder().length()));
            }
        }
        try (TreeWalk walk = new TreeWalk(repository.reader())) {
            walk.addTree(repository.commits().read(commit).getTree());
            walk.addTree(repository.commits().read(repository.refs().head()).getTree());
            walk.setRecursive(true);
            while (walk.next()) {
                String gitPath = walk.getPathString();
                if (!gitPath.startsWith(repository.folder())
                        || (walk.idEqual(0, 1) && !uncommitted.contains(gitPath))) {
                    continue;
                }
                String path = gitPath.substring(repository.folder().length());
                if (walk.getRawMode(0) == 0) {
                    delete(path);
                } else if ((walk.getRawMode(0) & FileMode.TYPE_MASK) == FileMode.TYPE_FILE
                        && !isLeftOut(path)
                        && !isDatabase(path)) {
                    ObjectLoader content = repository.reader().open(walk.getObjectId(0));
                    write(path, isNeeded(path, content.getSize()) ? content.getBytes(Integer.MAX_VALUE) : new byte[0]);
                }
            }
        }
    }

    void write(String path, byte[] content) throws IOException {
        progress.stopIfCancelled();
        Path file = inside(path);
        if (!Files.isDirectory(file.resolveSibling(""))) {
            Files.createDirectories(file.resolveSibling(""));
        }
        Files.write(file, path.endsWith(".php") ? ClientClasses.replacedIn(content) : content);
    }

    /** A file, or a folder with all that it holds. */
    void delete(String path) throws IOException {
        FileUtils.delete(inside(path).toFile(), FileUtils.RECURSIVE | FileUtils.SKIP_MISSING);
    }

    private Path inside(String path) throws IOException {
        Path file = to.resolve(path).normalize();
        if (!file.startsWith(to)) {
            throw new IOException(path + " lies outside the project");
        }
        return file;
    }

    /** An SQLite file is data, which both sides must have as it is now. */
    private static boolean isDatabase(String path) {
        return DATABASE.matcher(path).matches();
    }

    private static boolean isLeftOut(String path) {
        return RUNTIME_FILE.matcher(path).matches() || path.contains("node_modules/");
    }

    /** Any other file is there, but empty. */
    private static boolean isNeeded(String path, long size) {
        return path.endsWith(".php") || (size <= LARGEST && !path.matches("(public|writable)/uploads?/.*"));
    }
}
