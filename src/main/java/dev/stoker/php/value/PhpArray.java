package dev.stoker.php.value;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.scene.text.Text;

/**
 * PHP's ordered array. Integer keys are held as their decimal text, which loses nothing, because PHP itself turns the
 * key {@code '5'} into {@code 5}. Equality ignores the order of keys.
 */
public record PhpArray(Map<String, PhpValue> entries) implements PhpValue {
    public static final PhpArray EMPTY = new PhpArray(Map.of());

    public PhpArray {
        entries = Collections.unmodifiableMap(new LinkedHashMap<>(entries));
    }

    public static PhpArray list(Collection<? extends PhpValue> items) {
        Map<String, PhpValue> entries = new LinkedHashMap<>();
        items.forEach(item -> entries.put(Integer.toString(entries.size()), item));
        return new PhpArray(entries);
    }

    /** Whether PHP stores this key as an integer. */
    public static boolean isIntegerKey(String key) {
        if (key.isEmpty() || (key.charAt(0) != '-' && !Character.isDigit(key.charAt(0)))) {
            return false;
        }
        try {
            return Long.toString(Long.parseLong(key)).equals(key);
        } catch (NumberFormatException text) {
            return false;
        }
    }

    public static PhpValue keyValue(String key) {
        return isIntegerKey(key) ? new Int(Long.parseLong(key)) : new Text(key);
    }

    public Optional<PhpValue> get(String key) {
        return Optional.ofNullable(entries.get(key));
    }

    public List<PhpValue> values() {
        return List.copyOf(entries.values());
    }

    /** Whether the keys are 0, 1, 2 and so on, in that order. */
    public boolean isList() {
        int expected = 0;
        for (String key : entries.keySet()) {
            if (!key.equals(Integer.toString(expected++))) {
                return false;
            }
        }
        return true;
    }

    /** The key that {@code $array[] = …} would use. */
    public String nextKey() {
        return Long.toString(entries.keySet().stream()
                        .filter(PhpArray::isIntegerKey)
                        .mapToLong(Long::parseLong)
                        .reduce(-1, Math::max)
                + 1);
    }

    public PhpArray with(String key, PhpValue value) {
        Map<String, PhpValue> changed = new LinkedHashMap<>(entries);
        changed.put(key, value);
        return new PhpArray(changed);
    }

    /** Like {@code unset}: the other keys stay as they are. */
    public PhpArray without(String key) {
        Map<String, PhpValue> changed = new LinkedHashMap<>(entries);
        changed.remove(key);
        return new PhpArray(changed);
    }

    /** {@code array_merge}: later text keys win, and integer keys are numbered afresh. */
    public PhpArray merge(PhpArray other) {
        Map<String, PhpValue> merged = new LinkedHashMap<>();
        long next = 0;
        for (PhpArray array : List.of(this, other)) {
            for (Map.Entry<String, PhpValue> entry : array.entries.entrySet()) {
                merged.put(isIntegerKey(entry.getKey()) ? Long.toString(next++) : entry.getKey(), entry.getValue());
            }
        }
        return new PhpArray(merged);
    }
}
