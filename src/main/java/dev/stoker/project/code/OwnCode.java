package dev.stoker.project.code;

import dev.stoker.core.StokerException;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells the project's own files from those of the framework, of packages and of other projects inside it. */
public final class OwnCode {
    private static final Set<String> FOREIGN_FOLDERS = Set.of("vendor", "node_modules");
    private static final List<String> FOREIGN_ROOTS = List.of("/app/Config/Paths.php", "/Database/BaseBuilder.php");
    private static final Pattern BUNDLED = Pattern.compile("(?i)(?:^|/)third_?party/|^public/");
    private static final Pattern KNOWS_FRAMEWORK =
            Pattern.compile("CodeIgniter\\\\|Config\\\\|App\\\\|\\b(?:service|config|base_url|request)\\(");

    private OwnCode() {}

    /** The paths outside the framework, packages, the writable folder and hidden folders. */
    public static List<String> among(Collection<String> paths) {
        Set<String> foreign = new HashSet<>(Set.of("writable/"));
        for (String path : paths) {
            for (String ending : FOREIGN_ROOTS) {
                if (path.endsWith(ending) && !path.equals("app" + ending)) {
                    foreign.add(path.substring(0, path.length() - ending.length() + 1));
                }
            }
        }
        return paths.stream().filter(path -> isOwn(path, foreign)).toList();
    }

    private static boolean isOwn(String path, Set<String> foreign) {
        for (int start = 0, slash = path.indexOf('/');
                slash >= 0;
                start = slash + 1, slash = path.indexOf('/', start)) {
            String folder = path.substring(start, slash);
            // Views and controllers about vendors are the project's own.
            boolean packages = FOREIGN_FOLDERS.contains(folder) && !path.matches("(?i).*/(views|controllers)/.*");
            if (packages || folder.startsWith(".") || foreign.contains(path.substring(0, slash + 1))) {
                return false;
            }
        }
        return true;
    }

    /** False for a library that was copied into the project and never mentions the framework. */
    public static boolean isWorthIndexing(String path, String text) {
        return !BUNDLED.matcher(path).find() || KNOWS_FRAMEWORK.matcher(text).find();
    }

    /** The PHP files below a folder, sorted. Packages, hidden folders and what cannot be listed are passed over. */
    public static List<Path> filesUnder(Path folder, Set<String> skipped) {
        List<Path> found = new ArrayList<>();
        try {
            Files.walkFileTree(
                    folder, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
                        @Override
                        public FileVisitResult preVisitDirectory(Path directory, BasicFileAttributes attributes) {
                            String name = String.valueOf(directory.getFileName());
                            return !directory.equals(folder)
                                            && (FOREIGN_FOLDERS.contains(name)
                                                    || skipped.contains(name)
                                                    || name.startsWith("."))
                                    ? FileVisitResult.SKIP_SUBTREE
                                    : FileVisitResult.CONTINUE;
                        }

                        @Override
                        public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                            if (file.toString().endsWith(".php")
                                    && attributes.isRegularFile()
                                    && attributes.size() <= CodeIndex.LARGEST_FILE) {
                                found.add(file);
                            }
                            return FileVisitResult.CONTINUE;
                        }

                        @Override
                        public FileVisitResult visitFileFailed(Path file, IOException failure) {
                            return FileVisitResult.CONTINUE;
                        }
                    });
        } catch (IOException failure) {
            throw StokerException.couldNot("read " + folder, failure);
        }
        Collections.sort(found);
        return found;
    }
}
