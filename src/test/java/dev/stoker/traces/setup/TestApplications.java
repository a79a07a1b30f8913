package dev.stoker.traces.setup;

import dev.stoker.testing.TestProject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Applications to install the recorder in. */
public final class TestApplications {
    private TestApplications() {}

    /** The files that the installer edits. */
    public static TestProject codeIgniter(Path root) {
        return TestProject.in(root)
                .file(".env", "# Ours\nCI_ENVIRONMENT = development\n")
                .file("app/Common.php", "<?php\n")
                .file("app/Config/Events.php", "<?php\n\nnamespace Config;\n\n// Café\n")
                .file(
                        "app/Config/Services.php",
                        "<?php\n\nnamespace Config;\n\n/** Café */\nclass Services\n{\n    // None yet.\n}\n")
                .config("Filters", """
                            public array $aliases = [
                                'csrf' => CSRF::class,
                            ];

                            public array $globals = [
                                'before' => [
                                    'csrf' => ['except' => 'api/*'],
                                ],
                                'after' => [
                                    // 'stoker',
                                ],
                            ];
                        """);
    }

    /** Every file's bytes, one character each. */
    public static Map<Path, String> snapshot(Path root) throws IOException {
        Map<Path, String> files = new TreeMap<>();
        try (Stream<Path> all = Files.walk(root)) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                files.put(file, Files.readString(file, StandardCharsets.ISO_8859_1));
            }
        }
        return files;
    }
}
