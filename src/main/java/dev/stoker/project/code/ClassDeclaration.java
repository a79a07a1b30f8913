package dev.stoker.project.code;

import dev.stoker.php.model.Names;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A class, interface, trait or enum, without what it inherits. All class names are full ones.
 *
 * @param parents the class that it extends, or the interfaces that an interface extends
 * @param members by {@link Kind#key}
 * @param values by the same keys: what the class's own code assigns to a property, or returns from a method
 * @param offset where its name stands in the file
 */
public record ClassDeclaration(
        String name,
        Form form,
        List<String> parents,
        List<String> interfaces,
        List<String> traits,
        Map<String, Member> members,
        Map<String, List<ValueSource>> values,
        @Nullable String deprecation,
        String path,
        int offset) {

    public enum Form {
        CLASS,
        FINAL_CLASS,
        ABSTRACT_CLASS,
        INTERFACE,
        TRAIT
    }

    public Optional<Member> member(Kind kind, String memberName) {
        return Optional.ofNullable(members.get(kind.key(memberName)));
    }

    public boolean isInstantiable() {
        return form == Form.CLASS || form == Form.FINAL_CLASS;
    }

    public String shortName() {
        return Names.lastPart(name);
    }
}
