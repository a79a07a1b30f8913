package dev.stoker.patch.plan;

import dev.stoker.core.text.UnifiedDiff;
import dev.stoker.patch.git.FileContent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The change to show for one file.
 *
 * @param caption which two versions are compared
 * @param binary whether the file is not text, which leaves the diff empty
 */
public record FileDiff(String caption, UnifiedDiff diff, boolean binary) {
    /** What happens to the project's file; for a file that stays as it is, the change that it passes over. */
    public static FileDiff of(PatchFile file, FileVersions versions, @Nullable FileContent result) {
        if (file.conflict() == ConflictKind.DELETED_BY_FRAMEWORK && result != null) {
            return between("Your changes since " + file.baseRelease(), versions.base(), versions.ours());
        }
        FileContent ours = versions.ours();
        boolean stays = (ours == null || result == null) ? ours == null && result == null : ours.saysTheSameAs(result);
        return stays
                ? between(
                        "CodeIgniter's change since " + file.baseRelease() + "; yours stays as it is",
                        versions.base(),
                        versions.theirs())
                : between("Your file before and after", ours, result);
    }

    private static FileDiff between(String caption, @Nullable FileContent before, @Nullable FileContent after) {
        boolean binary = (before != null && !before.isText()) || (after != null && !after.isText());
        return new FileDiff(
                caption,
                binary
                        ? new UnifiedDiff(List.of())
                        : UnifiedDiff.between(FileVersions.textOf(before), FileVersions.textOf(after)),
                binary);
    }
}
