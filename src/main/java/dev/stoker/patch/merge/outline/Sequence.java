package dev.stoker.patch.merge.outline;

import java.util.ArrayList;
import java.util.List;

/**
 * The units between a pair of brackets, or at the top level of a file.
 *
 * @param span from the opening bracket to the closing one, both left out
 * @param after the white space after the last unit
 */
public record Sequence(Kind kind, Span span, List<Unit> units, String after) {

    public enum Kind {
        PREAMBLE,
        MEMBERS,
        ENTRIES,
        STATEMENTS
    }

    /** Its units without the free comments. */
    public List<Unit> code() {
        List<Unit> code = new ArrayList<>();
        for (Unit unit : units) {
            if (!unit.isComment()) {
                code.add(unit);
            }
        }
        return code;
    }

    /** What stands for a sequence that a side does not have. */
    public Sequence emptied() {
        return new Sequence(kind, span.file().span(span.start(), span.start()), List.of(), "");
    }
}
