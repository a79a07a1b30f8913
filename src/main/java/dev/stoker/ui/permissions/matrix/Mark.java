package dev.stoker.ui.permissions.matrix;

import dev.stoker.permissions.rules.Holding;
import dev.stoker.php.value.Ascii;
import dev.stoker.ui.common.Nodes;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.css.PseudoClass;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;

/** A box whose sign tells how a permission is held. The sign is a shape, which is far quicker to lay out than text. */
final class Mark extends StackPane {
    private static final PseudoClass PARTLY = PseudoClass.getPseudoClass("partly");
    private static final Map<Holding.Kind, PseudoClass> STATES = Stream.of(Holding.Kind.values())
            .collect(Collectors.toMap(kind -> kind, kind -> PseudoClass.getPseudoClass(Ascii.lower(kind.name()))));

    Mark() {
        super(Nodes.styled(new Region(), "grant-sign"));
        getStyleClass().add("grant-mark");
    }

    /** Partly is for a scope of which only some permissions are held. */
    Mark show(Holding.Kind kind, boolean partly) {
        STATES.forEach((each, state) -> pseudoClassStateChanged(state, each == kind));
        pseudoClassStateChanged(PARTLY, partly && kind == Holding.Kind.NONE);
        return this;
    }
}
