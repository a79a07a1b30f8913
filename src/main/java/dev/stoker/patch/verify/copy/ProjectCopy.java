package dev.stoker.patch.verify.copy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stoker.core.Progress;
import dev.stoker.core.SafeFiles;
import dev.stoker.core.text.TextFile;
import dev.stoker.patch.fixes.composer.VersionConstraint;
import dev.stoker.patch.git.FileContent;
import dev.stoker.patch.git.ProjectRepository;
import dev.stoker.project.InstalledFramework;
import dev.stoker.project.Project;
import dev.stoker.project.ProjectPaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;

/**
 * A copy of the project that runs on one release and uses only its own files.
 *
 * @param system where its {@code Paths.php} expects the framework, relative to the root
 * @param swapped whether the project's own framework files were of another release, or missing
 */
public record ProjectCopy(Path root, FrameworkFiles framework, String system, boolean swapped) {
    /** Composer updates these with the framework, which has its own copy of each for installs without Composer. */
    private static final List<String> BUNDLED = List.of("psr/log", "laminas/laminas-escaper", "kint-php/kint");

    /** The project at a commit. */
    public static ProjectCopy before(
            Project project,
            ProjectRepository repository,
            String commit,
            FrameworkFiles framework,
            Path root,
            Progress progress)
            throws IOException {
        FileCopier files = new FileCopier(root, progress);
        files.copyFolder(project.root());
        files.restore(repository, commit);
        return complete(project, files, framework, framework);
    }

    /** The project as it is on disk. Files of the former release leave its {@code system/}. */
    public static ProjectCopy now(
            Project project, FrameworkFiles former, FrameworkFiles framework, Path root, Progress progress)
            throws IOException {
        FileCopier files = new FileCopier(root, progress);
        files.copyFolder(project.root());
        return complete(project, files, former, framework);
    }

    private static ProjectCopy complete(
            Project project, FileCopier files, FrameworkFiles former, FrameworkFiles framework) throws IOException {
        Project copy = Project.open(files.to());
        bringPathsInside(project, copy, files);
        String system = copy.display(copy.paths().system());
        boolean swapped = framework.release().version().isEmpty()
                || !InstalledFramework.versionIn(text(copy.paths().system().resolve("CodeIgniter.php")))
                        .equals(Optional.of(framework.version()));
        if (swapped) {
            for (String path : former.system().keySet()) {
                files.delete(system + path.substring("system".length()));
            }
            for (Map.Entry<String, FileContent> file : framework.system().entrySet()) {
                files.write(
                        system + file.getKey().substring("system".length()),
                        file.getValue().bytes());
            }
        }
        FrameworkHooks.addTo(copy.paths().system());
        for (String folder : List.of("cache", "logs", "session", "debugbar", "uploads")) {
            Files.createDirectories(copy.paths().writable().resolve(folder));
        }
        boolean composerToRun = swapped || (!former.equals(framework) && !system.startsWith("vendor/"));
        adaptVendor(files, framework, composerToRun);
        return new ProjectCopy(files.to(), framework, system, composerToRun);
    }

    /** Paths.php may name the real folder, or one beside the project. */
    private static void bringPathsInside(Project project, Project copy, FileCopier files) throws IOException {
        ProjectPaths named = copy.paths();
        ProjectPaths real = project.paths();
        record Setting(String name, Path named, Path real) {}
        Path file = copy.root().resolve("app/Config/Paths.php");
        for (Setting setting : List.of(
                new Setting("app", named.app(), real.app()),
                new Setting("system", named.system(), real.system()),
                new Setting("writable", named.writable(), real.writable()),
                new Setting("env", named.env(), real.env()))) {
            if (setting.named().startsWith(copy.root())) {
                continue;
            }
            boolean inProject = setting.real().startsWith(project.root());
            String path = inProject ? project.display(setting.real()) : "outside/" + setting.name();
            if (!inProject && setting.name().equals("env")) {
                files.write(
                        path + "/.env",
                        SafeFiles.read(setting.real().resolve(".env")).orElse(new byte[0]));
            } else if (!inProject && !setting.name().equals("writable")) {
                new FileCopier(copy.root().resolve(path), files.progress()).copyFolder(setting.real());
            }
            Files.writeString(
                    file,
                    Files.readString(file, ISO_8859_1)
                            .replaceAll(
                                    "(\\$" + setting.name() + "Directory\\s*=\\s*)[^;]+;",
                                    "$1" + Matcher.quoteReplacement("__DIR__ . '/../../" + path + "';")),
                    ISO_8859_1);
        }
        if (!copy.paths().system().startsWith(copy.root())
                || !copy.paths().writable().startsWith(copy.root())) {
            throw new IOException("app/Config/Paths.php names folders that the copy cannot replace with its own");
        }
    }

    private static void adaptVendor(FileCopier files, FrameworkFiles framework, boolean composerToRun)
            throws IOException {
        Path autoload = files.to().resolve("vendor/autoload.php");
        if (!Files.isRegularFile(autoload)) {
            return;
        }
        if (text(autoload).contains("autoload_real.php") && !Files.isDirectory(autoload.resolveSibling("composer"))) {
            // Some projects commit this one file, so a fresh clone has it without any package.
            Files.delete(autoload);
            return;
        }
        Files.move(autoload, autoload.resolveSibling("autoload_project.php"));
        files.write(
                "vendor/autoload.php", "<?php return Stoker\\Verify\\ComposerState::load(__DIR__);".getBytes(UTF_8));
        if (composerToRun) {
            Map<?, ?> required = FrameworkFiles.requirements(text(files.to().resolve("composer.json")));
            for (String name : BUNDLED) {
                if (!(required.get(name) instanceof String own
                        && VersionConstraint.excludes(own, framework.constraint(name)))) {
                    files.delete("vendor/" + name);
                }
            }
            if (!Files.exists(files.to().resolve("vendor/kint-php/kint"))) {
                // Composer's autoloader requires this file by name.
                files.write("vendor/kint-php/kint/init.php", new byte[0]);
            }
        }
    }

    /** On shared hosting, index.php is often moved up out of public/. */
    String entryScript() {
        return text(root.resolve("index.php")).contains("Paths.php") ? "index.php" : "public/index.php";
    }

    /** Empty for a file that the copy lacks. */
    public String text(String path) {
        return text(root.resolve(path));
    }

    private static String text(Path file) {
        return SafeFiles.read(file).map(bytes -> TextFile.decode(bytes).text()).orElse("");
    }
}
