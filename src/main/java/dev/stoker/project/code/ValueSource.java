package dev.stoker.project.code;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a value comes from, as far as one file shows it. {@link TypeResolver} turns this into classes for a given
 * release, so one index serves both sides of an upgrade.
 */
public sealed interface ValueSource {
    ValueSource UNKNOWN = new Unknown();

    /** Only PHP can tell. */
    record Unknown() implements ValueSource {}

    /** A class by its full name, or a built-in type. */
    record Named(String type) implements ValueSource {}

    /** What a method returns, or a property holds. */
    record Access(ValueSource on, Kind kind, String name) implements ValueSource {}

    /**
     * What a function returns.
     *
     * @param argument the first argument, if it is a string or a class name
     */
    record Call(String function, @Nullable String argument) implements ValueSource {}

    /** A variable with a {@code @var} comment, which is believed if its classes exist. */
    record Documented(PhpType type, ValueSource otherwise) implements ValueSource {}

    /** Any of these, as for a variable that is assigned more than once. */
    record Either(List<ValueSource> options) implements ValueSource {}

    static ValueSource anyOf(List<ValueSource> options) {
        return options.size() == 1 ? options.get(0) : new Either(List.copyOf(options));
    }

    static ValueSource of(PhpType type) {
        return type.isNone()
                ? UNKNOWN
                : anyOf(type.names().stream().<ValueSource>map(Named::new).toList());
    }
}
