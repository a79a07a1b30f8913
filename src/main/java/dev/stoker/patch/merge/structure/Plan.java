package dev.stoker.patch.merge.structure;

import dev.stoker.patch.merge.Rule;
import dev.stoker.patch.merge.align.Gap;
import dev.stoker.patch.merge.align.Row;
import dev.stoker.patch.merge.lines.WhiteSpace;
import dev.stoker.patch.merge.outline.Part;
import dev.stoker.patch.merge.outline.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Decides which rows of a sequence stay, in which order, and which are conflicts. */
final class Plan {
    private final Objections objections;
    private final Ledger ledger;
    private final Set<String> moved;
    private final String parent;
    private final List<Step> steps = new ArrayList<>();

    /** @param moved the settings whose values have been carried to another file */
    Plan(Objections objections, Ledger ledger, Set<String> moved, String parent) {
        this.objections = objections;
        this.ledger = ledger;
        this.moved = moved;
        this.parent = parent;
    }

    List<Step> of(List<Gap> gaps) {
        int start = 0;
        for (int i = 0; i < gaps.size(); i++) {
            Row next = gaps.get(i).next();
            if (next == null || !next.unit().isComment()) {
                planBetweenCode(gaps.subList(start, i + 1));
                start = i + 1;
            }
        }
        return steps;
    }

    /** A comment that both sides have does not make two places of one. */
    private void planBetweenCode(List<Gap> gaps) {
        Gap place = Gap.union(gaps);
        List<Row> rows = Gap.rowsOf(gaps);
        boolean contested = !place.ours().isEmpty() || !place.theirs().isEmpty();
        String reason = contested ? objections.to(place).or(() -> order(place)).orElse(null) : null;
        if (reason != null) {
            List<Row> open = rows.subList(0, rows.size() - (place.next() == null ? 0 : 1));
            steps.add(new Step(List.copyOf(open), reason, place.vacated()));
            open.clear();
        }
        for (Row row : rows) {
            plan(row);
        }
    }

    private Optional<String> order(Gap gap) {
        return Objections.addsItemsOnBothSides(gap) && !ledger.settles(Rule.LIST_ORDER, parent, "")
                ? Optional.of("You and CodeIgniter added to this list at the same place.")
                : Optional.empty();
    }

    private void plan(Row row) {
        Unit unit = row.unit();
        if (row.isShared() || unit.kind().opensFile()) {
            steps.add(Step.of(row));
        } else if (unit.isComment()) {
            if (row.base() == null || (row.isRemovedByThem() && row.isChangedByUs())) {
                steps.add(Step.of(row));
            }
        } else if (!isMoved(row) && !staysRemoved(row)) {
            String reason = objections.to(row, unit.subject(parent)).orElse(null);
            if (reason != null || row.base() == null) {
                steps.add(new Step(List.of(row), reason, List.of()));
            }
        }
    }

    private boolean isMoved(Row row) {
        return row.isRemovedByThem() && moved.contains(row.unit().name());
    }

    private boolean staysRemoved(Row row) {
        Unit unit = row.unit();
        if (unit.kind() != Unit.Kind.ENTRY || !row.isRemovedByUs() || !row.isChangedByThem()) {
            return false;
        }
        Part value = unit.part(Part.Role.VALUE).orElseThrow();
        return !value.isArray()
                && ledger.settles(
                        Rule.KEPT_REMOVED_ENTRY,
                        unit.subject(parent),
                        "CodeIgniter now has " + WhiteSpace.brief(value.span().text()) + ".");
    }
}
