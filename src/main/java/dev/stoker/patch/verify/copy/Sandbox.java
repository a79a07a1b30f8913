package dev.stoker.patch.verify.copy;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stoker.connect.php.PhpRunner;
import dev.stoker.core.Json;
import dev.stoker.core.Progress;
import dev.stoker.core.Resources;
import dev.stoker.core.StokerException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.jgit.util.FileUtils;

/** The temporary folder that holds both copies and the PHP scripts that observe them. Closing deletes it. */
public final class Sandbox implements AutoCloseable {
    private static final Duration LIMIT = Duration.ofMinutes(10);
    private static final List<String> SCRIPTS = List.of(
            "driver.php",
            "entry.php",
            "Job.php",
            "RestrictedPhp.php",
            "Server.php",
            "Recorder.php",
            "Isolation.php",
            "StandInDatabase.php",
            "ClassProbe.php",
            "ComposerState.php");

    private final PhpRunner php;
    private final Path folder;
    private final Thread onExit = new Thread(this::delete, "stoker-verify-cleanup");
    private int runs;

    /** A PHP in a container sees only the project, so for one the folder lies there, hidden from git. */
    public Sandbox(PhpRunner php) throws IOException {
        this.php = php;
        folder = (php.command().isLocal()
                        ? Files.createTempDirectory("stoker-verify-")
                        : Files.createTempDirectory(php.folder(), ".stoker-verify-"))
                .toRealPath();
        Runtime.getRuntime().addShutdownHook(onExit);
        Files.writeString(folder.resolve(".gitignore"), "*\n");
        Files.writeString(folder.resolve(".htaccess"), "Require all denied\n");
        for (String script : SCRIPTS) {
            Files.writeString(folder.resolve(script), Resources.text(Sandbox.class, script));
        }
    }

    /** Where the copy from before the upgrade, or from after it, must lie. */
    public Path side(boolean old) {
        return folder.resolve(old ? "old" : "new");
    }

    /**
     * Each run begins with no cookies, cache, sessions or rows from an earlier one.
     *
     * @param full false to leave out the routes, and the classes that are no config
     * @param addresses each with its {@code method}, {@code path} and {@code form}
     */
    public Observation observe(ProjectCopy copy, boolean full, List<?> addresses, Progress progress)
            throws IOException {
        Path run = Files.createDirectory(folder.resolve("run" + ++runs));
        Files.writeString(
                run.resolve("job.json"),
                Json.write(Map.of(
                        "old", copy.root().equals(side(true)),
                        "entry", copy.entryScript(),
                        "swapped", copy.swapped(),
                        "extensions", copy.framework().extensions(),
                        "full", full,
                        "addresses", addresses)));
        Path driver = folder.resolve("driver.php");
        boolean local = php.command().isLocal();
        if (!local) {
            openToEveryUser(runs == 1 ? folder : run);
        }
        PhpRunner.Output output = php.run(
                List.of(
                        "-d",
                        "disable_functions=",
                        "-d",
                        "auto_prepend_file=",
                        "-d",
                        "display_errors=1",
                        local
                                ? driver.toString()
                                : php.folder().relativize(driver).toString().replace(File.separatorChar, '/'),
                        "run" + runs),
                LIMIT,
                progress);
        Path result = run.resolve("observation.json");
        if (!Files.exists(result)) {
            throw new StokerException(
                    php.command() + " could not run Stoker's checks: "
                            + output.text().lines().findFirst().orElse("it gave no reason."),
                    local
                            ? "Try another PHP."
                            : "The command must start in the project's folder, and share that folder with this computer.");
        }
        return Json.read(Observation.class, new String(Files.readAllBytes(result), UTF_8), "PHP's answer");
    }

    /** A container's PHP often runs as another user, who must be able to write the copy's logs and sessions. */
    private static void openToEveryUser(Path top) throws IOException {
        if (top.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            try (Stream<Path> folders = Files.walk(top).filter(Files::isDirectory)) {
                for (Path each : folders.toList()) {
                    Files.setPosixFilePermissions(each, PosixFilePermissions.fromString("rwxrwxrwx"));
                }
            }
        }
    }

    @Override
    public void close() {
        delete();
        try {
            Runtime.getRuntime().removeShutdownHook(onExit);
        } catch (IllegalStateException exiting) {
            // The hook finds nothing left to delete.
        }
    }

    private void delete() {
        try {
            FileUtils.delete(folder.toFile(), FileUtils.RECURSIVE | FileUtils.RETRY | FileUtils.IGNORE_ERRORS);
        } catch (IOException failure) {
            throw StokerException.couldNot("delete " + folder, failure);
        }
    }
}
