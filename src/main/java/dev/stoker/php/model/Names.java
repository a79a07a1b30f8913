package dev.stoker.php.model;

import dev.stoker.php.syntax.PhpNode;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** The namespace and the {@code use} imports in force at some place in a file. */
public record Names(String namespace, Map<String, String> imports) {
    public static final Names GLOBAL = new Names("", Map.of());

    /** The names in force at an offset of the file with this root. */
    public static Names at(PhpNode root, int offset) {
        return GLOBAL.within(root, offset);
    }

    private Names within(PhpNode block, int offset) {
        Names names = this;
        for (PhpNode statement : block.children()) {
            if (statement.start() >= offset) {
                break;
            }
            names = names.after(statement);
            if (statement.is("namespace_definition") && statement.field("body").isPresent()) {
                names = names.within(statement.field("body").get(), offset);
            }
        }
        return names;
    }

    /** The names in force after this statement. */
    public Names after(PhpNode statement) {
        if (statement.is("namespace_definition")) {
            return new Names(statement.field("name").map(PhpNode::text).orElse(""), Map.of());
        }
        if (!statement.is("namespace_use_declaration")
                || statement.field("type").isPresent()) {
            return this;
        }
        String prefix = statement
                .child("namespace_name")
                .map(name -> name.text() + "\\")
                .orElse("");
        Map<String, String> more = new HashMap<>(imports);
        for (PhpNode clause : statement.find(node -> node.is("namespace_use_clause"))) {
            if (clause.field("type").isEmpty()) {
                String target = withoutRoot(prefix + clause.parts().get(0).text());
                String alias = clause.field("alias").map(PhpNode::text).orElse(lastPart(target));
                more.put(alias.toLowerCase(Locale.ROOT), target);
            }
        }
        return new Names(namespace, Map.copyOf(more));
    }

    /** The full name, without a leading backslash, of a class as it is written here. */
    public String resolve(String written) {
        if (written.startsWith("\\")) {
            return withoutRoot(written);
        }
        int slash = written.indexOf('\\');
        String head = (slash < 0 ? written : written.substring(0, slash)).toLowerCase(Locale.ROOT);
        String rest = slash < 0 ? "" : written.substring(slash);
        if (head.equals("namespace")) {
            return withoutRoot(namespace + rest);
        }
        String imported = imports.get(head);
        return imported == null ? declare(written) : imported + rest;
    }

    /** The shortest way to write this class here. */
    public String shorten(String className) {
        return resolve(lastPart(className)).equals(className) ? lastPart(className) : "\\" + className;
    }

    /** The full name of something declared here. */
    public String declare(String name) {
        return withoutRoot(namespace + "\\" + name);
    }

    public static String lastPart(String name) {
        return name.substring(name.lastIndexOf('\\') + 1);
    }

    public static String withoutRoot(String name) {
        return name.startsWith("\\") ? name.substring(1) : name;
    }
}
