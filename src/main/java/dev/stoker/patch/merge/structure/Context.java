package dev.stoker.patch.merge.structure;

import dev.stoker.patch.merge.align.Three;
import dev.stoker.patch.merge.lines.Draft;
import dev.stoker.patch.merge.outline.Span;
import dev.stoker.patch.merge.rules.Ledger;
import dev.stoker.patch.merge.settings.Departures;

/**
 * What all steps of one file's merge share.
 */
record Context(Target target, Ledger ledger, Departures departures, Draft draft) {

    Context writingTo(Draft other) {
        return new Context(target, ledger, departures, other);
    }

    void write(Span code) {
        draft.add(target.adopt(code));
    }

    void conflict(Three<Span> code, String reason) {
        draft.conflict(target.quote(code.base()), target.adopt(code.ours()), target.adopt(code.theirs()), reason);
    }
}
