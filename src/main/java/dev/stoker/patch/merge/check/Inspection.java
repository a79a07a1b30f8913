package dev.stoker.patch.merge.check;

import dev.stoker.patch.merge.Fault;
import dev.stoker.patch.merge.outline.Import;
import dev.stoker.patch.merge.outline.Names;
import dev.stoker.patch.merge.outline.PhpFile;
import dev.stoker.php.syntax.PhpNode;
import dev.stoker.php.syntax.SyntaxError;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Finds in one file what PHP would refuse to compile, and keys that silently hide each other. */
public final class Inspection {
    private static final Set<String> BLOCK_KEYWORDS = Set.of(
            "else",
            "elseif",
            "endif",
            "endfor",
            "endforeach",
            "endwhile",
            "endswitch",
            "case",
            "default",
            "catch",
            "finally");

    private final PhpFile file;
    private final List<Fault> faults = new ArrayList<>();

    private Inspection(PhpFile file) {
        this.file = file;
    }

    public static List<Fault> of(PhpFile file) {
        Inspection inspection = new Inspection(file);
        for (SyntaxError error : file.source().errors()) {
            inspection.faults.add(new Fault(error.line(), "Syntax error: " + error.message()));
        }
        inspection.visit(file.source().root(), false);
        return inspection.faults;
    }

    private void visit(PhpNode node, boolean inVoidFunction) {
        boolean returnsNothing = inVoidFunction;
        switch (node.type()) {
            case "program" -> {
                checkDeclarations(node);
                checkOpening(node);
            }
            case "declaration_list", "enum_declaration_list" -> checkDeclarations(node);
            case "namespace_definition" -> node.field("body").ifPresent(this::checkDeclarations);
            case "array_creation_expression" -> checkKeys(node);
            case "property_declaration", "const_declaration" -> checkTypes(node);
            case "method_declaration", "function_definition", "anonymous_function" ->
                returnsNothing = node.field("return_type")
                        .filter(type -> type.text().equalsIgnoreCase("void"))
                        .isPresent();
            case "expression_statement", "named_label_statement" -> checkStrayKeyword(node);
            case "return_statement" -> {
                if (inVoidFunction && !node.parts().isEmpty()) {
                    report(node, "A function declared void returns a value");
                }
            }
            default -> {}
        }
        for (PhpNode child : node.children()) {
            visit(child, returnsNothing);
        }
    }

    /** The grammar reads the end of a block that never began as a constant or a label. */
    private void checkStrayKeyword(PhpNode statement) {
        PhpNode first = statement;
        while (!first.children().isEmpty()) {
            first = first.children().get(0);
        }
        if (first.is("name") && BLOCK_KEYWORDS.contains(first.text().toLowerCase(Locale.ROOT))) {
            report(first, "Syntax error: unexpected \"" + first.text() + "\"");
        }
    }

    private void checkOpening(PhpNode program) {
        boolean afterCode = false;
        boolean namespaced = false;
        for (PhpNode statement : program.parts()) {
            if (statement.is("declare_statement")) {
                if (afterCode && statement.text().contains("strict_types")) {
                    report(statement, "strict_types must be declared before any other statement");
                }
            } else if (!statement.is("php_tag") && !statement.is("text")) {
                if (statement.is("namespace_definition") && afterCode && !namespaced) {
                    report(statement, "The namespace must be declared before any other statement");
                }
                namespaced |= statement.is("namespace_definition");
                afterCode = true;
            }
        }
    }

    private void checkDeclarations(PhpNode scope) {
        Set<String> seen = new HashSet<>();
        for (PhpNode node : scope.parts()) {
            String name = node.field("name").map(PhpNode::text).orElse("");
            switch (node.type()) {
                case "namespace_definition" -> seen.clear();
                case "method_declaration", "function_definition" ->
                    once(seen, name.toLowerCase(Locale.ROOT) + "()", node, name + "() is declared twice");
                case "class_declaration", "interface_declaration", "trait_declaration", "enum_declaration" ->
                    once(seen, Names.keyOf(name), node, "The name " + name + " is already in use");
                case "enum_case" -> once(seen, "=" + name, node, name + " is declared twice");
                case "namespace_use_declaration" -> {
                    for (Import imported : Import.in(node)) {
                        once(seen, imported.key(), node, imported.alias() + " is imported twice");
                    }
                }
                case "property_declaration", "const_declaration" -> {
                    for (PhpNode element : elementsOf(node)) {
                        String declared = element.parts().get(0).text();
                        once(seen, "=" + declared, element, declared + " is declared twice");
                    }
                }
                default -> {}
            }
        }
    }

    private void checkKeys(PhpNode array) {
        Set<String> seen = new HashSet<>();
        for (PhpNode entry : array.parts()) {
            if (entry.child("=>").isPresent() && !entry.parts().isEmpty()) {
                PhpNode key = entry.parts().get(0);
                if (!seen.add(file.span(key).meaning())) {
                    report(key, "The key " + key.text().replace('"', '\'') + " stands twice in one array");
                }
            }
        }
    }

    private void checkTypes(PhpNode declaration) {
        PhpNode type = declaration.field("type").orElse(null);
        for (PhpNode element : elementsOf(declaration)) {
            List<PhpNode> parts = element.parts();
            if (type != null && parts.size() > 1 && !Types.accepts(type, parts.get(1))) {
                report(element, "The value of " + parts.get(0).text() + " is not of its type, " + type.text());
            }
        }
    }

    private static List<PhpNode> elementsOf(PhpNode declaration) {
        List<PhpNode> elements = new ArrayList<>();
        for (PhpNode part : declaration.children()) {
            if ((part.is("property_element") || part.is("const_element"))
                    && !part.parts().isEmpty()) {
                elements.add(part);
            }
        }
        return elements;
    }

    private void once(Set<String> seen, String key, PhpNode node, String message) {
        if (!seen.add(key)) {
            report(node, message);
        }
    }

    private void report(PhpNode node, String message) {
        faults.add(new Fault(file.source().lineOf(node), message));
    }
}
