package dev.stoker.ui.common.diff;

import dev.stoker.core.text.UnifiedDiff;
import dev.stoker.ui.code.Span;
import dev.stoker.ui.code.StyledLine;
import dev.stoker.ui.code.Syntax;
import dev.stoker.ui.code.WordDiff;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** A diff ready to draw, with its changed words marked. Making one needs no JavaFX thread. */
public final class ColouredDiff {
    static final String CHANGED_WORD = "changed-word";

    sealed interface Row {}

    record Gap(int lines) implements Row {}

    record Code(UnifiedDiff.Line line, StyledLine styled) implements Row {}

    private final List<Row> rows = new ArrayList<>();

    private ColouredDiff() {}

    private ColouredDiff(UnifiedDiff diff, Function<UnifiedDiff.Line, StyledLine> colour) {
        int shownUntil = 0;
        for (UnifiedDiff.Hunk hunk : diff.hunks()) {
            if (hunk.span().oldStart() > shownUntil) {
                rows.add(new Gap(hunk.span().oldStart() - shownUntil));
            }
            shownUntil = hunk.span().oldEnd();
            List<UnifiedDiff.Line> changed = new ArrayList<>();
            for (UnifiedDiff.Line line : hunk.lines()) {
                if (line.kind() == UnifiedDiff.Kind.SAME) {
                    addChange(changed, colour);
                    changed.clear();
                    rows.add(new Code(line, colour.apply(line)));
                } else {
                    changed.add(line);
                }
            }
            addChange(changed, colour);
        }
    }

    /** Without syntax colours, which need the whole file: a hunk may begin inside a comment. */
    public static ColouredDiff of(UnifiedDiff diff) {
        return new ColouredDiff(diff, line -> StyledLine.plain(line.text()));
    }

    /** Colours each line on its own, for a diff whose whole texts are not at hand. */
    public static ColouredDiff of(String path, UnifiedDiff diff) {
        return new ColouredDiff(diff, line -> Syntax.guess(path, EnvSecrets.hide(path, line.text())));
    }

    /** The texts have LF line ends; the path decides the colours. */
    public static ColouredDiff between(String path, String before, String after) {
        List<StyledLine> oldLines = colour(path, before);
        List<StyledLine> newLines = colour(path, after);
        return new ColouredDiff(
                UnifiedDiff.between(before, after),
                line -> line.newNumber() > 0 ? newLines.get(line.newNumber() - 1) : oldLines.get(line.oldNumber() - 1));
    }

    /** A whole text with nothing changed. */
    public static ColouredDiff whole(String path, String text) {
        ColouredDiff whole = new ColouredDiff();
        for (StyledLine line : colour(path, text.stripTrailing())) {
            whole.rows.add(
                    new Code(new UnifiedDiff.Line(UnifiedDiff.Kind.SAME, 0, whole.rows.size() + 1, line.text()), line));
        }
        return whole;
    }

    private static List<StyledLine> colour(String path, String text) {
        return Syntax.of(path, text)
                .colour(Stream.of(text.split("\n", -1))
                        .map(line -> EnvSecrets.hide(path, line))
                        .toList());
    }

    private void addChange(List<UnifiedDiff.Line> lines, Function<UnifiedDiff.Line, StyledLine> colour) {
        WordDiff words = WordDiff.between(
                texts(lines, UnifiedDiff.Kind.REMOVED, colour),
                texts(lines, UnifiedDiff.Kind.ADDED, colour),
                CHANGED_WORD);
        Iterator<List<Span>> marks =
                Stream.concat(words.before().stream(), words.after().stream()).iterator();
        lines.forEach(line -> rows.add(new Code(line, colour.apply(line).with(marks.next()))));
    }

    private static List<String> texts(
            List<UnifiedDiff.Line> lines, UnifiedDiff.Kind kind, Function<UnifiedDiff.Line, StyledLine> colour) {
        return lines.stream()
                .filter(line -> line.kind() == kind)
                .map(colour)
                .map(StyledLine::text)
                .toList();
    }

    public boolean isEmpty() {
        return rows.isEmpty();
    }

    public long count(UnifiedDiff.Kind kind) {
        return rows.stream()
                .filter(row -> row instanceof Code code && code.line().kind() == kind)
                .count();
    }

    List<Row> rows() {
        return rows;
    }
}
