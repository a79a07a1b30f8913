package dev.stoker.php.model;

import dev.stoker.php.syntax.PhpNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A class with its traits and ancestors, in the order in which PHP looks up a member.
 *
 * @param missing the ancestors and traits whose source was not found
 */
public record Lineage(List<PhpClass> classes, List<String> missing) {

    /** A method and the class or trait that declares it. */
    public record Method(PhpClass owner, PhpNode node) {}

    public static Lineage of(PhpClass start, ClassFinder finder) {
        Map<String, PhpClass> classes = new LinkedHashMap<>();
        List<String> missing = new ArrayList<>();
        collect(start, finder, classes, missing);
        return new Lineage(List.copyOf(classes.values()), List.copyOf(missing));
    }

    private static void collect(PhpClass type, ClassFinder finder, Map<String, PhpClass> found, List<String> missing) {
        if (found.putIfAbsent(type.name(), type) == null) {
            Stream.concat(type.traitNames().stream(), type.parentName().stream())
                    .forEach(name -> finder.find(name)
                            .ifPresentOrElse(
                                    inherited -> collect(inherited, finder, found, missing), () -> missing.add(name)));
        }
    }

    public PhpClass self() {
        return classes.get(0);
    }

    /** Whether this is, extends or uses the named class or trait. */
    public boolean includes(String name) {
        return Stream.concat(classes.stream().map(PhpClass::name), missing.stream())
                .anyMatch(name::equalsIgnoreCase);
    }

    /** The declaration in force of each property, in PHP's order: ancestors' first. */
    public Map<String, PhpProperty> properties() {
        Map<String, PhpProperty> properties = new LinkedHashMap<>();
        for (int i = classes.size() - 1; i >= 0; i--) {
            classes.get(i).properties().forEach(property -> properties.put(property.name(), property));
        }
        return properties;
    }

    public Optional<Method> method(String name) {
        return classes.stream()
                .flatMap(type -> type.method(name).map(node -> new Method(type, node)).stream())
                .findFirst();
    }
}
