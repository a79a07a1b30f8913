package dev.stoker.patch.base;

import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import dev.stoker.patch.git.FileContent;
import dev.stoker.patch.git.GitFile;
import dev.stoker.patch.git.ProjectRepository;
import dev.stoker.patch.releases.FrameworkRepository;
import dev.stoker.patch.releases.Release;
import dev.stoker.patch.releases.Version;
import dev.stoker.project.InstalledFramework;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.treewalk.filter.AndTreeFilter;
import org.eclipse.jgit.treewalk.filter.PathFilter;
import org.eclipse.jgit.treewalk.filter.TreeFilter;
import org.jspecify.annotations.Nullable;

/** Gathers what {@link BaseDetector} needs from the two repositories. */
public final class BaseSearch {
    private BaseSearch() {}

    public static Base find(
            ProjectRepository repository,
            FrameworkRepository framework,
            @Nullable InstalledFramework installed,
            Release target,
            Progress progress)
            throws IOException {
        Optional<Release> running = installed == null ? Optional.empty() : releaseOf(installed, framework);
        Optional<String> recorded = UpgradeRecord.lastTarget(repository);
        Optional<Release> lastUpgrade = recorded.isPresent() ? framework.find(recorded.get()) : Optional.empty();
        ReleaseHistory history = ReleaseHistory.read(
                framework,
                Stream.of(running, lastUpgrade, Optional.of(target))
                        .flatMap(Optional::stream)
                        .toList(),
                progress);
        Map<String, FileContent> ours = new HashMap<>();
        Set<String> paths = history.paths();
        for (Map.Entry<String, GitFile> file :
                repository.files(repository.refs().head(), paths).entrySet()) {
            if (paths.contains(file.getKey())) {
                ours.put(file.getKey(), FileContent.read(repository.reader(), file.getValue()));
            }
        }
        BaseDetector.Clues clues = new BaseDetector.Clues(
                running.map(Release::name).orElse(installed == null ? null : installed.version()),
                lastUpgrade.orElse(null),
                path -> everTracked(repository, path));
        return new BaseDetector(history, ours, clues).detect(target);
    }

    /** The commit where Composer installed a branch, otherwise the version's tag. */
    public static Optional<Release> releaseOf(InstalledFramework installed, FrameworkRepository framework)
            throws IOException {
        Optional<Release> exact =
                installed.reference() == null ? Optional.empty() : framework.find(installed.reference());
        return exact.isPresent() || Version.parse(installed.version()).isEmpty()
                ? exact
                : framework.find(installed.version());
    }

    private static boolean everTracked(ProjectRepository repository, String path) {
        try (RevWalk walk = new RevWalk(repository.reader())) {
            walk.markStart(
                    walk.parseCommit(ObjectId.fromString(repository.refs().head())));
            walk.setRewriteParents(false);
            walk.setTreeFilter(
                    AndTreeFilter.create(PathFilter.create(repository.folder() + path), TreeFilter.ANY_DIFF));
            return walk.next() != null;
        } catch (IOException failure) {
            throw StokerException.couldNot("read the history of " + path, failure);
        }
    }
}
