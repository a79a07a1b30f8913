package dev.stoker.php.value;

/** A line, counted from 1, of a file named as the user knows it. */
public record Location(String file, int line) {
    @Override
    public String toString() {
        return file + ":" + line;
    }
}
