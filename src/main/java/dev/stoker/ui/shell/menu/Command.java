package dev.stoker.ui.shell.menu;

import dev.stoker.ui.common.Action;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * An action with the place where it belongs.
 *
 * @param group a menu's or a tab's title
 */
public record Command(String group, Action action) {

    /** Those that hold every word of the query, the closest first and otherwise in their order. */
    static List<Command> matching(List<Command> all, String query) {
        String wanted = query.strip().toLowerCase(Locale.ROOT);
        return all.stream()
                .filter(command -> Stream.of(wanted.split("\\s+")).allMatch(command.words()::contains))
                .sorted(Comparator.comparingInt(command -> command.distance(wanted)))
                .toList();
    }

    private String words() {
        return (group + " " + action.title()).toLowerCase(Locale.ROOT);
    }

    private int distance(String wanted) {
        String title = action.title().toLowerCase(Locale.ROOT);
        if (title.startsWith(wanted)) {
            return 0;
        }
        return title.contains(" " + wanted) ? 1 : title.contains(wanted) ? 2 : 3;
    }
}
