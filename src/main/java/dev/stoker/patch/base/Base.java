package dev.stoker.patch.base;

import dev.stoker.patch.git.FileContent;
import dev.stoker.patch.releases.Release;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/**
 * The framework's files as the project once received them.
 *
 * @param release the closest release overall
 * @param exceptions the names of the releases that single files come from instead
 */
public record Base(
        Release release, SortedMap<String, FileContent> files, Map<String, String> exceptions, BaseEvidence evidence) {

    public static Base given(Release release, SortedMap<String, FileContent> files) {
        return new Base(
                release,
                files,
                Map.of(),
                new BaseEvidence("Every file is taken to come from " + release.name() + ", as you asked.", List.of()));
    }

    public String releaseOf(String path) {
        return exceptions.getOrDefault(path, release.name());
    }
}
