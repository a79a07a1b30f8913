package dev.stoker.patch.checks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import dev.stoker.patch.plan.PatchFile;
import dev.stoker.patch.run.state.PatchStatus;
import dev.stoker.project.Project;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs {@code php -l}, which compiles a file without running it. */
public final class PhpLint {
    private static final int TIMEOUT_SECONDS = 30;
    private static final Pattern ERROR =
            Pattern.compile("(?m)^(?:PHP )?(?:Parse|Fatal) error:\\s*(.*) in .* on line (\\d+)");

    private final Path php;

    private PhpLint(Path php) {
        this.php = php;
    }

    /** The line is 0 when PHP named none. */
    public record Problem(String path, int line, String message) {}

    /** The outcome of checking some files. */
    public record Report(int checked, List<Problem> problems) {}

    /** Empty when PHP is not on the PATH. */
    public static Optional<PhpLint> find() {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(Objects.requireNonNullElse(System.getenv("PATH"), ""))
                .map(File::new)
                .filter(File::isAbsolute)
                .flatMap(folder -> Stream.of(new File(folder, "php"), new File(folder, "php.exe")))
                .filter(file -> file.isFile() && file.canExecute())
                .findFirst()
                .map(file -> new PhpLint(file.toPath()));
    }

    /** Checks the patch's PHP files as they are on disk, except those still in conflict. */
    public Report check(Project project, PatchStatus patch, Progress progress) {
        List<String> paths = patch.files().stream()
                .map(PatchFile::path)
                .filter(path -> (path.endsWith(".php") || path.equals("spark"))
                        && !patch.open().contains(path))
                .filter(path -> Files.isRegularFile(project.root().resolve(path)))
                .toList();
        List<Problem> problems = new ArrayList<>();
        for (int i = 0; i < paths.size(); i++) {
            progress.stopIfCancelled();
            progress.update("Checking with php -l", i, paths.size());
            try {
                check(project, paths.get(i)).ifPresent(problems::add);
            } catch (IOException failure) {
                throw StokerException.couldNot("run " + php, failure);
            }
        }
        return new Report(paths.size(), problems);
    }

    private Optional<Problem> check(Project project, String path) throws IOException {
        Path output = Files.createTempFile("stoker-lint", ".txt");
        // Without php.ini, so that no auto_prepend_file or extension runs.
        Process process = new ProcessBuilder(
                        php.toString(),
                        "-n",
                        "-d",
                        "short_open_tag=0",
                        "-l",
                        project.root().resolve(path).toString())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            if (!process.waitFor(TIMEOUT_SECONDS, TimeUnit.SECONDS)) {
                throw new IOException("it gave no answer for " + path + " in " + TIMEOUT_SECONDS + " seconds");
            }
            String said = new String(Files.readAllBytes(output), UTF_8).strip();
            Matcher error = ERROR.matcher(said);
            if (process.exitValue() == 0) {
                return Optional.empty();
            }
            return Optional.of(
                    error.find()
                            ? new Problem(path, Integer.parseInt(error.group(2)), error.group(1))
                            : new Problem(path, 0, said));
        } catch (InterruptedException cancelled) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } finally {
            process.destroy();
            Files.deleteIfExists(output);
        }
    }
}
