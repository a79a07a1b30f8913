package dev.stoker.project.code;

import dev.stoker.php.value.Ascii;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** How the project's classes and one release's inherit from each other. Not thread-safe. */
public final class Hierarchy {
    private final Function<String, Optional<ClassDeclaration>> finder;
    private final Map<String, Ancestry> ancestries = new HashMap<>();

    /**
     * A class with its traits, parents and interfaces, in the order in which PHP looks up a member.
     *
     * @param missing those whose source was not found, such as PHP's own classes
     * @param complete false when a missing class or trait may bring more members
     */
    public record Ancestry(List<ClassDeclaration> classes, List<String> missing, boolean complete) {}

    public Hierarchy(Function<String, Optional<ClassDeclaration>> finder) {
        this.finder = finder;
    }

    public Optional<ClassDeclaration> find(String name) {
        return ancestry(name).classes().stream().findFirst();
    }

    public Ancestry ancestry(String name) {
        Ancestry known = ancestries.get(name);
        if (known == null) {
            known = finder.apply(name)
                    .map(this::ancestry)
                    .orElseGet(() -> new Ancestry(List.of(), List.of(name), false));
            ancestries.put(name, known);
        }
        return known;
    }

    public Ancestry ancestry(ClassDeclaration type) {
        Map<String, ClassDeclaration> found = new LinkedHashMap<>();
        List<String> missing = new ArrayList<>();
        collect(type, found, missing);
        boolean complete = missing.isEmpty();
        for (ClassDeclaration inherited : List.copyOf(found.values())) {
            inherited.interfaces().forEach(name -> collect(name, found, missing));
        }
        return new Ancestry(List.copyOf(found.values()), List.copyOf(missing), complete);
    }

    private void collect(ClassDeclaration type, Map<String, ClassDeclaration> found, List<String> missing) {
        if (found.putIfAbsent(Ascii.lower(type.name()), type) == null) {
            type.traits().forEach(name -> collect(name, found, missing));
            type.parents().forEach(name -> collect(name, found, missing));
        }
    }

    private void collect(String name, Map<String, ClassDeclaration> found, List<String> missing) {
        finder.apply(name).ifPresentOrElse(type -> collect(type, found, missing), () -> missing.add(name));
    }

    /** Whether the class is, extends, implements or uses the other. */
    public boolean isA(String name, String other) {
        Ancestry ancestry = ancestry(name);
        return name.equalsIgnoreCase(other)
                || ancestry.classes().stream().anyMatch(type -> type.name().equalsIgnoreCase(other))
                || ancestry.missing().stream().anyMatch(other::equalsIgnoreCase);
    }

    public Optional<Member> member(String className, Kind kind, String name) {
        String key = kind.key(name);
        for (ClassDeclaration type : ancestry(className).classes()) {
            Member member = type.members().get(key);
            if (member != null) {
                return Optional.of(member);
            }
        }
        return Optional.empty();
    }
}
