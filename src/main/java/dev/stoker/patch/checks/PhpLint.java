package dev.stoker.patch.checks;

import dev.stoker.connect.php.PhpCommand;
import dev.stoker.connect.php.PhpFinder;
import dev.stoker.connect.php.PhpRunner;
import dev.stoker.core.Progress;
import dev.stoker.patch.plan.PatchFile;
import dev.stoker.patch.run.state.PatchStatus;
import dev.stoker.project.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Runs {@code php -l}, which compiles a file without running it. */
public final class PhpLint {
    private static final Duration LIMIT = Duration.ofSeconds(30);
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

    /** Empty when no PHP is found. No code of the project runs, so no consent is needed. */
    public static Optional<PhpLint> find() {
        return PhpFinder.find().stream().findFirst().map(PhpLint::new);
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
            check(project, paths.get(i), progress).ifPresent(problems::add);
        }
        return new Report(paths.size(), problems);
    }

    private Optional<Problem> check(Project project, String path, Progress progress) {
        // Without php.ini, so that no auto_prepend_file or extension runs.
        PhpRunner.Output output = new PhpRunner(PhpCommand.of(php), project.root())
                .run(
                        List.of(
                                "-n",
                                "-d",
                                "short_open_tag=0",
                                "-l",
                                project.root().resolve(path).toString()),
                        LIMIT,
                        progress);
        if (output.status() == 0) {
            return Optional.empty();
        }
        Matcher error = ERROR.matcher(output.text());
        return Optional.of(
                error.find()
                        ? new Problem(path, Integer.parseInt(error.group(2)), error.group(1))
                        : new Problem(path, 0, output.text()));
    }
}
