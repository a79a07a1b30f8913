package dev.stoker.project.config;

import dev.stoker.core.StokerException;
import dev.stoker.php.eval.Origin;
import dev.stoker.php.value.Casts;
import dev.stoker.php.value.PhpArray;
import dev.stoker.php.value.PhpValue;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A config class, one of its properties or an entry below, as the running application has it. The typed getters give
 * their argument when the value is absent or null, and refuse a value that is unknown or of another kind.
 */
public final class ConfigValue {
    private final String name;
    private final @Nullable PhpValue value;
    private final Function<List<String>, Optional<Origin>> origins;

    ConfigValue(String name, @Nullable PhpValue value, Function<List<String>, Optional<Origin>> origins) {
        this.name = name;
        this.value = value;
        this.origins = origins;
    }

    /** Such as {@code Database.default.port}. */
    public String name() {
        return name;
    }

    /** True for an unknown value too. */
    public boolean exists() {
        return value != null;
    }

    /** PHP's null when absent. */
    public PhpValue value() {
        return value == null ? PhpValue.NULL : value;
    }

    /** Present when this value itself is unknown. For unknown entries inside an array, ask {@link #known()}. */
    public Optional<PhpValue.Unknown> unknown() {
        return value instanceof PhpValue.Unknown unknown ? Optional.of(unknown) : Optional.empty();
    }

    /** The value, refused if any part of it is unknown. */
    public PhpValue known() {
        value().firstUnknown().ifPresent(unknown -> {
            throw new StokerException(
                    "Only PHP can compute " + name + ": " + unknown.explanation() + ".",
                    "Give it a plain value there, or set it in .env.");
        });
        return value();
    }

    public Optional<Origin> origin() {
        return exists() ? origins.apply(List.of()) : Optional.empty();
    }

    public boolean isArray() {
        return value instanceof PhpArray;
    }

    /** Empty for anything but an array or a class. */
    public List<String> keys() {
        return value instanceof PhpArray array ? List.copyOf(array.entries().keySet()) : List.of();
    }

    public ConfigValue get(String... keys) {
        List<String> path = List.of(keys);
        return new ConfigValue(
                path.isEmpty() ? name : name + "." + String.join(".", path),
                value == null ? null : value.at(path).orElse(null),
                below -> origins.apply(
                        Stream.concat(path.stream(), below.stream()).toList()));
    }

    /** This value, or for an array with entries everything below it that is no such array. */
    public Stream<ConfigValue> leaves() {
        return keys().isEmpty() ? Stream.of(this) : keys().stream().flatMap(key -> get(key).leaves());
    }

    public String text(String absent) {
        return convert(Casts::toText, absent, "text");
    }

    public long integer(long absent) {
        return convert(Casts::toLong, absent, "a number");
    }

    /** By PHP's rules of truth. */
    public boolean flag(boolean absent) {
        return convert(Casts::toBoolean, absent, "true or false");
    }

    /** The entries of an array as text, or a single value as a list of one. */
    public List<String> texts() {
        if (known() instanceof PhpValue.Null) {
            return List.of();
        }
        return isArray() ? keys().stream().map(key -> get(key).text("")).toList() : List.of(text(""));
    }

    /** This array with entries put over it, whose origin is that of the other value. */
    ConfigValue overlaid(Map<String, PhpValue> entries, ConfigValue source) {
        PhpValue merged = value();
        for (Map.Entry<String, PhpValue> entry : entries.entrySet()) {
            merged = merged.withAt(List.of(entry.getKey()), entry.getValue());
        }
        return new ConfigValue(
                name,
                merged,
                path -> !path.isEmpty() && entries.containsKey(path.get(0)) ? source.origin() : origins.apply(path));
    }

    private <T> T convert(Function<PhpValue, Optional<T>> cast, T absent, String kind) {
        if (known() instanceof PhpValue.Null) {
            return absent;
        }
        return cast.apply(value())
                .orElseThrow(() -> new StokerException(
                        name + " should be " + kind + ".",
                        "Correct it" + origin().map(origin -> " at " + origin).orElse("") + "."));
    }

    /** Leaves the value out, since it may be a secret. */
    @Override
    public String toString() {
        return name;
    }
}
