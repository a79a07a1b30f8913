package dev.stoker.patch.merge.structure;

import dev.stoker.patch.merge.Rule;
import dev.stoker.patch.merge.align.Alignment;
import dev.stoker.patch.merge.align.Gap;
import dev.stoker.patch.merge.align.Row;
import dev.stoker.patch.merge.align.Three;
import dev.stoker.patch.merge.lines.Draft;
import dev.stoker.patch.merge.outline.PhpFile;
import dev.stoker.patch.merge.outline.Sequence;
import dev.stoker.patch.merge.outline.Span;
import dev.stoker.patch.merge.outline.Unit;
import dev.stoker.patch.merge.rules.Objections;
import dev.stoker.patch.merge.rules.Plan;
import dev.stoker.patch.merge.rules.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes the merge of three versions of a class body, an array, a block or a file's top level. */
final class SequenceMerge {
    private final Context context;
    private final Sequence base;
    private final Sequence ours;
    private final Sequence theirs;
    private final String subject;
    private final Layout layout;
    private final Comments comments;

    SequenceMerge(Context context, Three<Sequence> versions, String subject) {
        this.context = context;
        this.ours = versions.ours();
        this.theirs = versions.theirs();
        this.base = versions.base() == null ? theirs.emptied() : versions.base();
        this.subject = subject;
        this.layout = new Layout(context.target(), ours, theirs);
        this.comments = new Comments(context.target(), context.ledger());
    }

    /** Writes an array or block with the project's brackets. */
    void writeWithin(Span ourBrackets) {
        PhpFile file = ourBrackets.file();
        context.write(file.span(ourBrackets.start(), ours.span().start()));
        write(plan());
        context.write(file.span(ours.span().end(), ourBrackets.end()));
    }

    List<Step> plan() {
        Alignment alignment = new Alignment(base, ours, theirs);
        List<Gap> gaps = alignment.gaps();
        if (alignment.isReorderedByBoth() && ours.units().stream().anyMatch(Unit::isListItem)) {
            return List.of(new Step(
                    Gap.rowsOf(gaps), "You and CodeIgniter put " + subject + " in different orders.", List.of()));
        }
        List<Step> steps =
                new Plan(new Objections(base, ours, theirs), context.ledger(), context.departures(), subject).of(gaps);
        if (layout.isInline()) {
            steps.removeIf(step -> step.isComment() && step.rows().get(0).ours() == null);
        }
        noteCombination(Gap.rowsOf(gaps), steps);
        return steps;
    }

    void write(List<Step> steps) {
        Arrows arrows = new Arrows(ours, steps);
        int lastCode = steps.size() - 1;
        while (lastCode >= 0 && steps.get(lastCode).isComment()) {
            lastCode--;
        }
        for (int i = 0; i < steps.size(); i++) {
            Step step = steps.get(i);
            if (step.reason() == null) {
                writeRow(step.rows().get(0), arrows, i == lastCode);
            } else {
                writeConflict(step.rows(), step.vacated(), step.reason());
            }
        }
        context.draft().add(layout.after());
    }

    private void writeRow(Row row, Arrows arrows, boolean last) {
        Draft draft = context.draft();
        Unit unit = row.unit();
        String name = unit.subject(subject);
        draft.add(layout.before(row));
        Three<Unit> shared =
                row.theirs() == null || row.ours() == null ? null : new Three<>(row.base(), unit, row.theirs());
        if (unit.isComment()) {
            String text =
                    shared == null ? context.target().adopt(unit.code()) : comments.merge(shared.map(Unit::code), name);
            draft.add(text);
            layout.endedWith(text);
            return;
        }
        draft.add(shared == null ? context.target().adopt(unit.doc()) : comments.merge(shared.map(Unit::doc), name));
        if (unit.isKeyed() && (shared == null || UnitMerge.haveOneShape(shared))) {
            context.write(unit.parts().get(0).span());
            draft.add(arrows.of(row));
            if (shared == null) {
                context.write(unit.parts().get(2).span());
            } else {
                new ValueMerge(context, name)
                        .writeEntry(shared.map(entry -> entry.parts().get(2)));
            }
        } else if (shared == null) {
            context.write(unit.code());
        } else {
            new UnitMerge(context, shared, name).write();
        }
        String remark = !layout.isInline() ? Comments.remark(row) : row.ours() == null ? "" : unit.remark();
        draft.add(layout.comma(row, last) + remark);
        layout.endedWith(remark);
    }

    private void writeConflict(List<Row> rows, List<Unit> vacated, String reason) {
        List<Unit> originals = unitsOf(rows, Row::base);
        originals.addAll(vacated);
        Target target = context.target();
        context.draft()
                .conflict(
                        layout.side(originals, target::indentBase, target::quote),
                        layout.side(unitsOf(rows, Row::ours), space -> space, target::adopt),
                        layout.side(unitsOf(rows, Row::theirs), target::indent, target::adopt),
                        reason);
        layout.afterConflict(rows);
    }

    private static List<Unit> unitsOf(List<Row> rows, Function<Row, @Nullable Unit> side) {
        List<Unit> units = new ArrayList<>();
        for (Row row : rows) {
            Unit unit = side.apply(row);
            if (unit != null) {
                units.add(unit);
            }
        }
        return units;
    }

    private void noteCombination(List<Row> rows, List<Step> steps) {
        boolean ourOwn = false;
        boolean theirOwn = false;
        for (Row row : rows) {
            if (!row.unit().isComment() && !row.unit().kind().opensFile()) {
                ourOwn |= row.isChangedByUs() && !row.isChangedByThem();
                theirOwn |= row.isChangedByThem() && !row.isChangedByUs();
            }
        }
        if (ourOwn && theirOwn && steps.size() > 1) {
            context.ledger()
                    .note(
                            ours.kind() == Sequence.Kind.ENTRIES ? Rule.ENTRIES_COMBINED : Rule.CODE_COMBINED,
                            subject,
                            "");
        }
    }
}
