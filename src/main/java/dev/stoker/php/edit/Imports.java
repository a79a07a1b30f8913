package dev.stoker.php.edit;

import dev.stoker.php.model.Names;
import dev.stoker.php.syntax.PhpNode;
import dev.stoker.php.value.Ascii;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Adds and removes a file's {@code use} statements. */
final class Imports {
    private static final Set<String> HEAD =
            Set.of("php_tag", "declare_statement", "namespace_definition", "namespace_use_declaration");

    private final SourceEditor editor;
    private final PhpNode root;
    /** An import counts only from its line on, so a new one has to stand above all other code. */
    private final List<PhpNode> head;

    private final List<PhpNode> imports;

    Imports(SourceEditor editor) {
        this.editor = editor;
        root = editor.file().source().root();
        head = root.parts().stream()
                .dropWhile(part -> part.is("text"))
                .takeWhile(part -> HEAD.contains(part.type()))
                .toList();
        imports = head.stream()
                .filter(part -> part.is("namespace_use_declaration")
                        && part.find(word -> word.is("function") || word.is("const"))
                                .isEmpty())
                .toList();
    }

    SourceEditor add(String className) {
        String shortName = Names.lastPart(className);
        List<PhpNode> namespaces = root.find(part -> part.is("namespace_definition"));
        boolean oneScope = namespaces.size() <= 1
                && namespaces.stream()
                        .allMatch(namespace -> namespace.field("body").isEmpty());
        if (!oneScope || head.isEmpty() || !editor.nameOf(className).startsWith("\\") || isTaken(root, shortName)) {
            return editor;
        }
        for (PhpNode statement : imports) {
            if (statement.child("namespace_use_group").isPresent() && className.equals(prefix(statement) + shortName)) {
                PhpNode group = statement.child("namespace_use_group").get();
                return editor.insertEntry(group, placeAmong(group.parts(), shortName), null, shortName);
            }
        }
        String code = "use " + className + ";";
        if (imports.isEmpty()) {
            return editor.insertAfter(head.get(head.size() - 1), code, true);
        }
        int place = placeAmong(imports, code);
        return place == 0
                ? editor.insertBefore(imports.get(0), code)
                : editor.insertAfter(imports.get(place - 1), code, false);
    }

    SourceEditor removeIfUnused(String className) {
        Matcher mentions = Pattern.compile("(?i)(?<!\\w)" + Pattern.quote(Names.lastPart(className)) + "(?!\\w)")
                .matcher(editor.file().source().text());
        if (mentions.results().count() != 1) {
            return editor;
        }
        for (PhpNode statement : imports) {
            Optional<PhpNode> group = statement.child("namespace_use_group");
            List<PhpNode> clauses = group.orElse(statement).parts();
            int index = clauses.stream()
                    .map(clause -> Names.withoutRoot(prefix(statement) + clause.text()))
                    .toList()
                    .indexOf(className);
            if (index >= 0 && clauses.size() == 1) {
                return editor.removeStatement(statement);
            } else if (index >= 0 && group.isPresent()) {
                return editor.removeEntry(group.get(), index);
            }
        }
        return editor;
    }

    /** Whether an import of this name would change the meaning of code that is there. */
    private static boolean isTaken(PhpNode node, String shortName) {
        if (node.is("variable_name") || node.is("namespace_name")) {
            return false;
        }
        if (node.is("namespace_use_clause")) {
            return Names.lastPart(node.field("alias").orElse(node).text()).equalsIgnoreCase(shortName);
        }
        if (node.is("name") || node.is("qualified_name")) {
            return node.text().split("\\\\", -1)[0].equalsIgnoreCase(shortName);
        }
        return node.parts().stream().anyMatch(part -> isTaken(part, shortName));
    }

    private static String prefix(PhpNode statement) {
        return statement.child("namespace_name").map(name -> name.text() + "\\").orElse("");
    }

    private static int placeAmong(List<PhpNode> sorted, String code) {
        return (int) sorted.stream()
                .takeWhile(other -> sortKey(other.text()).compareTo(sortKey(code)) < 0)
                .count();
    }

    private static String sortKey(String code) {
        return Ascii.lower(code).replaceAll("[\\\\;]", " ");
    }
}
