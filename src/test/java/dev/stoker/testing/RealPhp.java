package dev.stoker.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.stoker.core.SafeFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs the {@code php} on the path. The calling test is skipped where there is none. */
public final class RealPhp {
    private RealPhp() {}

    /** What the script prints. It must end without an error. */
    public static String run(Path folder, String script) {
        Path file = folder.resolve("script.php");
        SafeFiles.write(file, script.getBytes(StandardCharsets.UTF_8));
        return php(file.toString());
    }

    public static void lint(Path file) {
        php("-l", file.toString());
    }

    private static String php(String... arguments) {
        List<String> command = new ArrayList<>(List.of("php", "-n"));
        command.addAll(List.of(arguments));
        Process process;
        try {
            process = new ProcessBuilder(command).redirectErrorStream(true).start();
        } catch (IOException absent) {
            return abort("php is not installed");
        }
        try (InputStream output = process.getInputStream()) {
            String printed = new String(output.readAllBytes(), StandardCharsets.UTF_8);
            assertThat(process.onExit().join().exitValue()).as(printed).isZero();
            return printed;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
