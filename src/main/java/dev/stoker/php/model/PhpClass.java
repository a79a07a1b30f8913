package dev.stoker.php.model;

import dev.stoker.php.syntax.PhpNode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The declaration of a class, trait, interface or enum, without what it inherits. */
public record PhpClass(PhpFile file, Names names, PhpNode node) {

    /** The full name, without a leading backslash. */
    public String name() {
        return names.declare(shortName());
    }

    public String shortName() {
        return node.field("name").map(PhpNode::text).orElse("");
    }

    public boolean isInstantiable() {
        return node.is("class_declaration") && node.child("abstract_modifier").isEmpty();
    }

    public Optional<String> parentName() {
        return parentNames().stream().findFirst();
    }

    /** An interface may have several. */
    public List<String> parentNames() {
        return namesIn(node.child("base_clause").stream());
    }

    public List<String> interfaceNames() {
        return namesIn(node.child("class_interface_clause").stream());
    }

    public List<String> traitNames() {
        return namesIn(members("use_declaration"));
    }

    /** The instance properties, in source order. */
    public List<PhpProperty> properties() {
        return members("property_declaration")
                .filter(declaration -> declaration.child("static_modifier").isEmpty())
                .flatMap(declaration -> declaration.parts().stream()
                        .filter(part -> part.is("property_element"))
                        .map(element -> new PhpProperty(this, declaration, element)))
                .toList();
    }

    public Optional<PhpProperty> property(String name) {
        return properties().stream()
                .filter(property -> property.name().equals(name))
                .findFirst();
    }

    /** The expression that gives a class constant its value. */
    public Optional<PhpNode> constant(String name) {
        return members("const_declaration")
                .flatMap(declaration -> declaration.parts().stream())
                .filter(part -> part.is("const_element"))
                .map(PhpNode::parts)
                .filter(parts -> parts.get(0).text().equals(name))
                .map(parts -> parts.get(parts.size() - 1))
                .findFirst();
    }

    public Optional<PhpNode> method(String name) {
        return members("method_declaration")
                .filter(method ->
                        method.field("name").map(PhpNode::text).orElse("").equalsIgnoreCase(name))
                .findFirst();
    }

    private Stream<PhpNode> members(String type) {
        return node.field("body").stream()
                .flatMap(body -> body.parts().stream())
                .filter(member -> member.is(type));
    }

    private List<String> namesIn(Stream<PhpNode> clauses) {
        return clauses.flatMap(clause -> clause.parts().stream())
                .filter(part -> part.type().endsWith("name"))
                .map(part -> names.resolve(part.text()))
                .toList();
    }
}
