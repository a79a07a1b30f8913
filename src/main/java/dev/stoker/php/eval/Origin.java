package dev.stoker.php.eval;

import dev.stoker.php.value.Location;
import org.jspecify.annotations.Nullable;

/**
 * Where a value was last set.
 *
 * @param where null for a value that no file of the project holds
 * @param name the class or variable that set it
 */
public record Origin(Kind kind, @Nullable Location where, String name) {
    public enum Kind {
        /** The class's own declaration. */
        DECLARED,
        /** The declaration in a parent class or trait. */
        INHERITED,
        REGISTRAR,
        /** An environment variable, from {@code .env} or from the server. */
        VARIABLE,
        CONSTRUCTOR
    }

    /** For example ".env:12 (app.baseURL)" or "app/Config/App.php:19". */
    @Override
    public String toString() {
        return switch (kind) {
            case DECLARED -> String.valueOf(where);
            case INHERITED -> where == null ? "default of " + name : where + " (inherited)";
            case REGISTRAR -> where + " (registrar)";
            case VARIABLE -> (where == null ? "server variable" : where) + " (" + name + ")";
            case CONSTRUCTOR -> where + " (constructor)";
        };
    }
}
