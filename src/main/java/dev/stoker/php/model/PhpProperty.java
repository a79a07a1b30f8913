package dev.stoker.php.model;

import dev.stoker.php.syntax.PhpNode;
import java.util.Optional;
import java.util.stream.Collectors;

/** A property as one class declares it. A declaration may hold several elements: {@code public $a, $b;}. */
public record PhpProperty(PhpClass owner, PhpNode declaration, PhpNode element) {

    /** Without the dollar sign. */
    public String name() {
        return element.field("name").orElseThrow().text().substring(1);
    }

    /** As written, or empty text. */
    public String type() {
        return declaration.field("type").map(PhpNode::text).orElse("");
    }

    public boolean isPrivate() {
        return declaration.children().stream()
                .anyMatch(part -> part.is("visibility_modifier") && part.text().equalsIgnoreCase("private"));
    }

    /** The modifiers and type, such as {@code public array}, which a subclass must repeat. */
    public String signature() {
        return declaration.parts().stream()
                .takeWhile(part -> !part.is("property_element"))
                .filter(part -> !part.is("attribute_list"))
                .map(PhpNode::text)
                .collect(Collectors.joining(" "));
    }

    public Optional<PhpNode> initializer() {
        return element.field("default_value");
    }
}
