package dev.stoker.patch.merge.structure;

import dev.stoker.patch.merge.lines.Draft;
import dev.stoker.patch.merge.outline.Span;
import java.util.Set;

/**
 * What all steps of one file's merge share.
 *
 * @param moved the settings whose values have been carried to another file
 */
record Context(Target target, Ledger ledger, Set<String> moved, Draft draft) {

    Context writingTo(Draft other) {
        return new Context(target, ledger, moved, other);
    }

    void write(Span code) {
        draft.add(target.adopt(code));
    }

    void conflict(Three<Span> code, String reason) {
        draft.conflict(target.quote(code.base()), target.adopt(code.ours()), target.adopt(code.theirs()), reason);
    }
}
