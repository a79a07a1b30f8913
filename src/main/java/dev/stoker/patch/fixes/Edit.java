package dev.stoker.patch.fixes;

import java.util.Comparator;
import java.util.List;

/**
 * A replacement in one file. Offsets index its text with LF line ends, and a file that does not exist counts as empty.
 *
 * @param path relative to the project
 */
public record Edit(String path, int start, int end, String text) {

    public static Edit insert(String path, int at, String text) {
        return new Edit(path, at, at, text);
    }

    /** The text with edits made that do not overlap. Insertions at one place keep their order, and equal edits count once. */
    public static String applyAll(String text, List<Edit> edits) {
        StringBuilder result = new StringBuilder();
        int kept = 0;
        for (Edit edit : edits.stream()
                .distinct()
                .sorted(Comparator.comparingInt(Edit::start).thenComparingInt(Edit::end))
                .toList()) {
            result.append(text, kept, edit.start()).append(edit.text());
            kept = edit.end();
        }
        return result.append(text, kept, text.length()).toString();
    }

    /** Two insertions at one place do not overlap. */
    public boolean overlaps(Edit other) {
        return path.equals(other.path) && start < other.end && other.start < end;
    }
}
