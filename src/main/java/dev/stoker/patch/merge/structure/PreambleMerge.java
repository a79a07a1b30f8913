package dev.stoker.patch.merge.structure;

import dev.stoker.patch.merge.Rule;
import dev.stoker.patch.merge.align.Row;
import dev.stoker.patch.merge.align.Three;
import dev.stoker.patch.merge.outline.Names;
import dev.stoker.patch.merge.outline.Outline;
import dev.stoker.patch.merge.outline.PhpFile;
import dev.stoker.patch.merge.outline.Sequence;
import dev.stoker.patch.merge.outline.Span;
import dev.stoker.patch.merge.outline.Token;
import dev.stoker.patch.merge.outline.Unit;
import dev.stoker.patch.merge.rules.Ledger;
import dev.stoker.patch.merge.rules.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Merges what opens a file: its tag, comments, declare, namespace and imports. */
final class PreambleMerge {
    private PreambleMerge() {}

    /** The namespace of the result; empty when the sides disagree on it. */
    static Optional<String> namespace(Three<Outline> files, Ledger ledger) {
        Three<String> names = files.map(file -> file.file().names().namespace());
        String original = names.base() == null ? "" : names.base();
        if (names.theirs().equals(original) || names.theirs().equals(names.ours())) {
            return Optional.of(names.ours());
        }
        if (!names.ours().equals(original)) {
            return Optional.empty();
        }
        if (names.theirs().isEmpty() && files.base() != null && addsRelativeNames(files.base(), files.ours())) {
            ledger.note(Rule.KEPT_NAMESPACE, "namespace " + original, "");
            return Optional.of(original);
        }
        return Optional.of(names.theirs());
    }

    /** @param body the text of the rest of the result, with both sides of its conflicts */
    static void write(Context context, Three<Outline> files, String body) {
        Sequence ours = files.ours().preamble();
        Sequence theirs = files.theirs().preamble();
        Layout layout = new Layout(context.target(), ours, theirs);
        Comments comments = new Comments(context.target(), context.ledger());
        List<Step> steps = new SequenceMerge(context, files.map(Outline::preamble), "the top of the file").plan();
        for (Step step : inLegalOrder(steps)) {
            Row row = step.rows().get(0);
            Unit unit = row.unit();
            Three<Span> shared = row.ours() == null || row.theirs() == null
                    ? null
                    : new Three<>(row.base(), unit, row.theirs()).map(Unit::code);
            String text = switch (unit.kind()) {
                case COMMENT -> shared == null ? unit.code().text() : comments.merge(shared, "the top of the file");
                case IMPORTS -> imports(context, files, row, body);
                case NAMESPACE ->
                    namespaceStatement(row, context.target().names().namespace());
                default -> statement(row, shared);
            };
            if (!text.isEmpty()) {
                context.draft().add(layout.before(row) + text);
                layout.endedWith(unit.isComment() ? text : unit.remark());
            }
        }
    }

    /** One side's imports may have been lined up before the other's namespace, or its namespace before a declare. */
    private static List<Step> inLegalOrder(List<Step> steps) {
        List<Step> ordered = new ArrayList<>();
        for (Step step : steps) {
            int place = ordered.size();
            for (int i = place - 1; i >= 0 && kindOf(step).opensFile(); i--) {
                if (kindOf(ordered.get(i)).opensFile() && kindOf(ordered.get(i)).compareTo(kindOf(step)) > 0) {
                    place = i;
                }
            }
            ordered.add(place, step);
        }
        return ordered;
    }

    private static Unit.Kind kindOf(Step step) {
        return step.rows().get(0).unit().kind();
    }

    private static String imports(Context context, Three<Outline> files, Row row, String body) {
        String text = new ImportMerge(files, context.target(), body).merge(row.ours());
        if (row.ours() != null && row.isChangedByUs() && row.isChangedByThem()) {
            context.ledger().note(Rule.IMPORTS, "imports", "");
        }
        return text;
    }

    private static String namespaceStatement(Row row, String namespace) {
        for (Unit unit : Arrays.asList(row.ours(), row.theirs())) {
            if (unit != null && unit.code().file().names().namespace().equals(namespace)) {
                return unit.code().text() + unit.remark();
            }
        }
        return "";
    }

    /** The opening tag or a declare statement, of which the project's stays if both changed it. */
    private static String statement(Row row, @Nullable Three<Span> shared) {
        if (shared != null) {
            return Three.agreed(shared).orElse(shared.ours()).text() + Comments.remark(row);
        }
        boolean stays = row.base() == null || (row.isRemovedByThem() && row.isChangedByUs());
        return stays ? row.unit().code().text() + row.unit().remark() : "";
    }

    /** Whether the project wrote names that PHP looks up in the file's namespace first. */
    private static boolean addsRelativeNames(Outline base, Outline ours) {
        List<String> added = relativeNames(ours);
        relativeNames(base).forEach(added::remove);
        return !added.isEmpty();
    }

    private static List<String> relativeNames(Outline outline) {
        PhpFile file = outline.file();
        List<String> names = new ArrayList<>();
        for (Token token : outline.body().span().tokens()) {
            String written = file.text().substring(token.start(), token.end());
            boolean relative = token.kind() == Token.Kind.CLASS_NAME
                    ? !written.startsWith("\\") && !file.names().imports().containsKey(Names.keyOf(written))
                    : token.kind() == Token.Kind.FUNCTION_NAME
                            || written.equals("__NAMESPACE__")
                            || written.equals("class");
            if (relative) {
                names.add(written);
            }
        }
        return names;
    }
}
