package dev.stoker.ui.patch.conflict.model;

import dev.stoker.core.text.Change;
import dev.stoker.core.text.Diff;
import dev.stoker.patch.merge.Sides;
import dev.stoker.ui.code.LineRange;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One side's whole file, and where each conflict lies in it. A structural merge may have reordered or rewritten a
 * conflict's lines, so they are found by diffing and searching.
 *
 * @param conflicts the lines to show for each conflict, in any order
 * @param anchors where each conflict belongs when the file is laid beside the result; in order, never overlapping
 */
public record SideFile(List<String> lines, List<LineRange> conflicts, List<LineRange> anchors) {

    static SideFile of(Side side, Sides sides, ResultText merged) {
        ResultText asThisSide = merged;
        for (int index = 0; index < merged.places().size(); index++) {
            asThisSide = asThisSide.decide(
                    index, side.linesOf(merged.places().get(index).conflict()));
        }
        List<String> lines = side.linesOf(sides);
        List<String> file = keys(lines);
        List<String> expected = keys(asThisSide.lines());
        List<Change> changes = Diff.between(expected, file);
        List<LineRange> conflicts = new ArrayList<>();
        List<LineRange> anchors = new ArrayList<>();
        int floor = 0;
        for (Place place : asThisSide.places()) {
            LineRange guess = counterpart(place.lines(), changes);
            LineRange shown =
                    nearest(place.lines().of(expected), file, guess.start()).orElse(guess);
            boolean inPlace = shown.start() <= guess.end() && guess.start() <= shown.end();
            LineRange anchor = inPlace ? shown : LineRange.sized(guess.start(), 0);
            conflicts.add(shown);
            anchors.add(new LineRange(Math.max(floor, anchor.start()), Math.max(floor, anchor.end())));
            floor = Math.max(floor, anchor.end());
        }
        return new SideFile(lines, conflicts, anchors);
    }

    /** The conflicts that the lines reach into. One where this side has nothing counts if the lines enclose it. */
    public List<Integer> conflictsIn(LineRange chosen) {
        LineRange reach = new LineRange(
                chosen.start() == 0 ? -1 : chosen.start(),
                chosen.end() == lines.size() ? chosen.end() + 1 : chosen.end());
        return IntStream.range(0, conflicts.size())
                .filter(index -> conflicts.get(index).overlaps(reach))
                .boxed()
                .toList();
    }

    /** A merge may reindent a line or give it a trailing comma. */
    private static List<String> keys(List<String> lines) {
        return lines.stream()
                .map(String::strip)
                .map(line -> line.endsWith(",") ? line.substring(0, line.length() - 1) : line)
                .toList();
    }

    private static LineRange counterpart(LineRange range, List<Change> changes) {
        int start = follow(range.start(), changes, !range.isEmpty());
        return new LineRange(start, Math.max(start, follow(range.end(), changes, false)));
    }

    private static int follow(int boundary, List<Change> changes, boolean pastInsertion) {
        int shift = 0;
        for (Change change : changes) {
            if (boundary < change.oldStart() || (boundary == change.oldStart() && !pastInsertion)) {
                break;
            }
            if (boundary < change.oldEnd()) {
                return Math.min(change.newStart() + boundary - change.oldStart(), change.newEnd());
            }
            shift = change.newEnd() - change.oldEnd();
        }
        return boundary + shift;
    }

    private static Optional<LineRange> nearest(List<String> wanted, List<String> file, int near) {
        for (int distance = 0; distance <= file.size(); distance++) {
            for (int start : new int[] {near - distance, near + distance}) {
                LineRange range = LineRange.sized(start, wanted.size());
                if (start >= 0 && range.end() <= file.size() && range.of(file).equals(wanted)) {
                    return Optional.of(range);
                }
            }
        }
        return Optional.empty();
    }
}
