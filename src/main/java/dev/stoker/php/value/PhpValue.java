package dev.stoker.php.value;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An immutable PHP value, or the admission that only PHP could compute it. */
public sealed interface PhpValue
        permits PhpValue.Null,
                PhpValue.Bool,
                PhpValue.Int,
                PhpValue.Real,
                PhpValue.Text,
                PhpValue.Opaque,
                PhpValue.Unknown,
                PhpArray {
    @SuppressWarnings("ClassInitializationDeadlock") // Null is created only here, so it is never initialised first.
    PhpValue NULL = new Null();

    record Null() implements PhpValue {}

    record Bool(boolean value) implements PhpValue {}

    record Int(long value) implements PhpValue {}

    record Real(double value) implements PhpValue {}

    record Text(String value) implements PhpValue {}

    /** A serialised object, enum case or reference, kept as it was stored. */
    record Opaque(String serialized) implements PhpValue {}

    /** The reason is a clause, such as "it calls time()". */
    record Unknown(Location where, String reason) implements PhpValue {
        public String explanation() {
            return reason + " (" + where + ")";
        }
    }

    /** Converts null, booleans, numbers, strings, and lists and maps of those. */
    static PhpValue of(@Nullable Object plain) {
        if (plain == null) {
            return NULL;
        } else if (plain instanceof PhpValue value) {
            return value;
        } else if (plain instanceof Boolean flag) {
            return new Bool(flag);
        } else if (plain instanceof Double real) {
            return new Real(real);
        } else if (plain instanceof Integer || plain instanceof Long) {
            return new Int(((Number) plain).longValue());
        } else if (plain instanceof String text) {
            return new Text(text);
        } else if (plain instanceof Collection<?> items) {
            return PhpArray.list(items.stream().map(PhpValue::of).toList());
        } else if (plain instanceof Map<?, ?> map) {
            Map<String, PhpValue> entries = new LinkedHashMap<>();
            map.forEach((key, value) -> entries.put(key.toString(), of(value)));
            return new PhpArray(entries);
        }
        throw new IllegalArgumentException("No PHP value for " + plain.getClass());
    }

    /** This value if it is unknown, or else the first unknown inside it. */
    default Optional<Unknown> firstUnknown() {
        if (this instanceof PhpArray array) {
            for (PhpValue item : array.entries().values()) {
                Optional<Unknown> found = item.firstUnknown();
                if (found.isPresent()) {
                    return found;
                }
            }
        }
        return this instanceof Unknown unknown ? Optional.of(unknown) : Optional.empty();
    }

    /** The value under these array keys. Whatever lies under an unknown is that unknown. */
    default Optional<PhpValue> at(List<String> path) {
        if (path.isEmpty() || this instanceof Unknown) {
            return Optional.of(this);
        }
        return this instanceof PhpArray array
                ? array.get(path.get(0)).flatMap(item -> item.at(path.subList(1, path.size())))
                : Optional.empty();
    }

    /** This value with another put under these keys; missing arrays on the way are created. */
    default PhpValue withAt(List<String> path, PhpValue value) {
        if (path.isEmpty()) {
            return value;
        }
        if (this instanceof Unknown) {
            return this;
        }
        PhpArray array = this instanceof PhpArray existing ? existing : PhpArray.EMPTY;
        String key = path.get(0);
        return array.with(key, array.get(key).orElse(NULL).withAt(path.subList(1, path.size()), value));
    }
}
