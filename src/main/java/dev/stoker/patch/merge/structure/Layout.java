package dev.stoker.patch.merge.structure;

import dev.stoker.patch.merge.align.Row;
import dev.stoker.patch.merge.lines.WhiteSpace;
import dev.stoker.patch.merge.outline.Sequence;
import dev.stoker.patch.merge.outline.Span;
import dev.stoker.patch.merge.outline.Unit;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The white space and commas between the units of one merged sequence, after the project's habits. */
final class Layout {
    private final Target target;
    private final Sequence ours;
    private final Sequence theirs;
    private final boolean inline;
    private final boolean trailingComma;
    private @Nullable Row previous;
    private boolean inLineComment;

    Layout(Target target, Sequence ours, Sequence theirs) {
        this.target = target;
        this.ours = ours;
        this.theirs = theirs;
        boolean staysEmpty = theirs.code().isEmpty() && ours.span().isEmpty();
        this.inline =
                ours.kind() == Sequence.Kind.ENTRIES && (ours.units().isEmpty() ? staysEmpty : ourIndent() == null);
        List<Unit> entries = (ours.code().isEmpty() ? theirs : ours).code();
        this.trailingComma =
                !entries.isEmpty() && !entries.get(entries.size() - 1).comma().isEmpty();
    }

    /** True for an array on one line, which has no room for the framework's comments. */
    boolean isInline() {
        return inline;
    }

    /** The white space before the next row to be written. */
    String before(Row row) {
        Unit unit = row.unit();
        String space = row.ours() != null ? ourSpace(row) : theirSpace(unit);
        if (previous == null && !ours.units().isEmpty()) {
            space = withBreaksOf(ours.units().get(0).before(), space);
        } else if (previous != null && row.ours() != null && isFirst(unit, ours)) {
            space = space.isEmpty() ? " " : space;
        }
        if (previous != null && ours.kind() == Sequence.Kind.MEMBERS && changesSide(previous, row)) {
            space = withBreaksOf(
                    space.contains("\n") && (unit.isComment() || !unit.doc().isEmpty()) ? "\n\n" : space, space);
        }
        boolean afterForeignComment =
                previous != null && previous.isAddedByThem() && previous.unit().isComment() && row.theirs() == null;
        if (afterForeignComment && ours.kind() == Sequence.Kind.MEMBERS && space.contains("\n")) {
            space = withBreaksOf("\n\n", space);
        }
        previous = row;
        return onNewLineIfNeeded(space);
    }

    String comma(Row row, boolean last) {
        Unit unit = row.unit();
        if (unit.kind() != Unit.Kind.ENTRY || (last && !trailingComma)) {
            return "";
        }
        return unit.comma().isEmpty() ? "," : unit.comma();
    }

    /** To be told the comment, if any, with which each row ends. */
    void endedWith(String comment) {
        inLineComment = !comment.isEmpty() && !comment.stripLeading().startsWith("/*");
    }

    /** One side's units in a conflict, each ready to be followed by another. */
    String side(List<Unit> units, UnaryOperator<String> indent, Function<Span, String> spelling) {
        StringBuilder text = new StringBuilder();
        for (Unit unit : units.stream()
                .sorted(Comparator.comparingInt(each -> each.code().start()))
                .toList()) {
            text.append(onNewLineIfNeeded(indent.apply(unit.before())))
                    .append(spelling.apply(unit.whole()))
                    .append(unit.kind() == Unit.Kind.ENTRY ? "," : "")
                    .append(unit.remark());
        }
        return text.toString();
    }

    void afterConflict(List<Row> rows) {
        previous = rows.get(0);
        for (Row row : rows) {
            inLineComment |= row.unit().isComment() || !row.unit().remark().isEmpty();
        }
    }

    /** The white space before the closing bracket. */
    String after() {
        if (previous == null) {
            return ours.kind() == Sequence.Kind.ENTRIES && !ours.units().isEmpty() ? "" : ours.after();
        }
        return onNewLineIfNeeded(ours.units().isEmpty() ? target.indent(theirs.after()) : ours.after());
    }

    /** Blank lines follow the framework where the project left them alone. */
    private String ourSpace(Row row) {
        String space = row.unit().before();
        Unit base = row.base();
        Unit their = row.theirs();
        int breaks = WhiteSpace.lineBreaks(space);
        boolean stock = base != null && WhiteSpace.lineBreaks(base.before()) == breaks;
        if (stock && breaks > 0 && their != null && their.before().contains("\n") && !followsOurs(their)) {
            return withBreaksOf(their.before(), space);
        }
        return space;
    }

    /** Whether the framework's spacing of this unit is for another neighbour than the one it now has. */
    private boolean followsOurs(Unit their) {
        return previous != null && (previous.theirs() == null || isFirst(their, theirs));
    }

    private String theirSpace(Unit unit) {
        if (inline) {
            return previous == null ? ours.units().get(0).before() : " ";
        }
        String indent = ourIndent();
        boolean onePerLine =
                ours.units().stream().allMatch(each -> each.before().contains("\n"));
        return !unit.before().contains("\n") && indent != null && onePerLine && unit.kind() == Unit.Kind.ENTRY
                ? indent
                : target.indent(unit.before());
    }

    private static boolean isFirst(Unit unit, Sequence sequence) {
        return unit.code().start() == sequence.units().get(0).code().start();
    }

    private static boolean changesSide(Row first, Row second) {
        return (first.ours() == null) != (second.ours() == null)
                && !first.unit().isComment();
    }

    /** A line break and the indentation of the project's units; null when none starts a line. */
    private @Nullable String ourIndent() {
        for (Unit unit : ours.units()) {
            if (unit.before().contains("\n")) {
                return unit.before().substring(unit.before().lastIndexOf('\n'));
            }
        }
        return null;
    }

    private String onNewLineIfNeeded(String space) {
        return inLineComment && !space.contains("\n") ? Objects.requireNonNullElse(ourIndent(), "\n") : space;
    }

    /** The line breaks of the model with the indentation of the space. */
    private static String withBreaksOf(String model, String space) {
        if (!model.contains("\n") || !space.contains("\n")) {
            return model;
        }
        return WhiteSpace.lineBreaks(model) == WhiteSpace.lineBreaks(space)
                ? space
                : "\n".repeat(WhiteSpace.lineBreaks(model)) + space.substring(space.lastIndexOf('\n') + 1);
    }
}
