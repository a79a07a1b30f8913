package dev.stoker.ui.patch.conflict.model;

import dev.stoker.patch.merge.Chunk;
import dev.stoker.ui.code.LineRange;
import java.util.Optional;

/** Where a conflict stands in the result. While it is open it holds one blank line, which is the drop target. */
public record Place(Chunk.Conflict conflict, LineRange lines, boolean open) {

    Optional<Side> onlyChangedBy() {
        if (conflict.base().equals(conflict.ours())) {
            return Optional.of(Side.THEIRS);
        }
        return conflict.base().equals(conflict.theirs()) ? Optional.of(Side.YOURS) : Optional.empty();
    }

    Place at(int start) {
        return new Place(conflict, LineRange.sized(start, lines.size()), open);
    }

    Place decided(LineRange range) {
        return new Place(conflict, range, false);
    }
}
