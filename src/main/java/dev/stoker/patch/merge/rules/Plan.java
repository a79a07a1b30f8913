package dev.stoker.patch.merge.rules;

import dev.stoker.patch.merge.Rule;
import dev.stoker.patch.merge.align.Gap;
import dev.stoker.patch.merge.align.Row;
import dev.stoker.patch.merge.outline.Part;
import dev.stoker.patch.merge.outline.Unit;
import dev.stoker.patch.merge.settings.Departures;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Decides which rows of a sequence stay, in which order, and which are conflicts. */
public final class Plan {
    private final Objections objections;
    private final Ledger ledger;
    private final Departures departures;
    private final String parent;
    private final List<Step> steps = new ArrayList<>();

    public Plan(Objections objections, Ledger ledger, Departures departures, String parent) {
        this.objections = objections;
        this.ledger = ledger;
        this.departures = departures;
        this.parent = parent;
    }

    public List<Step> of(List<Gap> gaps) {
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
        return Objections.addsItemsAtOnePlace(gap) && !ledger.settles(Rule.LIST_ORDER, parent, "")
                ? Optional.of("You and CodeIgniter added to this list at the same place.")
                : Optional.empty();
    }

    private void plan(Row row) {
        Unit unit = row.unit();
        if (isItemChangedByBoth(row)) {
            steps.add(
                    new Step(List.of(row), "You and CodeIgniter changed the same entry of " + parent + ".", List.of()));
        } else if (row.isShared() || unit.kind().opensFile()) {
            steps.add(Step.of(row));
        } else if (unit.isComment()) {
            if (row.base() == null || (row.isRemovedByThem() && row.isChangedByUs())) {
                steps.add(Step.of(row));
            }
        } else if (staysInUse(row)) {
            steps.add(Step.of(row));
        } else if (!isMoved(row) && !staysRemoved(row)) {
            String reason = objections.to(row, unit.subject(parent)).orElse(null);
            if (reason != null && row.isRemovedByThem()) {
                reason = departures.stranded().getOrDefault(unit.name(), reason);
            }
            if (reason != null || row.base() == null) {
                steps.add(new Step(List.of(row), reason, List.of()));
            }
        }
    }

    private static boolean isItemChangedByBoth(Row row) {
        Unit theirs = row.theirs();
        return row.base() != null
                && row.base().isListItem()
                && row.ours() != null
                && theirs != null
                && row.isChangedByUs()
                && row.isChangedByThem()
                && !row.unit().code().means(theirs.code());
    }

    private boolean isMoved(Row row) {
        return row.isRemovedByThem() && departures.carried().contains(row.unit().name());
    }

    /** A protected property still overrides its parent's, and a route setter still overrides Config\Routing. */
    private boolean staysInUse(Row row) {
        Unit unit = row.unit();
        if (!row.isRemovedByThem() || !row.isChangedByUs()) {
            return false;
        }
        String first = unit.code().tokens().get(0).meaning();
        if (unit.kind() == Unit.Kind.SETTING && first.equals("protected") && hasStockType(row)) {
            return ledger.settles(Rule.KEPT_YOUR_CODE, unit.name(), "It takes the place of the parent class's.");
        }
        return first.equals("$routes")
                && unit.calledMethod().startsWith("set")
                && ledger.settles(
                        Rule.KEPT_YOUR_CODE,
                        unit.calledMethod() + "()",
                        "It takes the place of the value in Config\\Routing.");
    }

    /** Another type than the parent's would stop the class from loading. */
    private static boolean hasStockType(Row row) {
        Function<Unit, Optional<String>> type =
                unit -> unit.part(Part.Role.TYPE).map(part -> part.span().meaning());
        return row.base() != null && type.apply(row.base()).equals(type.apply(row.unit()));
    }

    /** The application ran without it. */
    private boolean staysRemoved(Row row) {
        Unit unit = row.unit();
        Part value = unit.part(Part.Role.VALUE).orElse(null);
        if (value == null || !row.isRemovedByUs() || !row.isChangedByThem()) {
            return false;
        }
        return (unit.isKeyed() ? !value.isArray() : unit.kind() == Unit.Kind.SETTING && !objections.isUsedByThem(unit))
                && ledger.settles(
                        Rule.KEPT_REMOVED_ENTRY,
                        unit.subject(parent),
                        "CodeIgniter now has " + value.shown(unit.subject(parent)) + ".");
    }
}
