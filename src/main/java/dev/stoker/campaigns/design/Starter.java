package dev.stoker.campaigns.design;

import dev.stoker.core.Resources;
import java.util.Locale;

/** Mails to start from. */
public enum Starter {
    NEWSLETTER("Newsletter", "A lead story, short items and a tip", "#0f766e", Look.Style.BANNER),
    ANNOUNCEMENT("Announcement", "One piece of news and one button", "#4f46e5", Look.Style.MINIMAL),
    OFFER("Offer", "A code, a deadline and a price table", "#b4481f", Look.Style.BANNER),
    WELCOME("Welcome", "First steps for a new subscriber", "#15803d", Look.Style.MINIMAL),
    LETTER("Letter", "A personal note on warm paper", "#7c2d12", Look.Style.LETTER),
    BLANK("Blank", "Only a greeting", "#2563eb", Look.Style.MINIMAL);

    private final String title;
    private final String description;
    private final String accent;
    private final Look.Style style;

    Starter(String title, String description, String accent, Look.Style style) {
        this.title = title;
        this.description = description;
        this.accent = accent;
        this.style = style;
    }

    public String title() {
        return title;
    }

    public String description() {
        return description;
    }

    public Look look(String brand) {
        return new Look(brand, accent, Look.USUAL_FOOTER, style);
    }

    /** Its links lead to the site. */
    public String markdown(String siteUrl) {
        return Resources.text(Starter.class, "starters/" + name().toLowerCase(Locale.ROOT) + ".md")
                .replace("SITE", siteUrl);
    }
}
