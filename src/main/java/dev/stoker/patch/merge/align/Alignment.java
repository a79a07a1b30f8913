package dev.stoker.patch.merge.align;

import static java.util.Objects.requireNonNull;

import dev.stoker.patch.merge.outline.Sequence;
import dev.stoker.patch.merge.outline.Unit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lines up the units of three versions of a sequence. */
public final class Alignment {
    /** Shorter comments, such as rules and closing brackets, recur by chance. */
    private static final int DISTINCTIVE_COMMENT_LENGTH = 25;

    private final List<Row> baseRows = new ArrayList<>();
    private final List<Row> ourRows;
    private final List<Row> theirRows;
    private boolean reorderedByBoth;

    public Alignment(Sequence base, Sequence ours, Sequence theirs) {
        for (Unit unit : base.units()) {
            baseRows.add(new Row(baseRows.size(), unit));
        }
        ourRows = rowsOf(ours, base);
        theirRows = rowsOf(theirs, base);
        for (int i = 0; i < ourRows.size(); i++) {
            ourRows.get(i).setOurs(ours.units().get(i));
        }
        for (int i = 0; i < theirRows.size(); i++) {
            theirRows.get(i).setTheirs(theirs.units().get(i));
        }
        linkMovedAndRemoved(ourRows);
        linkMovedAndRemoved(theirRows);
        linkAdditions();
        placeMovedCode();
        placeMovedComments();
    }

    /** True when each side put the original units in a different new order. */
    public boolean isReorderedByBoth() {
        return reorderedByBoth;
    }

    /** In order; each gap is followed by its {@link Gap#next()}. */
    public List<Gap> gaps() {
        Set<Row> inOurs = new HashSet<>(ourRows);
        List<Gap> gaps = new ArrayList<>();
        Row previous = null;
        int ourStart = 0;
        int theirStart = 0;
        for (int theirEnd = 0; theirEnd <= theirRows.size(); theirEnd++) {
            Row next = theirEnd < theirRows.size() ? theirRows.get(theirEnd) : null;
            if (next == null || inOurs.contains(next)) {
                List<Row> rest = ourRows.subList(ourStart, ourRows.size());
                List<Row> ours = next == null ? rest : rest.subList(0, rest.indexOf(next));
                gaps.add(new Gap(
                        ours, theirRows.subList(theirStart, theirEnd), vacated(previous, next), previous, next));
                ourStart += ours.size() + 1;
                theirStart = theirEnd + 1;
                previous = next;
            }
        }
        return gaps;
    }

    private List<Unit> vacated(@Nullable Row previous, @Nullable Row next) {
        List<Unit> vacated = new ArrayList<>();
        int end = next == null || next.position < 0 ? baseRows.size() : next.position;
        for (int i = previous == null ? 0 : Math.max(0, previous.position + 1); i < end; i++) {
            Row row = baseRows.get(i);
            Unit unit = requireNonNull(row.base());
            if (row.isRemovedByUs() && row.isRemovedByThem() && !unit.isComment()) {
                vacated.add(unit);
            }
        }
        return vacated;
    }

    private List<Row> rowsOf(Sequence side, Sequence base) {
        List<Row> rows = new ArrayList<>();
        for (int partner : Matching.partners(side.units(), base.units(), true)) {
            rows.add(partner == Matching.NONE ? new Row(-1, null) : baseRows.get(partner));
        }
        return rows;
    }

    /** A statement that one side moved and the other removed is not a new one. */
    private void linkMovedAndRemoved(List<Row> side) {
        for (Row gone : baseRows) {
            Unit original = requireNonNull(gone.base());
            for (int i = 0; i < side.size() && gone.isRemovedByUs() && gone.isRemovedByThem(); i++) {
                Row row = side.get(i);
                if (row.base() == null
                        && !original.isComment()
                        && row.unit().code().means(original.code())) {
                    gone.setOurs(row.ours());
                    gone.setTheirs(row.theirs());
                    side.set(i, gone);
                }
            }
        }
    }

    private void linkAdditions() {
        List<Row> ourNew = new ArrayList<>();
        List<Unit> ourUnits = new ArrayList<>();
        for (Row row : ourRows) {
            if (row.base() == null) {
                ourNew.add(row);
                ourUnits.add(row.unit());
            }
        }
        List<Integer> theirNew = new ArrayList<>();
        List<Unit> theirUnits = new ArrayList<>();
        for (int i = 0; i < theirRows.size(); i++) {
            if (theirRows.get(i).base() == null) {
                theirNew.add(i);
                theirUnits.add(theirRows.get(i).unit());
            }
        }
        int[] partners = Matching.partners(theirUnits, ourUnits, false);
        for (int i = 0; i < partners.length; i++) {
            if (partners[i] != Matching.NONE) {
                ourNew.get(partners[i]).setTheirs(theirUnits.get(i));
                theirRows.set(theirNew.get(i), ourNew.get(partners[i]));
            }
        }
    }

    /** The original units take the order of the side that changed it; what both added stands where the project has it. */
    private void placeMovedCode() {
        List<Row> ours = shared(ourRows, false);
        List<Row> theirs = shared(theirRows, false);
        if (ours.equals(theirs)) {
            return;
        }
        List<Row> ourOld = ours.stream().filter(row -> row.position >= 0).toList();
        List<Row> theirOld = theirs.stream().filter(row -> row.position >= 0).toList();
        boolean weReordered = !isInBaseOrder(ourOld);
        reorderedByBoth = weReordered && !isInBaseOrder(theirOld) && !ourOld.equals(theirOld);
        Set<Row> steady = new HashSet<>(Common.of(ourOld, theirOld));
        (weReordered ? theirRows : ourRows)
                .removeAll(ourOld.stream().filter(row -> !steady.contains(row)).toList());
        displace(ours.stream().filter(row -> row.position < 0).toList(), steady);
    }

    private void placeMovedComments() {
        Set<Row> code = new HashSet<>(shared(ourRows, false));
        code.retainAll(new HashSet<>(theirRows));
        displace(shared(ourRows, true), code);
    }

    /** Takes out of the framework's order those rows that the sides do not have between the same fixed rows. */
    private void displace(List<Row> rows, Set<Row> fixed) {
        if (rows.isEmpty()) {
            return;
        }
        Map<Row, Integer> ourStretches = stretches(ourRows, fixed);
        Map<Row, Integer> theirStretches = stretches(theirRows, fixed);
        Set<Row> near = new LinkedHashSet<>();
        for (Row row : rows) {
            if (Objects.equals(ourStretches.get(row), theirStretches.get(row))) {
                near.add(row);
            }
        }
        List<Row> theirOrder = new ArrayList<>(theirRows);
        theirOrder.retainAll(near);
        Set<Row> steady = new HashSet<>(Common.of(new ArrayList<>(near), theirOrder));
        for (Row row : rows) {
            if (!steady.contains(row)) {
                separate(row);
            }
        }
    }

    private void separate(Row row) {
        Unit unit = row.unit();
        boolean byChance = unit.kind() == Unit.Kind.STATEMENT
                || (unit.isComment() && unit.meaning().length() < DISTINCTIVE_COMMENT_LENGTH);
        if (row.base() == null && byChance) {
            Row theirs = new Row(-1, null);
            theirs.setTheirs(row.theirs());
            row.setTheirs(null);
            theirRows.set(theirRows.indexOf(row), theirs);
        } else {
            theirRows.remove(row);
        }
    }

    private static Map<Row, Integer> stretches(List<Row> rows, Set<Row> fixed) {
        Map<Row, Integer> stretches = new HashMap<>();
        int passed = 0;
        for (Row row : rows) {
            passed += fixed.contains(row) ? 1 : 0;
            stretches.put(row, passed);
        }
        return stretches;
    }

    private static List<Row> shared(List<Row> rows, boolean comments) {
        List<Row> shared = new ArrayList<>();
        for (Row row : rows) {
            if (row.isShared() && row.unit().isComment() == comments) {
                shared.add(row);
            }
        }
        return shared;
    }

    private static boolean isInBaseOrder(List<Row> rows) {
        for (int i = 1; i < rows.size(); i++) {
            if (rows.get(i - 1).position > rows.get(i).position) {
                return false;
            }
        }
        return true;
    }
}
