package dev.stoker.patch.base;

import dev.stoker.core.Progress;
import dev.stoker.patch.git.FileContent;
import dev.stoker.patch.releases.FrameworkRepository;
import dev.stoker.patch.releases.Release;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Releases, oldest first, and their skeletons. Releases are referred to by index. */
public record ReleaseHistory(List<Release> releases, List<SortedMap<String, FileContent>> skeletons) {
    /** Every tagged release, with the untagged ones among {@code others} placed by date. */
    public static ReleaseHistory read(FrameworkRepository framework, List<Release> others, Progress progress)
            throws IOException {
        List<Release> all = new ArrayList<>(framework.releases());
        for (Release other : others) {
            if (!all.contains(other)) {
                int at = all.size();
                while (at > 0 && framework.dateOf(all.get(at - 1)).isAfter(framework.dateOf(other))) {
                    at--;
                }
                all.add(at, other);
            }
        }
        List<Release> releases = new ArrayList<>();
        List<SortedMap<String, FileContent>> skeletons = new ArrayList<>();
        for (Release release : all) {
            progress.stopIfCancelled();
            progress.update("Finding the release that your files come from", all.indexOf(release), all.size());
            SortedMap<String, FileContent> files = framework.files(release, FrameworkRepository.SKELETON);
            // The first previews kept their code in application/.
            if (others.contains(release) || !files.subMap("app/", "app0").isEmpty()) {
                releases.add(release);
                skeletons.add(files);
            }
        }
        return new ReleaseHistory(releases, skeletons);
    }

    public ReleaseHistory since(Release release) {
        int first = releases.indexOf(release);
        return new ReleaseHistory(releases.subList(first, size()), skeletons.subList(first, size()));
    }

    public int size() {
        return releases.size();
    }

    public @Nullable FileContent file(int release, String path) {
        return skeletons.get(release).get(path);
    }

    public SortedSet<String> paths() {
        SortedSet<String> paths = new TreeSet<>();
        skeletons.forEach(skeleton -> paths.addAll(skeleton.keySet()));
        return paths;
    }
}
