package dev.stoker.patch.git;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one path is to become in the work tree and the index.
 *
 * @param path relative to the repository
 * @param file null to delete it
 * @param conflict the three versions to leave in the index instead of the file
 */
public record FileChange(
        String path, @Nullable GitFile file, @Nullable Stages conflict) {
    public record Stages(
            @Nullable GitFile base,
            @Nullable GitFile ours,
            @Nullable GitFile theirs) {}

    public static FileChange staged(String path, @Nullable GitFile file) {
        return new FileChange(path, file, null);
    }

    public static List<String> paths(List<FileChange> changes) {
        List<String> paths = new ArrayList<>();
        for (FileChange change : changes) {
            paths.add(change.path());
        }
        return paths;
    }
}
