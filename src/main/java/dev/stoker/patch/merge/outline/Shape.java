package dev.stoker.patch.merge.outline;

import dev.stoker.php.syntax.PhpNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a node is to the merge: its kind, its name and its parts. */
record Shape(Unit.Kind kind, String name, List<Part> parts) {

    static Shape of(Sequence.Kind within, PhpNode node, Span code) {
        return switch (node.type()) {
            case "comment", "text_interpolation" -> whole(Unit.Kind.COMMENT, "", code);
            case "php_tag" -> whole(Unit.Kind.OPEN_TAG, "<?php", code);
            case "declare_statement" -> whole(Unit.Kind.DECLARE, "declare", code);
            case "namespace_definition" -> whole(Unit.Kind.NAMESPACE, "namespace", code);
            case "namespace_use_declaration" ->
                whole(within == Sequence.Kind.PREAMBLE ? Unit.Kind.IMPORTS : Unit.Kind.DECLARATION, "use", code);
            case "array_element_initializer" -> entry(node, code);
            case "property_declaration", "const_declaration" -> setting(node, code);
            case "method_declaration", "function_definition" -> function(node, code);
            case "class_declaration", "interface_declaration", "trait_declaration", "enum_declaration" ->
                type(node, code);
            case "enum_case" -> whole(Unit.Kind.DECLARATION, "case " + nameOf(node), code);
            case "use_declaration" ->
                whole(Unit.Kind.DECLARATION, code.meaning().replace('\0', ' '), code);
            default -> statement(node, code);
        };
    }

    private static Shape whole(Unit.Kind kind, String name, Span code) {
        return new Shape(kind, name, List.of(new Part(Part.Role.CODE, code, null)));
    }

    /** A list item is named as the key of the same text is: a filter gains options by turning from one into the other. */
    private static Shape entry(PhpNode node, Span code) {
        List<PhpNode> nodes = node.parts();
        PhpNode value = nodes.get(nodes.size() - 1);
        Cutter cutter = new Cutter(code);
        if (nodes.size() > 1) {
            cutter.cut(Part.Role.CODE, nodes.get(0).end(), null);
            cutter.cut(Part.Role.ARROW, value.start(), null);
        }
        cutter.cut(Part.Role.VALUE, code.end(), value);
        return new Shape(Unit.Kind.ENTRY, cutter.parts.get(0).span().meaning(), cutter.parts);
    }

    private static Shape setting(PhpNode node, Span code) {
        List<PhpNode> elements = new ArrayList<>(node.parts());
        elements.removeIf(part -> !part.is("property_element") && !part.is("const_element"));
        PhpNode element = elements.get(0);
        List<PhpNode> pieces = element.parts();
        String name = pieces.get(0).text();
        if (elements.size() > 1) {
            return whole(Unit.Kind.SETTING, name, code);
        }
        PhpNode type = node.field("type").orElse(null);
        Cutter cutter = new Cutter(code);
        cutter.cut(Part.Role.CODE, (type == null ? element : type).start(), null);
        cutter.cut(Part.Role.TYPE, element.start(), type);
        cutter.cut(Part.Role.CODE, pieces.get(0).end(), null);
        cutter.cut(Part.Role.VALUE, element.end(), pieces.size() > 1 ? pieces.get(1) : null);
        return new Shape(Unit.Kind.SETTING, name, cutter.finish());
    }

    private static Shape function(PhpNode node, Span code) {
        Cutter cutter = new Cutter(code);
        cutHead(node, cutter, "function");
        cutter.cut(Part.Role.CODE, node.field("parameters").orElseThrow().end(), null);
        cutter.cutOptional(Part.Role.RETURN_TYPE, node.field("return_type"));
        node.field("body").ifPresent(body -> cutter.cut(Part.Role.BLOCK, body.end(), body));
        return new Shape(Unit.Kind.DECLARATION, nameOf(node).toLowerCase(Locale.ROOT) + "()", cutter.finish());
    }

    private static Shape type(PhpNode node, Span code) {
        String keyword = node.type().substring(0, node.type().indexOf('_'));
        Cutter cutter = new Cutter(code);
        cutHead(node, cutter, keyword);
        cutter.cutOptional(Part.Role.CODE, node.field("name"));
        cutter.cutOptional(Part.Role.CODE, node.child("base_clause").or(() -> node.child("primitive_type")));
        cutter.cutOptional(Part.Role.CODE, node.child("class_interface_clause"));
        cutter.cutOptional(Part.Role.BLOCK, node.field("body"));
        return new Shape(Unit.Kind.DECLARATION, keyword + " " + nameOf(node), cutter.finish());
    }

    /** The attributes, then the modifiers. */
    private static void cutHead(PhpNode node, Cutter cutter, String keyword) {
        PhpNode first = node.children().get(node.children().get(0).is("attribute_list") ? 1 : 0);
        cutter.cut(Part.Role.CODE, first.start(), null);
        cutter.cut(Part.Role.CODE, node.child(keyword).orElse(first).start(), null);
    }

    private static Shape statement(PhpNode node, Span code) {
        Cutter cutter = new Cutter(code);
        PhpNode array = node.is("return_statement")
                ? node.child("array_creation_expression").orElse(null)
                : null;
        if (array == null) {
            cutAtBlocks(node, cutter);
        } else {
            cutter.cut(Part.Role.CODE, array.start(), null);
            cutter.cut(Part.Role.VALUE, array.end(), array);
        }
        List<Token> tokens = code.tokens();
        boolean defines = tokens.size() > 2
                && tokens.get(2).kind() == Token.Kind.LITERAL
                && (tokens.get(0).meaning().equals("define")
                        || (tokens.get(0).meaning().equals("defined")
                                && code.mentions("define", "(", tokens.get(2).meaning())));
        return defines
                ? new Shape(Unit.Kind.DECLARATION, "constant " + tokens.get(2).meaning(), cutter.finish())
                : new Shape(Unit.Kind.STATEMENT, "", cutter.finish());
    }

    private static void cutAtBlocks(PhpNode node, Cutter cutter) {
        PhpNode previous = null;
        for (PhpNode child : node.children()) {
            if (child.is("compound_statement") && previous != null) {
                cutter.cut(Part.Role.CODE, previous.end(), null);
                cutter.cut(Part.Role.BLOCK, child.end(), child);
            } else if (!child.is("encapsed_string") && !child.is("heredoc")) {
                cutAtBlocks(child, cutter);
            }
            previous = child;
        }
    }

    private static String nameOf(PhpNode node) {
        return node.field("name").map(PhpNode::text).orElse("");
    }

    private static final class Cutter {
        private final Span code;
        private final List<Part> parts = new ArrayList<>();
        private int offset;

        Cutter(Span code) {
            this.code = code;
            this.offset = code.start();
        }

        void cut(Part.Role role, int end, @Nullable PhpNode node) {
            parts.add(new Part(role, code.file().span(offset, end), node));
            offset = end;
        }

        void cutOptional(Part.Role role, Optional<PhpNode> node) {
            cut(role, node.map(PhpNode::end).orElse(offset), node.orElse(null));
        }

        List<Part> finish() {
            cut(Part.Role.CODE, code.end(), null);
            return parts;
        }
    }
}
