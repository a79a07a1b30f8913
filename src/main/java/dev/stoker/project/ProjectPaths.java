package dev.stoker.project;

import dev.stoker.core.SafeFiles;
import dev.stoker.core.text.TextFile;
import dev.stoker.php.eval.Evaluator;
import dev.stoker.php.eval.Variables;
import dev.stoker.php.model.ClassFinder;
import dev.stoker.php.model.PhpFile;
import dev.stoker.php.value.PhpArray;
import dev.stoker.php.value.PhpValue;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;

/**
 * The project's folders as {@code app/Config/Paths.php} names them, or the usual ones. They are absolute, and need not
 * exist.
 *
 * @param env the folder that holds {@code .env}
 */
public record ProjectPaths(Path app, Path system, Path writable, Path env, Path publicFolder) {

    static ProjectPaths read(Path root) {
        Path file = root.resolve("app/Config/Paths.php");
        // An upgrade leaves conflict markers in this file, and the project must still open.
        PhpArray declared = SafeFiles.read(file)
                .map(bytes -> PhpFile.parse(file, "app/Config/Paths.php", withOurSideOnly(bytes)))
                .filter(parsed -> parsed.source().errors().isEmpty())
                .flatMap(parsed -> parsed.classes().stream().findFirst())
                .map(type -> new Evaluator(ClassFinder.NONE, Variables.NONE)
                        .construct(type)
                        .properties())
                .orElse(PhpArray.EMPTY);
        Path publicFolder = root.resolve("public");
        Function<String, Optional<Path>> folder =
                property -> declared.get(property).flatMap(value -> resolve(publicFolder, value));
        Path usualSystem = Files.isDirectory(root.resolve("system"))
                ? root.resolve("system")
                : root.resolve("vendor/codeigniter4/framework/system");
        return new ProjectPaths(
                folder.apply("appDirectory").orElse(root.resolve("app")),
                folder.apply("systemDirectory").orElse(usualSystem),
                folder.apply("writableDirectory").orElse(root.resolve("writable")),
                folder.apply("envDirectory").orElse(root),
                publicFolder);
    }

    /** The file or folder that PHP, running in the public folder, means by this value. Empty if it is no path. */
    public static Optional<Path> resolve(Path publicFolder, PhpValue value) {
        try {
            return value instanceof PhpValue.Text text && !text.value().isBlank()
                    ? Optional.of(publicFolder.resolve(text.value().strip()).normalize())
                    : Optional.empty();
        } catch (InvalidPathException invalid) {
            return Optional.empty();
        }
    }

    private static byte[] withOurSideOnly(byte[] bytes) {
        return TextFile.decode(bytes)
                .text()
                .replaceAll("(?ms)^<{7} [^\\n]*$|^(?:\\|{7}|={7}).*?^>{7} [^\\n]*$", "")
                .getBytes(StandardCharsets.UTF_8);
    }
}
