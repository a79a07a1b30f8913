package dev.stoker.php.eval.builtin;

import dev.stoker.php.value.PhpArray;
import dev.stoker.php.value.PhpValue;
import java.io.File;
import java.util.Map;

/** PHP's own constants that config files use and that do not depend on its build. */
public final class BuiltInConstants {
    public static final Map<String, PhpValue> ALL = ((PhpArray) PhpValue.of(Map.ofEntries(
                    Map.entry("DIRECTORY_SEPARATOR", File.separator),
                    Map.entry("PHP_EOL", System.lineSeparator()),
                    Map.entry("PHP_INT_MAX", Long.MAX_VALUE),
                    Map.entry("PHP_INT_MIN", Long.MIN_VALUE),
                    Map.entry("PHP_INT_SIZE", Long.BYTES),
                    Map.entry("INF", Double.POSITIVE_INFINITY),
                    Map.entry("E_ERROR", 1),
                    Map.entry("E_WARNING", 2),
                    Map.entry("E_NOTICE", 8),
                    Map.entry("E_DEPRECATED", 8192),
                    Map.entry("JSON_NUMERIC_CHECK", 32),
                    Map.entry("JSON_UNESCAPED_SLASHES", 64),
                    Map.entry("JSON_PRETTY_PRINT", 128),
                    Map.entry("JSON_UNESCAPED_UNICODE", 256),
                    Map.entry("PASSWORD_BCRYPT", "2y"),
                    Map.entry("PASSWORD_DEFAULT", "2y"),
                    Map.entry("PASSWORD_ARGON2I", "argon2i"),
                    Map.entry("PASSWORD_ARGON2ID", "argon2id"))))
            .entries();

    private BuiltInConstants() {}
}
