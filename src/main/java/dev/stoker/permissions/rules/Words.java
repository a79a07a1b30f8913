package dev.stoker.permissions.rules;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Small pieces of the sentences about permissions. */
public final class Words {
    private Words() {}

    /** For example "1 user" or "1,200 users". */
    public static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }

    /** For example "a, b and 3 more". */
    public static String some(Collection<?> items, int most) {
        return firstOf(items.stream().limit(most).toList(), items.size());
    }

    /** The items are the first of a longer list. */
    public static String firstOf(List<?> first, long total) {
        String listed = first.stream().map(Object::toString).collect(Collectors.joining(", "));
        return total > first.size()
                ? String.format(Locale.ROOT, "%s and %,d more", listed, total - first.size())
                : listed;
    }
}
