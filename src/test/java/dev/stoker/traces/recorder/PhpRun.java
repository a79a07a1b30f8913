package dev.stoker.traces.recorder;

import static org.junit.jupiter.api.Assumptions.abort;

import dev.stoker.traces.model.Trace;
import dev.stoker.traces.read.TraceReader;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** One run of the {@code php} on the path, without its ini files. The calling test is skipped where there is none. */
record PhpRun(int status, String out, String log) {
    static PhpRun of(Path folder, Map<String, String> variables, String... arguments) throws IOException {
        Path log = Files.writeString(folder.resolve("php.log"), "");
        List<String> command =
                new ArrayList<>(List.of("php", "-n", "-d", "error_reporting=-1", "-d", "error_log=" + log));
        command.addAll(List.of(arguments));
        ProcessBuilder php =
                new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        php.environment().keySet().removeIf(name -> name.startsWith("STOKER_"));
        php.environment().putAll(variables);
        Process process;
        try {
            process = php.start();
        } catch (IOException absent) {
            return abort("php is not installed");
        }
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return new PhpRun(process.onExit().join().exitValue(), out, Files.readString(log));
    }

    /** In the order that they were written. */
    static List<Trace> traces(Path folder) {
        return Stream.of(Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0]))
                .filter(file -> file.getName().startsWith("stoker_"))
                .sorted()
                .map(file -> TraceReader.whole().read(file.toPath()).get(0))
                .toList();
    }
}
