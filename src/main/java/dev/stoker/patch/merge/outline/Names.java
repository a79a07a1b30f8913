package dev.stoker.patch.merge.outline;

import dev.stoker.php.syntax.PhpNode;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/**
 * What class names mean in one file.
 *
 * @param imports by {@link Import#key()}
 */
public record Names(String namespace, Map<String, Import> imports) {

    static Names of(PhpNode root) {
        String namespace = "";
        Map<String, Import> imports = new LinkedHashMap<>();
        for (PhpNode statement : root.children()) {
            if (statement.is("namespace_definition")) {
                namespace = statement.field("name").map(PhpNode::text).orElse("");
            } else if (statement.is("namespace_use_declaration")) {
                for (Import imported : Import.in(statement)) {
                    imports.putIfAbsent(imported.key(), imported);
                }
            }
        }
        return new Names(namespace, imports);
    }

    /** The key of the import that would give this name its meaning; empty for a fully qualified name. */
    public static String keyOf(String name) {
        int separator = name.indexOf('\\');
        return (separator < 0 ? name : name.substring(0, separator)).toLowerCase(Locale.ROOT);
    }

    /** The full name, without a leading backslash. */
    public String resolve(String name) {
        if (name.startsWith("\\")) {
            return name.substring(1);
        }
        Import imported = imports.get(keyOf(name));
        if (imported != null) {
            return imported.target() + name.substring(imported.alias().length());
        }
        return namespace.isEmpty() ? name : namespace + "\\" + name;
    }
}
