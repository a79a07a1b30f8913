package dev.stoker.ui.patch.conflict.model;

import dev.stoker.ui.code.LineRange;

/**
 * Lines of a side and the lines of the result that stand for them.
 *
 * @param conflict its index, or {@link #DIFFERENCE} for lines that differ without being in dispute
 */
public record Link(Side side, LineRange lines, LineRange result, int conflict) {
    public static final int DIFFERENCE = -1;

    public boolean isConflict() {
        return conflict != DIFFERENCE;
    }
}
