package dev.stoker.project.code;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a value comes from, as far as one file shows it. {@link TypeResolver} turns this into classes for a given
 * release, so one index serves both sides of an upgrade.
 */
public sealed interface Receiver {
    Receiver UNKNOWN = new Unknown();

    /** Only PHP can tell. */
    record Unknown() implements Receiver {}

    /** A class by its full name, or a built-in type. */
    record Named(String type) implements Receiver {}

    /** What a method returns, or a property holds. */
    record Access(Receiver on, Kind kind, String name) implements Receiver {}

    /**
     * What a function returns.
     *
     * @param argument the first argument, if it is a string or a class name
     */
    record Call(String function, @Nullable String argument) implements Receiver {}

    /** A variable with a {@code @var} comment, which is believed if its classes exist. */
    record Documented(PhpType type, Receiver otherwise) implements Receiver {}

    /** Any of these, as for a variable that is assigned more than once. */
    record Either(List<Receiver> options) implements Receiver {}

    static Receiver anyOf(List<Receiver> options) {
        return options.size() == 1 ? options.get(0) : new Either(List.copyOf(options));
    }

    static Receiver of(PhpType type) {
        return type.isNone()
                ? UNKNOWN
                : anyOf(type.names().stream().<Receiver>map(Named::new).toList());
    }
}
