package dev.stoker.project;

import dev.stoker.core.SafeFiles;
import dev.stoker.core.text.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The project's folders as {@code app/Config/Paths.php} names them, or the usual ones. They are absolute, and need not
 * exist.
 *
 * @param env the folder that holds {@code .env}
 */
public record ProjectPaths(Path app, Path system, Path writable, Path env, Path publicFolder) {

    static ProjectPaths read(Path root) {
        Path config = root.resolve("app/Config");
        String source = SafeFiles.read(config.resolve("Paths.php"))
                .map(bytes -> TextFile.decode(bytes).text())
                .orElse("");
        Path usualSystem = Files.isDirectory(root.resolve("system"))
                ? root.resolve("system")
                : root.resolve("vendor/codeigniter4/framework/system");
        return new ProjectPaths(
                folder(source, config, "appDirectory", root.resolve("app")),
                folder(source, config, "systemDirectory", usualSystem),
                folder(source, config, "writableDirectory", root.resolve("writable")),
                folder(source, config, "envDirectory", root),
                root.resolve("public"));
    }

    private static Path folder(String source, Path config, String property, Path usual) {
        Matcher value = Pattern.compile(
                        "(?m)^\\s*public [^$]*\\$" + property + "\\s*=\\s*__DIR__\\s*\\.\\s*['\"]/(.*?)['\"]")
                .matcher(source);
        return value.find() ? config.resolve(value.group(1)).normalize() : usual;
    }
}
