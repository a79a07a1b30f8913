package dev.stoker.project.code;

import dev.stoker.php.model.Names;
import dev.stoker.php.syntax.PhpNode;
import dev.stoker.php.value.Ascii;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the members of a class, and functions, from their nodes. */
final class Declarations {
    private static final Pattern TYPE_TAG = Pattern.compile("@(?:var|return)\\s+(?!\\$(?!this))([^\\s*]+)");
    private static final Pattern DEPRECATED = Pattern.compile("@deprecated[ \\t]*([^\\n]*?)\\s*(?:\\*/|\\n)");

    private Declarations() {}

    static Map<String, Member> members(PhpNode body, String owner, boolean inInterface, Names names) {
        Map<String, Member> members = new LinkedHashMap<>();
        String doc = "";
        for (PhpNode node : body.children()) {
            List<Member> found = new ArrayList<>();
            switch (node.type()) {
                case "method_declaration" -> {
                    found.add(routine(node, owner, inInterface, doc, names));
                    for (PhpNode parameter : parameterNodes(node)) {
                        if (parameter.is("property_promotion_parameter")) {
                            found.add(member(Kind.PROPERTY, parameter, parameter, owner, "", names));
                        }
                    }
                }
                case "property_declaration", "const_declaration" -> {
                    for (PhpNode element : node.parts()) {
                        if (element.is("property_element") || element.is("const_element")) {
                            Kind kind = element.is("const_element") ? Kind.CONSTANT : Kind.PROPERTY;
                            found.add(member(kind, node, element, owner, doc, names));
                        }
                    }
                }
                case "enum_case" -> found.add(member(Kind.CONSTANT, node, node, owner, doc, names));
                default -> {}
            }
            found.forEach(member ->
                    members.putIfAbsent(member.kind().key(member.name()).intern(), member));
            doc = docAfter(node, doc);
        }
        return members;
    }

    /** The doc comment that is in force for the node after this one. */
    static String docAfter(PhpNode node, String before) {
        if (!node.is("comment")) {
            return "";
        }
        return node.text().startsWith("/**") ? node.text() : before;
    }

    static Member routine(PhpNode node, String owner, boolean inInterface, String doc, Names names) {
        PhpNode name = node.field("name").orElse(node);
        return new Member(
                node.is("method_declaration") ? Kind.METHOD : Kind.FUNCTION,
                owner,
                name.text(),
                visibility(node),
                modifiers(node, inInterface),
                parameterNodes(node).stream()
                        .map(part -> parameter(part, names))
                        .toList(),
                type(node, "return_type", names),
                documented(doc, names),
                deprecation(doc),
                name.start());
    }

    private static Member member(
            Kind kind, PhpNode declaration, PhpNode element, String owner, String doc, Names names) {
        PhpNode name = element.field("name").or(() -> element.child("name")).orElse(element);
        return new Member(
                kind,
                owner,
                name.text().replace("&", "").replace("$", ""),
                visibility(declaration),
                modifiers(declaration, false),
                List.of(),
                type(declaration, "type", names),
                documented(doc, names),
                deprecation(doc),
                name.start());
    }

    static List<PhpNode> parameterNodes(PhpNode routine) {
        return routine.field("parameters").map(PhpNode::parts).orElse(List.of());
    }

    static Parameter parameter(PhpNode node, Names names) {
        String name = node.field("name").map(PhpNode::text).orElse("");
        return new Parameter(
                name.replace("&", "").replace("$", "").intern(),
                type(node, "type", names),
                node.field("default_value").map(PhpNode::text).orElse(null),
                node.child("reference_modifier").isPresent() || name.startsWith("&"),
                node.is("variadic_parameter"));
    }

    static PhpType type(PhpNode node, String field, Names names) {
        return node.field(field).map(type -> PhpType.parse(type.text(), names)).orElse(PhpType.NONE);
    }

    static PhpType documented(String doc, Names names) {
        Matcher tag = TYPE_TAG.matcher(doc);
        return tag.find() ? PhpType.parse(tag.group(1).replaceAll("[<{].*[>}]|[<{].*", ""), names) : PhpType.NONE;
    }

    static @Nullable String deprecation(String doc) {
        Matcher tag = DEPRECATED.matcher(doc);
        return tag.find() ? tag.group(1) : null;
    }

    private static Member.Visibility visibility(PhpNode node) {
        return switch (node.child("visibility_modifier")
                .map(word -> Ascii.lower(word.text()))
                .orElse("")) {
            case "private" -> Member.Visibility.PRIVATE;
            case "protected" -> Member.Visibility.PROTECTED;
            default -> Member.Visibility.PUBLIC;
        };
    }

    private static Set<Member.Modifier> modifiers(PhpNode node, boolean inInterface) {
        Set<Member.Modifier> found = new HashSet<>();
        for (Member.Modifier modifier : Member.Modifier.values()) {
            if (node.child(Ascii.lower(modifier.name()) + "_modifier").isPresent()
                    || (inInterface && modifier == Member.Modifier.ABSTRACT)) {
                found.add(modifier);
            }
        }
        return Set.copyOf(found);
    }
}
