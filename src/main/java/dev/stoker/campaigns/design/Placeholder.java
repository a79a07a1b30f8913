package dev.stoker.campaigns.design;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The names in braces that Courier replaces in a Markdown mail. */
public enum Placeholder {
    FIRST_NAME("First name"),
    LAST_NAME("Last name"),
    EMAIL("E-mail address"),
    SOURCE("Source"),
    SUBSCRIBED_AT("Subscribed at"),
    UNSUBSCRIBED_AT("Unsubscribed at"),
    CREATED_AT("Created at"),
    UPDATED_AT("Updated at"),
    ID("Contact number"),
    UNSUBSCRIBE_TOKEN("Contact's token"),
    SUBJECT("Subject"),
    COURIER_UNSUBSCRIBE_URL("Unsubscribe address"),
    COURIER_TRACKING_PIXEL("Tracking pixel");

    private static final Pattern BRACES = Pattern.compile("\\{\\{[^{}\\n]{1,60}}}|\\{[A-Za-z_][\\w:.|-]{0,60}}");

    private final String title;

    Placeholder(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }

    /** Also the contact's column, where it stands for one. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String token() {
        return "{" + key() + "}";
    }

    /** Whether it is filled in after rendering, and so works in a layout or PHP view too. */
    public boolean isTracking() {
        return this == COURIER_UNSUBSCRIBE_URL || this == COURIER_TRACKING_PIXEL;
    }

    /** Everything in the text that looks like a placeholder, known or not. */
    public static List<String> lookalikesIn(String text) {
        return BRACES.matcher(text).results().map(MatchResult::group).distinct().toList();
    }

    /** Those that would reach the reader as typed. */
    public static List<String> unknownIn(String text) {
        return lookalikesIn(text).stream()
                .filter(found ->
                        Arrays.stream(values()).noneMatch(known -> known.token().equals(found)))
                .toList();
    }
}
