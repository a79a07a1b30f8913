package dev.stoker.ui.patch.conflict.model;

import dev.stoker.patch.merge.Chunk;
import dev.stoker.patch.merge.Sides;
import java.util.List;

/** The three files that the result is made from. */
public enum Side {
    YOURS,
    THEIRS,
    ORIGINAL;

    public List<String> linesOf(Chunk.Conflict conflict) {
        return pick(conflict.ours(), conflict.theirs(), conflict.base());
    }

    public List<String> linesOf(Sides sides) {
        return pick(sides.ours(), sides.theirs(), sides.base());
    }

    private List<String> pick(String ours, String theirs, String base) {
        return ResultText.linesOf(
                switch (this) {
                    case YOURS -> ours;
                    case THEIRS -> theirs;
                    case ORIGINAL -> base;
                });
    }
}
