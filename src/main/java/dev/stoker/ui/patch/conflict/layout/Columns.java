package dev.stoker.ui.patch.conflict.layout;

import static java.util.Objects.requireNonNull;

import dev.stoker.ui.code.LineRange;
import dev.stoker.ui.code.Span;
import dev.stoker.ui.code.StyledLine;
import dev.stoker.ui.code.Syntax;
import dev.stoker.ui.code.WordDiff;
import dev.stoker.ui.code.pane.Rows;
import dev.stoker.ui.patch.conflict.model.ConflictViewModel;
import dev.stoker.ui.patch.conflict.model.Link;
import dev.stoker.ui.patch.conflict.model.ResultText;
import dev.stoker.ui.patch.conflict.model.Side;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Works out what each pane shows for the result as it is now: its rows, marked words, links and scrolling track. */
public final class Columns {
    private record Compared(List<String> before, List<String> after, String styleClass) {}

    public record Column(Alignment alignment, Rows rows, Track track) {}

    private final ConflictViewModel model;
    private final Syntax syntax;
    private final Folds folds = new Folds();
    private final Map<Side, List<StyledLine>> coloured = new EnumMap<>(Side.class);
    private final Map<Side, Column> columns = new EnumMap<>(Side.class);
    private Map<Compared, WordDiff> wordDiffs = new HashMap<>();
    private Rows resultRows;
    private Track resultTrack;

    public Columns(ConflictViewModel model) {
        this.model = model;
        syntax = Syntax.of(
                model.sides().path(), model.sides().ours() + model.sides().theirs());
        for (Side side : Side.values()) {
            coloured.put(side, new ArrayList<>(syntax.colour(model.file(side).lines())));
        }
        markConflictWords();
        update(false, Rows.UNWRAPPED, side -> Rows.UNWRAPPED);
    }

    public Folds folds() {
        return folds;
    }

    /** The original has a column only after an update that asked for it. */
    public Column of(Side side) {
        return requireNonNull(columns.get(side));
    }

    public Rows resultRows() {
        return resultRows;
    }

    public Track resultTrack() {
        return resultTrack;
    }

    /** The widths say how many characters fit in a row. */
    public void update(boolean withOriginal, int resultWidth, ToIntFunction<Side> sideWidths) {
        ResultText result = model.result();
        List<Side> sides = withOriginal ? List.of(Side.values()) : List.of(Side.YOURS, Side.THEIRS);
        List<Alignment> alignments = sides.stream()
                .map(side -> new Alignment(side, model.file(side), result))
                .toList();
        folds.update(alignments.get(0), alignments.get(1), result.lines().size());

        List<StyledLine> resultLines = new ArrayList<>(syntax.colour(result.lines()));
        Map<Compared, WordDiff> known = wordDiffs;
        wordDiffs = new HashMap<>();
        List<Rows> rows = new ArrayList<>();
        for (Side side : sides) {
            List<StyledLine> lines = new ArrayList<>(requireNonNull(coloured.get(side)));
            if (side != Side.ORIGINAL) {
                markDifferences(alignments.get(sides.indexOf(side)), lines, resultLines, known);
            }
            rows.add(new Rows(lines, folds.in(side), sideWidths.applyAsInt(side)));
        }
        resultRows = new Rows(resultLines, folds.in(null), resultWidth);
        // The panes meet where a line or a fold starts, however many rows each needs for it.
        int[] meetings = IntStream.rangeClosed(0, resultRows.size())
                .filter(row -> resultRows.columnOf(row) == 0)
                .toArray();

        List<double[]> courses = new ArrayList<>();
        sides.forEach(side -> courses.add(
                inRows(alignments.get(sides.indexOf(side)).course(), rows.get(sides.indexOf(side)), meetings)));
        courses.add(IntStream.range(0, 2 * meetings.length)
                .mapToDouble(point -> meetings[point / 2])
                .toArray());
        List<Track> tracks = Track.along(courses);
        resultTrack = tracks.get(sides.size());
        for (Side side : sides) {
            int index = sides.indexOf(side);
            columns.put(side, new Column(alignments.get(index), rows.get(index), tracks.get(index)));
        }
    }

    private double[] inRows(double[] course, Rows side, int[] meetings) {
        double[] inRows = new double[2 * meetings.length];
        for (int point = 0; point < inRows.length; point++) {
            double line = course[2 * resultRows.lineOf(meetings[point / 2]) + point % 2];
            int row = side.rowOf((int) line);
            inRows[point] = row + (line % 1) * (side.rowOf((int) line + 1) - row);
        }
        return inRows;
    }

    /** The two sides are compared with each other, since that is the choice; the original with both. */
    private void markConflictWords() {
        for (int index = 0; index < model.result().places().size(); index++) {
            markAgainst(Side.YOURS, Side.THEIRS, index);
            markAgainst(Side.THEIRS, Side.YOURS, index);
            markAgainst(Side.ORIGINAL, Side.YOURS, index);
            markAgainst(Side.ORIGINAL, Side.THEIRS, index);
        }
    }

    private void markAgainst(Side side, Side other, int conflict) {
        LineRange range = model.file(side).conflicts().get(conflict);
        List<String> theOthers =
                model.file(other).conflicts().get(conflict).of(model.file(other).lines());
        String styleClass = "word-" + side.name().toLowerCase(Locale.ROOT);
        WordDiff words = WordDiff.between(range.of(model.file(side).lines()), theOthers, styleClass);
        mark(requireNonNull(coloured.get(side)), range, words.before());
    }

    private void markDifferences(
            Alignment alignment, List<StyledLine> lines, List<StyledLine> resultLines, Map<Compared, WordDiff> known) {
        for (Link link : alignment.links()) {
            if (!link.isConflict()) {
                Compared compared = new Compared(
                        List.copyOf(link.lines().of(model.file(link.side()).lines())),
                        List.copyOf(link.result().of(model.result().lines())),
                        "word-different");
                WordDiff words = known.computeIfAbsent(
                        compared, key -> WordDiff.ofSimilar(key.before(), key.after(), key.styleClass()));
                wordDiffs.put(compared, words);
                mark(lines, link.lines(), words.before());
                mark(resultLines, link.result(), words.after());
            }
        }
    }

    private static void mark(List<StyledLine> lines, LineRange range, List<List<Span>> words) {
        for (int line = range.start(); line < range.end(); line++) {
            lines.set(line, lines.get(line).with(words.get(line - range.start())));
        }
    }
}
