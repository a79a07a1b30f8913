package dev.stoker.patch.merge.align;

import dev.stoker.patch.merge.lines.WhiteSpace;
import dev.stoker.patch.merge.outline.Unit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows between two units that both sides have in the same order.
 *
 * @param ours the rows that stand here in the project
 * @param theirs the rows that stand here in the framework
 * @param vacated the code that stood here and that both sides removed
 * @param previous the shared row before it; null at the start
 * @param next the shared row after it; null at the end
 */
public record Gap(
        List<Row> ours,
        List<Row> theirs,
        List<Unit> vacated,
        @Nullable Row previous,
        @Nullable Row next) {

    /** All the rows of the gaps and between them. */
    public static List<Row> rowsOf(List<Gap> gaps) {
        List<Row> rows = new ArrayList<>();
        for (Gap gap : gaps) {
            rows.addAll(gap.interleaved());
            if (gap.next != null) {
                rows.add(gap.next);
            }
        }
        return rows;
    }

    /** Neighbouring gaps as one, without the rows between them. */
    public static Gap union(List<Gap> gaps) {
        List<Row> ours = new ArrayList<>();
        List<Row> theirs = new ArrayList<>();
        List<Unit> vacated = new ArrayList<>();
        for (Gap gap : gaps) {
            ours.addAll(gap.ours);
            theirs.addAll(gap.theirs);
            vacated.addAll(gap.vacated);
        }
        return new Gap(ours, theirs, vacated, gaps.get(0).previous, gaps.get(gaps.size() - 1).next);
    }

    /** Both sides' rows, each following the unit of the original that it follows on its side. */
    public List<Row> interleaved() {
        if (ours.isEmpty() || theirs.isEmpty()) {
            return ours.isEmpty() ? theirs : ours;
        }
        boolean oursFirst = areOursFirst();
        List<Row> rows = new ArrayList<>();
        int ourAt = 0;
        int theirAt = 0;
        int ourPosition = -1;
        int theirPosition = -1;
        while (ourAt < ours.size() && theirAt < theirs.size()) {
            ourPosition = Math.max(ourPosition, ours.get(ourAt).position);
            theirPosition = Math.max(theirPosition, theirs.get(theirAt).position);
            boolean takeOurs = ourPosition == theirPosition ? oursFirst : ourPosition < theirPosition;
            rows.add(takeOurs ? ours.get(ourAt++) : theirs.get(theirAt++));
        }
        rows.addAll(ours.subList(ourAt, ours.size()));
        rows.addAll(theirs.subList(theirAt, theirs.size()));
        return rows;
    }

    /** The framework's additions stay beside its other units, except before a trait and where order has a meaning. */
    private boolean areOursFirst() {
        Unit ourLast = ours.get(ours.size() - 1).unit();
        Unit theirLast = theirs.get(theirs.size() - 1).unit();
        if (ourLast.kind().opensFile() || theirLast.kind().opensFile()) {
            return ourLast.kind().compareTo(theirLast.kind()) < 0;
        }
        if (ours.get(0).unit().name().startsWith("use ")) {
            return true;
        }
        Unit following = next == null ? null : next.theirs();
        boolean introducesNext = theirLast.isComment()
                && following != null
                && !following.isComment()
                && WhiteSpace.lineBreaks(following.before()) < 2;
        return introducesNext
                || theirs.stream()
                        .anyMatch(row -> row.isAddedByThem() && row.unit().isListItem());
    }
}
