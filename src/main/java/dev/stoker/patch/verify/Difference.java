package dev.stoker.patch.verify;

/**
 * Something that the application does differently after the upgrade.
 *
 * @param path relative to the project; empty when no file of the project can be named
 * @param line 0 when it is not known
 * @param failure true when something is broken, false when it only changed
 */
public record Difference(String path, int line, Kind kind, String message, boolean failure) {
    /** The check that found it. */
    public enum Kind {
        STARTUP,
        CLASS,
        PAGE,
        ROUTE,
        SETTING
    }

    /** Such as {@code app/Config/App.php:12}; empty without a file. */
    public String place() {
        return line > 0 && !path.isEmpty() ? path + ":" + line : path;
    }
}
