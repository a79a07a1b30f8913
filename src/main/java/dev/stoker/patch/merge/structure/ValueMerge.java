package dev.stoker.patch.merge.structure;

import dev.stoker.patch.merge.Rule;
import dev.stoker.patch.merge.align.Three;
import dev.stoker.patch.merge.outline.Part;
import dev.stoker.patch.merge.outline.Sequence;
import dev.stoker.patch.merge.outline.Span;
import dev.stoker.patch.merge.outline.Unit;
import dev.stoker.patch.merge.rules.Fit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes a setting or array entry that both sides have. */
final class ValueMerge {
    private static final int TYPE = 1;
    private static final int VALUE = 3;

    private final Context context;
    private final String subject;

    ValueMerge(Context context, String subject) {
        this.context = context;
        this.subject = subject;
    }

    void writeEntry(Three<Part> values) {
        objection(values, false, "")
                .ifPresentOrElse(reason -> context.conflict(values.map(Part::span), reason), () -> write(values));
    }

    /** Modifiers, type and value merge separately, but a conflict shows the whole declaration. */
    void writeSetting(Three<Unit> units) {
        Three<Span> code = units.map(Unit::code);
        Three<Part> values = valuesOf(units);
        List<Span> chosen = new ArrayList<>();
        for (int i = 0; i < units.ours().parts().size(); i++) {
            int index = i;
            Three<Span> spans =
                    (i == VALUE ? values : units.map(unit -> unit.parts().get(index))).map(Part::span);
            Span agreed = Three.agreed(spans).orElse(i == VALUE ? spans.ours() : null);
            if (agreed == null) {
                String what = i == TYPE ? " different types." : " different modifiers.";
                context.conflict(code, "You and CodeIgniter gave " + subject + what);
                return;
            }
            chosen.add(agreed);
        }

        boolean theirType =
                !chosen.get(TYPE).equals(units.ours().parts().get(TYPE).span());
        boolean theirValue = !chosen.get(VALUE).equals(values.ours().span());
        Part type = (theirType ? units.theirs() : units.ours()).parts().get(TYPE);
        Optional<String> objection = theirType == theirValue
                ? Optional.empty()
                : Fit.type(type, theirValue ? values.theirs() : values.ours(), values.theirs(), subject);
        objection = objection.or(() ->
                objection(values, type.node() != null, units.theirs().doc().text()));
        if (objection.isPresent()) {
            context.conflict(code, objection.get());
            return;
        }
        chosen.subList(0, VALUE).forEach(context::write);
        write(values);
        context.write(chosen.get(VALUE + 1));
        if (theirType
                && values.base() != null
                && !values.ours().span().means(values.base().span())) {
            context.ledger()
                    .note(
                            Rule.PARTS_COMBINED,
                            subject,
                            "Your value, and CodeIgniter's type "
                                    + type.content().text() + ".");
        }
        UnitMerge.noteAgreement(context.ledger(), code, subject);
    }

    private Optional<String> objection(Three<Part> values, boolean typed, String theirDoc) {
        if (Three.agreed(values.map(Part::span)).isPresent()
                && (values.base() != null || values.ours().node() != null)) {
            return Optional.empty();
        }
        Three<Sequence> arrays = arrays(values);
        if (arrays != null) {
            return Fit.arrays(arrays, theirDoc, subject);
        }
        if (values.base() != null && values.ours().span().means(values.base().span())) {
            return Optional.of("CodeIgniter changed " + subject + ", in which you had written a comment.");
        }
        if (values.ours().node() == null && values.base() == null) {
            return Optional.empty();
        }
        if (values.ours().isWrittenAs(values.theirs()) && Fit.lacksImport(values.ours(), values.theirs())) {
            return Optional.of(
                    "You and CodeIgniter wrote " + subject + " alike, but your file does not import the class.");
        }
        String detail = "Yours: " + values.ours().shownBeside(values.theirs(), subject) + ". CodeIgniter's: "
                + values.theirs().shownBeside(values.ours(), subject) + ".";
        return Fit.shape(values, typed, subject)
                .or(() -> context.ledger().settles(Rule.KEPT_YOUR_VALUE, subject, detail)
                        ? Optional.empty()
                        : Optional.of("You and CodeIgniter gave " + subject + " different values."));
    }

    private void write(Three<Part> values) {
        Three<Span> spans = values.map(Part::span);
        Span untouched = Three.untouched(values.map(Part::content)).orElse(null);
        Three<Sequence> arrays = untouched == null ? arrays(values) : null;
        if (arrays != null) {
            new SequenceMerge(context, arrays, subject).writeWithin(spans.ours());
        } else if (values.ours().node() == null || values.theirs().node() == null) {
            context.write(Three.agreed(spans).orElse(spans.ours()));
        } else {
            context.write(spans.ours()
                    .file()
                    .span(spans.ours().start(), values.ours().content().start()));
            context.write(
                    untouched != null
                            ? untouched
                            : Three.agreed(values.map(Part::content))
                                    .orElse(values.ours().content()));
        }
    }

    /** Null unless both sides have an array that can be cut up. The base is null where it had none. */
    private static @Nullable Three<Sequence> arrays(Three<Part> values) {
        Sequence ours = values.ours().inner().orElse(null);
        Sequence theirs = values.theirs().inner().orElse(null);
        Sequence base = values.base() == null ? null : values.base().inner().orElse(null);
        boolean unreadable =
                base == null && values.base() != null && values.base().isArray();
        return ours == null || theirs == null || unreadable ? null : new Three<>(base, ours, theirs);
    }

    /** Without a type, a property that has no value is null, so writing that out is no choice of the project's. */
    private static Three<Part> valuesOf(Three<Unit> units) {
        Part ours = units.ours().parts().get(VALUE);
        Part theirs = units.theirs().parts().get(VALUE);
        Part base = units.base() == null ? null : units.base().parts().get(VALUE);
        boolean untyped = units.ours().parts().get(TYPE).node() == null;
        boolean stock = base != null
                && untyped
                && base.isNull()
                && ours.isNull()
                && !theirs.span().means(base.span());
        return new Three<>(stock ? ours : base, ours, theirs);
    }
}
