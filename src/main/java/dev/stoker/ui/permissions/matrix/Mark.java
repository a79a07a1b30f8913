package dev.stoker.ui.permissions.matrix;

import dev.stoker.permissions.rules.Holding;
import dev.stoker.php.value.Ascii;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.css.PseudoClass;
import javafx.scene.control.Label;

/** A box whose sign tells how a permission is held. */
final class Mark extends Label {
    private static final PseudoClass PARTLY = PseudoClass.getPseudoClass("partly");
    private static final Map<Holding.Kind, PseudoClass> STATES = Stream.of(Holding.Kind.values())
            .collect(Collectors.toMap(kind -> kind, kind -> PseudoClass.getPseudoClass(Ascii.lower(kind.name()))));

    Mark() {
        getStyleClass().setAll("grant-mark");
    }

    /** Partly is for a scope of which only some permissions are held. */
    Mark show(Holding.Kind kind, boolean partly) {
        STATES.forEach((each, state) -> pseudoClassStateChanged(state, each == kind));
        pseudoClassStateChanged(PARTLY, partly);
        setText(
                switch (kind) {
                    case NONE -> partly ? "–" : "";
                    case DIRECT -> "✓";
                    case WILDCARD -> "∗";
                    case DEAD -> "!";
                    case UNKNOWN -> "?";
                });
        return this;
    }
}
