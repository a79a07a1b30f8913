package dev.stoker.patch.merge.align;

import dev.stoker.core.text.Change;
import dev.stoker.core.text.Diff;
import java.util.ArrayList;
import java.util.List;

/** The items that two lists have in the same order. */
final class Common {
    private Common() {}

    static <T> List<T> of(List<T> first, List<T> second) {
        if (first.equals(second)) {
            return first;
        }
        List<T> common = new ArrayList<>();
        int done = 0;
        for (Change change : Diff.between(first, second)) {
            common.addAll(first.subList(done, change.oldStart()));
            done = change.oldEnd();
        }
        common.addAll(first.subList(done, first.size()));
        return common;
    }
}
