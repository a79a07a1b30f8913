package dev.stoker.patch.base;

import dev.stoker.core.Progress;
import dev.stoker.patch.git.ProjectRepository;
import dev.stoker.patch.releases.FrameworkRepository;
import dev.stoker.patch.releases.Release;
import dev.stoker.patch.releases.Version;
import dev.stoker.project.Project;
import java.io.IOException;
import java.util.Optional;

/**
 * How far a project's framework files are behind.
 *
 * @param files the release that they come from
 * @param newest the newest stable release at hand
 * @param releases how many stable releases follow {@code files}
 */
public record Lag(String files, String newest, int releases) {

    /** Asks no server. Empty when the source has no stable release. */
    public static Optional<Lag> of(
            Project project, ProjectRepository repository, FrameworkRepository framework, Progress progress)
            throws IOException {
        Release newest = framework.newestStableAtHand().orElse(null);
        if (newest == null) {
            return Optional.empty();
        }
        Release files = BaseSearch.find(
                        repository, framework, project.framework().orElse(null), newest, progress)
                .release();
        int later = 0;
        for (Release release : framework.releases()) {
            if (Version.parse(release.name()).filter(Version::stable).isPresent()
                    && framework.isOlder(files, release)) {
                later++;
            }
        }
        return Optional.of(new Lag(files.name(), newest.name(), later));
    }
}
