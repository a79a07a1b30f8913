package dev.stoker.ui.patch.conflict.model;

import dev.stoker.patch.merge.Chunk;
import java.util.List;

/** A ready-made answer to a conflict: these sides' lines, in this order. */
public enum Choice {
    YOURS(Side.YOURS),
    THEIRS(Side.THEIRS),
    BOTH(Side.YOURS, Side.THEIRS),
    BOTH_THEIRS_FIRST(Side.THEIRS, Side.YOURS),
    ORIGINAL(Side.ORIGINAL),
    NEITHER;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<Side> sides;

    Choice(Side... sides) {
        this.sides = List.of(sides);
    }

    public boolean has(Side side) {
        return sides.contains(side);
    }

    List<String> linesOf(Chunk.Conflict conflict) {
        return sides.stream().flatMap(side -> side.linesOf(conflict).stream()).toList();
    }
}
