package dev.stoker.patch.plan;

import dev.stoker.patch.git.FileContent;
import dev.stoker.patch.merge.Chunk;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One file's part in a plan.
 *
 * @param result what goes on disk, with markers if there are conflicts; null for no file
 * @param chunks the merged text when it has conflicts, otherwise empty
 */
public record FilePlan(
        PatchFile file, FileVersions versions, @Nullable FileContent result, List<Chunk> chunks) {
    public boolean changesSomething() {
        return file.outcome() != Outcome.UNCHANGED && file.outcome() != Outcome.KEPT_DELETED;
    }
}
