package dev.stoker.ui.patch.conflict.model;

import dev.stoker.ui.code.LineRange;
import java.util.List;

/** Lines on their way from a side into the result, by drag, button or key. */
public sealed interface Transfer {

    /** A whole chunk: it is added to its conflict, or replaces the lines that it differs from. */
    record Whole(Link link) implements Transfer {}

    /** Chosen lines, added to what a conflict's place already holds. */
    record IntoConflict(List<String> lines, int conflict) implements Transfer {}

    /** Chosen lines of a side that reach into several conflicts. Each conflict gets those that are its own. */
    record IntoEach(Side side, LineRange lines) implements Transfer {}

    /** Chosen lines, inserted before a line of the result. */
    record Before(List<String> lines, int line) implements Transfer {}
}
