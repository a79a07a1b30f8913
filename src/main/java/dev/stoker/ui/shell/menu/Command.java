package dev.stoker.ui.shell.menu;

import dev.stoker.ui.common.Action;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * An action with the place where it belongs.
 *
 * @param group a menu's or a tab's title
 */
public record Command(String group, Action action) {
    private static final Pattern WORDS_FOR_NEW = Pattern.compile("\\b(add|create|new)\\b");

    /** Those that hold every word of the query, the closest first and otherwise in their order. */
    static List<Command> matching(List<Command> all, String query) {
        String wanted = query.strip().toLowerCase(Locale.ROOT);
        return all.stream()
                .filter(command -> holdsEveryWord(command.group + " " + command.action.title(), wanted))
                .sorted(Comparator.comparingInt(command -> command.distance(wanted)))
                .toList();
    }

    private static boolean holdsEveryWord(String text, String wanted) {
        String words = WORDS_FOR_NEW.matcher(text.toLowerCase(Locale.ROOT)).replaceAll("add create new");
        return Stream.of(wanted.split("\\s+")).allMatch(words::contains);
    }

    private int distance(String wanted) {
        String title = action.title().toLowerCase(Locale.ROOT);
        if (title.startsWith(wanted)) {
            return title.replace("…", "").equals(wanted) ? 0 : 1;
        }
        if (title.contains(wanted)) {
            return title.contains(" " + wanted) ? 2 : 3;
        }
        return holdsEveryWord(title, wanted) ? 4 : 5;
    }
}
