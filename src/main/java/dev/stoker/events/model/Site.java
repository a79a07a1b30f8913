package dev.stoker.events.model;

import dev.stoker.php.model.PhpFile;
import dev.stoker.php.syntax.PhpNode;
import org.jspecify.annotations.Nullable;

/**
 * The code of a registration.
 *
 * @param statement null when the call is part of a larger expression
 * @param array the map of {@code listen} or the events of {@code subscribe}
 * @param list the event's listeners in {@code listen}; null for a single one without brackets
 */
public record Site(
        PhpFile file,
        PhpNode call,
        @Nullable PhpNode statement,
        PhpNode event,
        PhpNode callback,
        @Nullable PhpNode priority,
        @Nullable PhpNode array,

        @Nullable PhpNode list) {

    public int indexInList() {
        return list == null ? 0 : indexOf(list, callback);
    }

    /** The position of the array's entry that holds the node. */
    public static int indexOf(PhpNode array, PhpNode node) {
        return (int) array.parts().stream()
                .takeWhile(entry -> entry.end() <= node.start())
                .count();
    }
}
