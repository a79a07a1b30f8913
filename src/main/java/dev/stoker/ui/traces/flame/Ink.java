package dev.stoker.ui.traces.flame;

import dev.stoker.traces.profile.Category;
import dev.stoker.ui.common.Nodes;
import java.util.Locale;
import javafx.scene.layout.Region;

/** The colours of a graph. The stylesheet gives each its value. */
public enum Ink {
    APPLICATION,
    FRAMEWORK,
    VENDOR,
    DATABASE,
    PHP,
    NEUTRAL,
    SLOWER,
    FASTER,
    MATCH,
    TEXT,
    MUTED,
    PAPER;

    public static Ink of(Category category) {
        return valueOf(category.name());
    }

    /** Gives a region this colour as its background. */
    public String styleClass() {
        return "ink-" + name().toLowerCase(Locale.ROOT);
    }

    /** A small square of this colour. */
    public Region swatch() {
        return Nodes.styled(new Region(), "swatch", styleClass());
    }
}
