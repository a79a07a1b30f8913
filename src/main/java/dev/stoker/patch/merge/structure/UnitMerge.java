package dev.stoker.patch.merge.structure;

import dev.stoker.patch.merge.MergedText;
import dev.stoker.patch.merge.Rule;
import dev.stoker.patch.merge.Sides;
import dev.stoker.patch.merge.align.Three;
import dev.stoker.patch.merge.lines.LineMerge;
import dev.stoker.patch.merge.outline.Part;
import dev.stoker.patch.merge.outline.Sequence;
import dev.stoker.patch.merge.outline.Span;
import dev.stoker.patch.merge.outline.Unit;
import dev.stoker.patch.merge.rules.Ledger;
import dev.stoker.patch.merge.rules.Signatures;
import java.util.Optional;

/** Writes the code of a unit that both sides have. */
final class UnitMerge {
    private final Context context;
    private final Three<Unit> units;
    private final Three<Span> code;
    private final String subject;

    UnitMerge(Context context, Three<Unit> units, String subject) {
        this.context = context;
        this.units = units;
        this.code = units.map(Unit::code);
        this.subject = subject;
    }

    /** Whether the versions are cut into the same parts. */
    static boolean haveOneShape(Three<Unit> units) {
        return isSameShape(units.ours(), units.theirs())
                && (units.base() == null || isSameShape(units.base(), units.ours()));
    }

    void write() {
        Optional<Span> untouched = Three.untouched(code);
        boolean opaqueAddition = units.base() == null
                && units.ours().kind() != Unit.Kind.SETTING
                && !units.ours().name().startsWith("class ");
        if (untouched.isPresent()) {
            context.write(untouched.get());
        } else if (opaqueAddition || !haveOneShape(units)) {
            writeWhole(code);
        } else if (units.ours().kind() == Unit.Kind.SETTING
                && units.ours().parts().size() > 1) {
            new ValueMerge(context, subject).writeSetting(units);
        } else {
            for (int i = 0; i < units.ours().parts().size(); i++) {
                int index = i;
                writePart(units.map(unit -> unit.parts().get(index)));
            }
        }
        if (untouched.isEmpty() && units.ours().kind() != Unit.Kind.SETTING) {
            noteAgreement(context.ledger(), code, subject);
        }
    }

    /** Notes the rule by which two differently written versions do not disagree. */
    static void noteAgreement(Ledger ledger, Three<Span> code, String subject) {
        Span base = code.base();
        if (base != null && code.theirs().means(base)) {
            return;
        }
        if (code.ours().means(code.theirs())) {
            ledger.note(Rule.SAME_CHANGE, subject, "");
        } else if (base != null && code.ours().means(base)) {
            ledger.note(Rule.SAME_MEANING, subject, "");
        }
    }

    private void writePart(Three<Part> parts) {
        Three<Span> spans = parts.map(Part::span);
        Part.Role role = parts.ours().role();
        if (role == Part.Role.VALUE) {
            new ValueMerge(context, subject).writeEntry(parts);
        } else if (role == Part.Role.BLOCK) {
            writeBlock(parts, spans);
        } else if (Three.agreed(spans).filter(spans.theirs()::equals).isEmpty()) {
            writeWhole(spans);
        } else {
            Signatures.objection(units, parts)
                    .ifPresentOrElse(reason -> context.conflict(spans, reason), () -> context.write(spans.theirs()));
        }
    }

    private void writeBlock(Three<Part> parts, Three<Span> spans) {
        Span untouched = Three.untouched(parts.map(Part::content)).orElse(null);
        if (untouched != null) {
            context.write(spans.ours()
                    .file()
                    .span(spans.ours().start(), parts.ours().content().start()));
            context.write(untouched);
            return;
        }
        Sequence base = parts.base() == null ? null : parts.base().inner().orElse(null);
        Sequence ours = parts.ours().inner().orElse(null);
        Sequence theirs = parts.theirs().inner().orElse(null);
        if (ours == null || theirs == null || (base == null && parts.base() != null)) {
            writeWhole(spans);
        } else {
            new SequenceMerge(context, new Three<>(base, ours, theirs), subject).writeWithin(spans.ours());
        }
    }

    /** Code that is not cut up any further goes by meaning, and then by lines. */
    private void writeWhole(Three<Span> spans) {
        Optional<Span> agreed = Three.agreed(spans);
        if (agreed.isPresent()) {
            context.write(agreed.get());
            return;
        }
        Target target = context.target();
        Sides sides =
                new Sides("", target.quote(spans.base()), target.adopt(spans.ours()), target.adopt(spans.theirs()));
        MergedText lines = LineMerge.exact(sides).result();
        if (spans.base() != null && lines.isClean()) {
            context.draft().add(lines.chunks());
        } else if (units.ours().kind() == Unit.Kind.STATEMENT && Three.isOursPartOfTheirs(spans)) {
            context.write(spans.theirs());
            context.ledger().note(Rule.SAME_CHANGE, subject, "");
        } else {
            String what = units.ours().kind() == Unit.Kind.STATEMENT ? "this statement" : subject;
            context.conflict(
                    spans,
                    "You and CodeIgniter both " + (spans.base() == null ? "added " : "changed ") + what
                            + ", in different ways.");
        }
    }

    private static boolean isSameShape(Unit first, Unit second) {
        if (first.parts().size() != second.parts().size()) {
            return false;
        }
        for (int i = 0; i < first.parts().size(); i++) {
            if (first.parts().get(i).role() != second.parts().get(i).role()) {
                return false;
            }
        }
        return true;
    }
}
