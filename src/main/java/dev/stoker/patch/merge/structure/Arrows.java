package dev.stoker.patch.merge.structure;

import dev.stoker.patch.merge.align.Row;
import dev.stoker.patch.merge.outline.Sequence;
import dev.stoker.patch.merge.outline.Unit;
import dev.stoker.patch.merge.rules.Step;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Spaces the arrows of a merged array as the project spaces them: lined up, or one space after the key. */
final class Arrows {
    private final boolean plain;
    private final int column;

    Arrows(Sequence ours, List<Step> steps) {
        Set<Integer> keyWidths = new HashSet<>();
        Set<Integer> columns = new HashSet<>();
        Set<Integer> paddings = new HashSet<>();
        boolean ownLines = true;
        for (Unit unit : ours.units()) {
            if (unit.isKeyed()) {
                keyWidths.add(keyWidth(unit));
                columns.add(keyWidth(unit) + padding(unit));
                paddings.add(padding(unit));
                ownLines &= unit.before().contains("\n");
            }
        }
        int widest = 0;
        for (Step step : steps) {
            Unit unit = step.rows().get(0).unit();
            widest = unit.isKeyed() ? Math.max(widest, keyWidth(unit) + 1) : widest;
        }
        plain = paddings.equals(Set.of(1)) && (keyWidths.size() > 1 || !ownLines);
        boolean aligned = ownLines && keyWidths.size() > 1 && columns.size() == 1;
        int ourColumn = aligned ? Collections.max(columns) : 0;
        column = !aligned ? 0 : Collections.min(paddings) == 1 ? widest : Math.max(widest, ourColumn);
    }

    /** The text between the key and the value. */
    String of(Row row) {
        Unit unit = row.unit();
        String arrow = arrowOf(unit);
        if (!arrow.substring(padding(unit)).equals("=> ")) {
            return arrow;
        }
        if (plain || column > 0) {
            return " ".repeat(Math.max(1, column - keyWidth(unit))) + "=> ";
        }
        Unit base = row.base();
        Unit theirs = row.theirs();
        boolean stock = base != null && base.isKeyed() && arrowOf(base).equals(arrow);
        return stock && theirs != null && theirs.isKeyed() ? arrowOf(theirs) : arrow;
    }

    private static String arrowOf(Unit unit) {
        return unit.parts().get(1).span().text();
    }

    private static int keyWidth(Unit unit) {
        return unit.parts().get(0).span().text().length();
    }

    private static int padding(Unit unit) {
        String arrow = arrowOf(unit);
        int spaces = 0;
        while (arrow.charAt(spaces) == ' ') {
            spaces++;
        }
        return spaces;
    }
}
