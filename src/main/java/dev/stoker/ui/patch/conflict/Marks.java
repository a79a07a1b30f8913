package dev.stoker.ui.patch.conflict;

import dev.stoker.patch.merge.Fault;
import dev.stoker.ui.code.LineRange;
import dev.stoker.ui.code.pane.Stripe;
import dev.stoker.ui.patch.conflict.layout.Alignment;
import dev.stoker.ui.patch.conflict.layout.Columns;
import dev.stoker.ui.patch.conflict.model.ConflictViewModel;
import dev.stoker.ui.patch.conflict.model.Link;
import dev.stoker.ui.patch.conflict.model.Place;
import dev.stoker.ui.patch.conflict.model.ResultText;
import dev.stoker.ui.patch.conflict.model.Side;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.kordamp.ikonli.feather.Feather;

/** The stripes of each pane. Every state has an icon or a word as well as a colour. */
final class Marks {
    private Marks() {}

    static List<Stripe> ofSide(ConflictViewModel model, Alignment alignment) {
        List<Stripe> stripes = new ArrayList<>();
        for (Link link : alignment.links()) {
            boolean taken = link.isConflict() && model.result().holds(link.conflict(), link.side());
            if (link.isConflict() && !link.lines().isEmpty()) {
                stripes.add(new Stripe(link.lines(), styleOf(model, link), taken ? Feather.CHECK : Feather.MOVE, ""));
            } else if (link.isConflict() || link.side() != Side.ORIGINAL) {
                stripes.add(new Stripe(link.lines(), styleOf(model, link)));
            }
        }
        return stripes;
    }

    /** Shared by a chunk's stripe and its band. */
    static String styleOf(ConflictViewModel model, Link link) {
        if (!link.isConflict()) {
            return "different";
        }
        ResultText result = model.result();
        boolean passedOver =
                !result.places().get(link.conflict()).open() && !result.holds(link.conflict(), link.side());
        return "chunk " + Wording.styleOf(link.side()) + (passedOver ? " passed-over" : "")
                + current(model, link.conflict());
    }

    static List<Stripe> ofResult(ConflictViewModel model, Columns columns) {
        Set<Stripe> stripes = new LinkedHashSet<>();
        for (Side side : List.of(Side.YOURS, Side.THEIRS)) {
            columns.of(side).alignment().links().stream()
                    .filter(link -> !link.isConflict())
                    .forEach(link -> stripes.add(new Stripe(link.result(), "different")));
        }
        List<Place> places = model.result().places();
        for (int index = 0; index < places.size(); index++) {
            LineRange lines = places.get(index).lines();
            stripes.add(
                    places.get(index).open()
                            ? new Stripe(
                                    lines,
                                    "slot" + current(model, index),
                                    Feather.HELP_CIRCLE,
                                    "Drop a side here, or type")
                            : new Stripe(lines, "decided" + current(model, index), Feather.CHECK, ""));
        }
        for (Fault fault : model.faultsProperty().get()) {
            stripes.add(new Stripe(LineRange.sized(lineOf(model, fault), 1), "fault", Feather.ALERT_TRIANGLE, ""));
        }
        return List.copyOf(stripes);
    }

    /** A fault may lie at the very end of the file, or stem from a longer text than the one now shown. */
    static int lineOf(ConflictViewModel model, Fault fault) {
        return Math.max(0, Math.min(fault.line(), model.result().lines().size()) - 1);
    }

    private static String current(ConflictViewModel model, int conflict) {
        return conflict == model.currentProperty().get() ? " current" : "";
    }
}
