package dev.stoker.patch.run.state;

import dev.stoker.core.StoredFile;
import dev.stoker.patch.git.FileContent;
import dev.stoker.patch.git.ProjectRepository;
import dev.stoker.patch.releases.FrameworkRepository;
import dev.stoker.patch.releases.Release;
import dev.stoker.patch.releases.Version;
import dev.stoker.project.InstalledFramework;
import dev.stoker.project.Project;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the release that the application ran on before an upgrade, which is often newer than its files. */
public final class RunningRelease {
    /** From this release on, an entry script that loads bootstrap.php cannot start the framework. */
    private static final Version WITHOUT_BOOTSTRAP = new Version(4, 6, 0, "");

    private RunningRelease() {}

    /** The release that was installed when an upgrade of this commit first began. */
    public record Installed(String start, String version) {}

    /** Composer may replace the framework while the upgrade is in progress, so the installed one is written down. */
    public static void note(Project project, ProjectRepository repository, String start) {
        if (noted(repository, start).isEmpty()) {
            project.framework()
                    .ifPresent(installed -> file(repository).write(new Installed(start, installed.version())));
        }
    }

    private static Optional<String> noted(ProjectRepository repository, String start) {
        return file(repository)
                .read()
                .filter(stored -> stored.start().equals(start))
                .map(Installed::version);
    }

    private static StoredFile<Installed> file(ProjectRepository repository) {
        return new StoredFile<>(repository.gitFile("stoker/installed.json"), Installed.class, 1);
    }

    /**
     * Empty if the framework source has neither the installed release nor the files' own.
     *
     * @param start the project's last commit before the upgrade
     * @param from the release that its files come from
     */
    public static Optional<Release> find(
            Project project, ProjectRepository repository, String start, String from, FrameworkRepository framework)
            throws IOException {
        String committed =
                text(repository, start, project.display(project.paths().system().resolve("CodeIgniter.php")));
        Optional<String> installed = Optional.ofNullable(committed)
                .flatMap(InstalledFramework::versionIn)
                .or(() -> noted(repository, start))
                .or(() -> project.framework().map(InstalledFramework::version));
        String entryScript = text(repository, start, "public/index.php");
        boolean neverStarted = entryScript != null
                && entryScript.contains("bootstrap.php")
                && installed
                        .flatMap(Version::parse)
                        .filter(version -> version.compareTo(WITHOUT_BOOTSTRAP) >= 0)
                        .isPresent();
        Optional<Release> running =
                installed.isEmpty() || neverStarted ? Optional.empty() : framework.find(installed.get());
        return running.isPresent() ? running : framework.find(from);
    }

    private static @Nullable String text(ProjectRepository repository, String commit, String path) throws IOException {
        FileContent file = path.startsWith("/") || path.contains(":")
                ? null
                : repository.read(repository.files(commit, List.of(path)).get(path));
        return file == null ? null : file.text();
    }
}
