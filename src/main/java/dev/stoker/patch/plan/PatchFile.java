package dev.stoker.patch.plan;

import dev.stoker.patch.merge.Resolution;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One file of an upgrade.
 *
 * @param path relative to the project
 * @param conflict given when the outcome is a conflict
 * @param baseRelease the release that the project's file comes from
 * @param resolutions what rules settled; a file in conflict may have some too
 */
public record PatchFile(
        String path,
        Outcome outcome,
        @Nullable ConflictKind conflict,
        String baseRelease,
        List<Resolution> resolutions,
        @Nullable String warning) {

    public PatchFile inConflict(ConflictKind kind) {
        return new PatchFile(path, Outcome.CONFLICT, kind, baseRelease, List.of(), warning);
    }
}
