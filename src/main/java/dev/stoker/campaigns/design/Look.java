package dev.stoker.campaigns.design;

import dev.stoker.core.StokerException;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What surrounds a designed mail, and its colour.
 *
 * @param accent such as {@code #b4481f}
 */
public record Look(String brand, String accent, String footer, Style style) {
    public static final String USUAL_FOOTER = "You receive this mail because you subscribed to our list.";

    public enum Style {
        /** The brand on a coloured band. */
        BANNER,
        /** The brand in colour above a thin line. */
        MINIMAL,
        /** As minimal, in a serif face on warm paper. */
        LETTER
    }

    public Look {
        if (!accent.matches("#[0-9a-fA-F]{6}")) {
            throw new StokerException("\"" + accent + "\" is not a colour.", "Write it like #b4481f.");
        }
        accent = accent.toLowerCase(Locale.ROOT);
    }

    /** Stoker's counterpart of the layout that comes with Courier. */
    public static Look stock(String brand) {
        return new Look(brand, "#2563eb", USUAL_FOOTER, Style.BANNER);
    }

    /** Black or white, whichever reads better on the accent. */
    public String onAccent() {
        return 299 * channel(0) + 587 * channel(1) + 114 * channel(2) > 160_000 ? "#111827" : "#ffffff";
    }

    /** The accent thinned with white to this percentage. */
    public String tint(int percent) {
        return IntStream.range(0, 3)
                .mapToObj(index -> "%02x".formatted(255 - (255 - channel(index)) * percent / 100))
                .collect(Collectors.joining("", "#", ""));
    }

    private int channel(int index) {
        return Integer.parseInt(accent.substring(1 + 2 * index, 3 + 2 * index), 16);
    }
}
