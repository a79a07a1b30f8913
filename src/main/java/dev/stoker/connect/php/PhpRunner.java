package dev.stoker.connect.php;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stoker.core.Processes;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs PHP in a folder. To run a project's own code, get the runner from {@link PhpConsent#require()}. */
public record PhpRunner(PhpCommand command, Path folder) {
    private static final int MOST_BYTES = 1 << 20;
    private static final Pattern VERSION = Pattern.compile("(?m)^PHP (\\d+\\.\\d+\\.\\d+)\\S* \\(cli\\)");

    /** The text is the start of what PHP wrote to both of its streams. */
    public record Output(int status, String text) {}

    /** Such as {@code 8.2.12}. Refuses a command that does not start PHP's command-line program. */
    public String version(Progress progress) {
        Output output = run(List.of("-v"), Duration.ofMinutes(1), progress);
        Matcher version = VERSION.matcher(output.text());
        if (!version.find()) {
            throw new StokerException(
                    command + " did not answer as PHP does."
                            + output.text()
                                    .lines()
                                    .findFirst()
                                    .map(line -> " It said: " + line)
                                    .orElse(""),
                    "Check that \"" + command + " -v\" works in the project's folder. A container must be running.");
        }
        return version.group(1);
    }

    /** When the time is over or the work is cancelled, PHP and every process that it started are ended. */
    public Output run(List<String> arguments, Duration limit, Progress progress) {
        try {
            Path output = Files.createTempFile("stoker-php", ".txt");
            try {
                int status = await(start(arguments, output), limit, progress);
                try (InputStream text = Files.newInputStream(output)) {
                    return new Output(status, new String(text.readNBytes(MOST_BYTES), UTF_8).strip());
                }
            } finally {
                // Windows refuses while an ended process still holds the file, which must not hide the outcome.
                if (!output.toFile().delete()) {
                    output.toFile().deleteOnExit();
                }
            }
        } catch (IOException failure) {
            throw StokerException.couldNot("run " + command, failure);
        }
    }

    private Process start(List<String> arguments, Path output) {
        try {
            return new ProcessBuilder(Stream.concat(command.words().stream(), arguments.stream())
                            .toList())
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(output.toFile())
                    .start();
        } catch (IOException failure) {
            throw new StokerException(
                    "Stoker could not start " + command.words().get(0) + ".",
                    "Check that it is installed, or give its full path.",
                    failure);
        }
    }

    private int await(Process process, Duration limit, Progress progress) throws IOException {
        long start = System.nanoTime();
        try {
            process.getOutputStream().close();
            while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
                progress.stopIfCancelled();
                if (System.nanoTime() - start > limit.toNanos()) {
                    throw new StokerException(
                            command + " did not finish in " + limit.toSeconds() + " seconds, so Stoker ended it.",
                            "Try again when the computer is less busy.");
                }
            }
            return process.exitValue();
        } catch (InterruptedException cancelled) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } finally {
            if (process.isAlive()) {
                Processes.killTree(process);
            }
        }
    }
}
