package dev.stoker.events.read;

import dev.stoker.php.model.Lineage;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A class's parents, nearest first, and then its interfaces. */
final class Supertypes {
    private Supertypes() {}

    static List<String> of(Lineage lineage, ProjectCode code) {
        Set<String> types = new LinkedHashSet<>();
        lineage.classes().forEach(type -> type.parentName().ifPresent(types::add));
        lineage.classes().forEach(type -> type.interfaceNames().forEach(name -> addInterface(name, code, types)));
        return List.copyOf(types);
    }

    private static void addInterface(String name, ProjectCode code, Set<String> types) {
        if (types.add(name)) {
            code.lineage(name, null)
                    .ifPresent(
                            found -> found.self().parentNames().forEach(parent -> addInterface(parent, code, types)));
        }
    }
}
