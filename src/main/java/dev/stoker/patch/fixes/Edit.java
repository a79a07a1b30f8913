package dev.stoker.patch.fixes;

/**
 * A replacement in one file. Offsets index its text with LF line ends, and a file that does not exist counts as empty.
 *
 * @param path relative to the project
 */
public record Edit(String path, int start, int end, String text) {

    public static Edit insert(String path, int at, String text) {
        return new Edit(path, at, at, text);
    }

    /** Two insertions at one place do not overlap. */
    public boolean overlaps(Edit other) {
        return path.equals(other.path) && start < other.end && other.start < end;
    }
}
