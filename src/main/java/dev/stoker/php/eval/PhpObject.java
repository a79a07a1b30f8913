package dev.stoker.php.eval;

import dev.stoker.php.eval.builtin.PropertyTypes;
import dev.stoker.php.model.Lineage;
import dev.stoker.php.model.PhpProperty;
import dev.stoker.php.value.PhpArray;
import dev.stoker.php.value.PhpValue;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** An object under construction: its properties, and where each part of them was last set. A path starts with a property name. */
public final class PhpObject {
    private final Lineage lineage;
    private final Map<String, PhpProperty> declarations;
    private final Map<List<String>, Function<List<String>, Origin>> origins = new HashMap<>();
    private PhpValue properties = PhpArray.EMPTY;

    PhpObject(Lineage lineage) {
        this.lineage = lineage;
        this.declarations = lineage.properties();
    }

    public Lineage lineage() {
        return lineage;
    }

    public Optional<PhpProperty> declaration(String property) {
        return Optional.ofNullable(declarations.get(property));
    }

    public PhpArray properties() {
        return (PhpArray) properties;
    }

    public void set(List<String> path, PhpValue value, Origin origin) {
        set(path, value, below -> origin);
    }

    /** Origins are worked out on demand, from the keys below the path, because finding a line is slow. */
    void set(List<String> path, PhpValue value, Function<List<String>, Origin> origin) {
        properties = properties.withAt(path, path.size() == 1 ? coerce(path.get(0), value) : value);
        origins.keySet().removeIf(other -> startsWith(other, path));
        origins.put(List.copyOf(path), origin);
    }

    public Optional<Origin> origin(List<String> path) {
        for (int length = path.size(); length > 0; length--) {
            Function<List<String>, Origin> origin = origins.get(path.subList(0, length));
            if (origin != null) {
                return Optional.of(origin.apply(path.subList(length, path.size())));
            }
        }
        return Optional.empty();
    }

    /** The origins of everything that was set inside the property, or in its place, after it was declared. */
    public List<Origin> overrides(String property) {
        return origins.entrySet().stream()
                .filter(entry -> entry.getKey().get(0).equals(property))
                .map(entry -> entry.getValue().apply(List.of()))
                .filter(origin -> origin.kind() != Origin.Kind.DECLARED && origin.kind() != Origin.Kind.INHERITED)
                .distinct()
                .sorted(Comparator.comparing(Origin::toString))
                .toList();
    }

    private static boolean startsWith(List<String> path, List<String> prefix) {
        return path.size() >= prefix.size() && path.subList(0, prefix.size()).equals(prefix);
    }

    private PhpValue coerce(String name, PhpValue value) {
        PhpProperty property = declarations.get(name);
        if (property == null) {
            return value;
        }
        return PropertyTypes.coerce(property.type(), value)
                .orElseGet(() -> new PhpValue.Unknown(
                        property.owner().file().locate(property.element()),
                        "PHP stops with a TypeError, because the value does not fit the type " + property.type()));
    }
}
