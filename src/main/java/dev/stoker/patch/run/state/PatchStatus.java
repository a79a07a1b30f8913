package dev.stoker.patch.run.state;

import dev.stoker.patch.base.BaseEvidence;
import dev.stoker.patch.plan.PatchFile;
import java.util.List;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/**
 * A patch in progress, as git has it now.
 *
 * @param userBranch the short name of the branch that it began on; null if there was none
 * @param files each with its outcome when the patch began, or was reopened
 * @param open the paths that are still in conflict
 */
public record PatchStatus(
        Phase phase,
        String from,
        String to,
        @Nullable String userBranch,
        BaseEvidence evidence,
        List<PatchFile> files,
        SortedSet<String> open) {}
