package dev.stoker.project.code;

import org.jspecify.annotations.Nullable;

/**
 * A parameter of a method or function.
 *
 * @param name without the dollar sign
 * @param defaultCode the default value as written
 */
public record Parameter(
        String name, PhpType type, @Nullable String defaultCode, boolean byReference, boolean variadic) {

    public boolean isRequired() {
        return defaultCode == null && !variadic;
    }

    /** A default of null lets the parameter take null, whatever its type says. */
    public PhpType accepted() {
        return "null".equalsIgnoreCase(defaultCode) ? type.orNull() : type;
    }
}
