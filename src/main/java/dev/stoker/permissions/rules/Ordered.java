package dev.stoker.permissions.rules;

import dev.stoker.php.value.PhpArray;
import dev.stoker.php.value.PhpValue;
import java.util.LinkedHashMap;
import java.util.Map;

/** Changed copies of maps whose order is the one that users see. */
public final class Ordered {
    private Ordered() {}

    public static <K, V> Map<K, V> with(Map<K, V> map, K key, V value) {
        Map<K, V> changed = new LinkedHashMap<>(map);
        changed.put(key, value);
        return changed;
    }

    public static <K, V> Map<K, V> without(Map<K, V> map, K key) {
        Map<K, V> changed = new LinkedHashMap<>(map);
        changed.remove(key);
        return changed;
    }

    /** The entry keeps its place. */
    public static <K, V> Map<K, V> renamed(Map<K, V> map, K from, K to) {
        Map<K, V> changed = new LinkedHashMap<>();
        map.forEach((key, value) -> changed.put(key.equals(from) ? to : key, value));
        return changed;
    }

    /** None for anything but an array. */
    public static Map<String, PhpValue> entries(PhpValue value) {
        return value instanceof PhpArray array ? array.entries() : Map.of();
    }
}
