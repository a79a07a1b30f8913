package dev.stoker.ui.code.pane;

import dev.stoker.ui.code.LineRange;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;

/**
 * A mark across the whole width of some lines; on an empty range it is a rule between two lines.
 *
 * @param styleClasses separated by spaces
 * @param icon stands beside the line numbers
 * @param label may be empty
 */
public record Stripe(
        LineRange lines, String styleClasses, @Nullable Ikon icon, String label) {

    public Stripe(LineRange lines, String styleClasses) {
        this(lines, styleClasses, null, "");
    }
}
