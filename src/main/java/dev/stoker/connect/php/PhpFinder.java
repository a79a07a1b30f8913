package dev.stoker.connect.php;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Looks for PHP on this computer. It runs nothing. */
public final class PhpFinder {
    /** Below the system's drive: XAMPP, Laragon, WAMP, MAMP and Homebrew. A name may end in a star. */
    private static final List<String> SYSTEM_FOLDERS = List.of(
            "xampp*/php",
            "laragon/bin/php/*",
            "wamp*/bin/php/*",
            "MAMP/bin/php/*",
            "Applications/XAMPP/xamppfiles/bin",
            "Applications/MAMP/bin/php/*/bin",
            "opt/lampp/bin",
            "opt/homebrew/bin",
            "opt/homebrew/opt/php*/bin",
            "usr/local/bin",
            "usr/local/opt/php*/bin",
            "home/linuxbrew/.linuxbrew/bin");
    /** Below the user's folder: Herd. */
    private static final List<String> USER_FOLDERS =
            List.of(".config/herd/bin/php*", ".config/herd-lite/bin", "Library/Application Support/Herd/bin");

    private PhpFinder() {}

    /** Those on the PATH come first. */
    public static List<Path> find() {
        return find(
                Objects.requireNonNullElse(System.getenv("PATH"), ""),
                new File(Objects.requireNonNullElse(System.getenv("SystemDrive"), "") + File.separator),
                new File(System.getProperty("user.home")));
    }

    static List<Path> find(String searchPath, File drive, File userHome) {
        Map<Path, Path> byTarget = new LinkedHashMap<>();
        Stream.of(
                        Pattern.compile(File.pathSeparator)
                                .splitAsStream(searchPath)
                                .map(File::new)
                                .filter(File::isAbsolute),
                        SYSTEM_FOLDERS.stream().flatMap(pattern -> matching(drive, pattern)),
                        USER_FOLDERS.stream().flatMap(pattern -> matching(userHome, pattern)))
                .flatMap(folders -> folders)
                .flatMap(folder -> Stream.of(new File(folder, "php"), new File(folder, "php.exe")))
                .filter(file -> file.isFile() && file.canExecute())
                .forEach(file -> byTarget.putIfAbsent(target(file.toPath()), file.toPath()));
        return List.copyOf(byTarget.values());
    }

    /** In reverse order of name, which puts the newest version first. */
    private static Stream<File> matching(File base, String pattern) {
        Stream<File> found = Stream.of(base);
        for (String name : pattern.split("/", -1)) {
            found = found.flatMap(folder -> name.endsWith("*")
                    ? Arrays.stream(Objects.requireNonNullElse(folder.listFiles(), new File[0]))
                            .filter(child -> child.getName().startsWith(name.replace("*", "")))
                            .sorted(Comparator.reverseOrder())
                    : Stream.of(new File(folder, name)));
        }
        return found;
    }

    private static Path target(Path program) {
        try {
            return program.toRealPath();
        } catch (IOException unreadable) {
            return program;
        }
    }
}
