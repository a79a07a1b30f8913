package dev.stoker.patch.base;

import dev.stoker.php.syntax.PhpNode;
import dev.stoker.php.syntax.PhpSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The class in a config file.
 *
 * @param parent the full name of the class that it extends; empty if none
 * @param properties by name, without the dollar sign
 */
public record ConfigClass(String parent, Map<String, Span> properties) {
    /** A declaration's whole lines, with its doc comment and the blank line before. */
    public record Span(int start, int end) {}

    public static boolean isConfigFile(String path) {
        return path.startsWith("app/Config/") && path.endsWith(".php");
    }

    public static Optional<ConfigClass> in(String source) {
        PhpNode root = PhpSource.parse(source).root();
        return root.find(node -> node.is("class_declaration")).stream()
                .findFirst()
                .map(type -> new ConfigClass(parentOf(type, root), propertiesOf(type, source)));
    }

    private static String parentOf(PhpNode type, PhpNode root) {
        String name = type.child("base_clause")
                .map(clause -> clause.parts().get(0).text())
                .orElse("");
        for (PhpNode use : root.find(node -> node.is("namespace_use_clause"))) {
            String last = use.parts().get(use.parts().size() - 1).text();
            if (last.substring(last.lastIndexOf('\\') + 1).equalsIgnoreCase(name)) {
                name = use.parts().get(0).text();
                break;
            }
        }
        return name.startsWith("\\") ? name.substring(1) : name;
    }

    private static Map<String, Span> propertiesOf(PhpNode type, String source) {
        Map<String, Span> properties = new LinkedHashMap<>();
        List<PhpNode> members = type.field("body").map(PhpNode::children).orElse(List.of());
        for (int i = 1; i < members.size(); i++) {
            PhpNode member = members.get(i);
            PhpNode before = members.get(i - 1);
            int start = before.text().startsWith("/**") ? before.start() : member.start();
            for (PhpNode element : member.parts()) {
                if (element.is("property_element")) {
                    properties.put(element.parts().get(0).text().substring(1), wholeLines(source, start, member.end()));
                }
            }
        }
        return properties;
    }

    private static Span wholeLines(String source, int start, int end) {
        int lineStart = source.lastIndexOf('\n', start) + 1;
        int lineEnd = source.indexOf('\n', end) + 1;
        if (lineEnd == 0
                || !source.substring(lineStart, start).isBlank()
                || !source.substring(end, lineEnd).isBlank()) {
            return new Span(start, end);
        }
        return new Span(source.startsWith("\n\n", lineStart - 2) ? lineStart - 1 : lineStart, lineEnd);
    }
}
