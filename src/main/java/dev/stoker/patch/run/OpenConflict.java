package dev.stoker.patch.run;

import dev.stoker.patch.merge.Chunk;
import dev.stoker.patch.merge.Sides;
import dev.stoker.patch.plan.ConflictKind;
import dev.stoker.patch.plan.PatchFile;
import java.util.List;

/**
 * A file in conflict, as it is on disk now.
 *
 * @param sides the three whole versions; empty where absent or binary
 * @param chunks the draft, whoever wrote it; empty unless the kind is editable
 * @param stamp tells whether the file has changed since
 */
public record OpenConflict(PatchFile file, ConflictKind kind, Sides sides, List<Chunk> chunks, String stamp) {}
