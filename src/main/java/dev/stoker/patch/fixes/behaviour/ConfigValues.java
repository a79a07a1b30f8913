package dev.stoker.patch.fixes.behaviour;

import dev.stoker.php.model.Names;
import dev.stoker.php.model.PhpClass;
import dev.stoker.php.model.PhpFile;
import dev.stoker.php.model.PhpProperty;
import dev.stoker.php.syntax.PhpNode;
import dev.stoker.php.syntax.PhpSource;
import dev.stoker.php.syntax.PhpSyntax;
import dev.stoker.php.value.Ascii;
import dev.stoker.project.code.SourceTree;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The values that the classes in {@code app/Config} declare, by names such as {@code Database.default.charset}. */
final class ConfigValues {
    static final String FOLDER = "app/Config/";

    /**
     * One value.
     *
     * @param meaning the same for all spellings of one value
     * @param code as written, with class names in full, so that it can stand in any file
     */
    record Value(String path, int start, int end, int line, String meaning, String code) {}

    private final Map<String, Value> values = new LinkedHashMap<>();

    ConfigValues(SourceTree tree) {
        for (String path : tree.paths().subSet(FOLDER, "app/Config0")) {
            if (path.endsWith(".php") && path.indexOf('/', FOLDER.length()) < 0 && !isTable(path)) {
                PhpFile file = PhpFile.parse(null, path, tree.bytes(path).orElseThrow());
                for (PhpClass type : file.classes()) {
                    for (PhpProperty property : type.properties()) {
                        property.initializer()
                                .ifPresent(value -> add(type.shortName() + "." + property.name(), value, type));
                    }
                }
            }
        }
    }

    /** Long lists that only grow. */
    private static boolean isTable(String path) {
        return path.matches(".*/(?:Mimes|UserAgents|ForeignCharacters|Hostnames)\\.php");
    }

    Map<String, Value> all() {
        return values;
    }

    Optional<Value> get(String name) {
        return Optional.ofNullable(values.get(name));
    }

    private void add(String name, PhpNode value, PhpClass type) {
        List<PhpNode> entries = value.is("array_creation_expression") ? value.parts() : List.of();
        if (!entries.isEmpty()
                && entries.stream().allMatch(entry -> entry.parts().size() == 2)) {
            entries.forEach(entry -> add(
                    name + "." + meaning(entry.parts().get(0), type.names()).replace("'", ""),
                    PhpSyntax.last(entry),
                    type));
        } else {
            values.put(
                    name,
                    new Value(
                            type.file().name(),
                            value.start(),
                            value.end(),
                            type.file().source().lineOf(value),
                            meaning(value, type.names()),
                            portable(value, type.names())));
        }
    }

    static String meaning(String code) {
        return meaning(
                PhpSyntax.last(
                        PhpSyntax.last(PhpSource.parse("<?php " + code + ";").root())),
                Names.GLOBAL);
    }

    private static String meaning(PhpNode node, Names names) {
        Optional<String> string = PhpSyntax.string(node);
        if (string.isPresent()) {
            return "'" + Names.withoutRoot(string.get()) + "'";
        }
        return switch (node.type()) {
            case "parenthesized_expression" -> meaning(PhpSyntax.last(node), names);
            case "boolean", "null" -> Ascii.lower(node.text());
            case "class_constant_access_expression" -> {
                String owner = names.resolve(node.parts().get(0).text());
                String constant = PhpSyntax.last(node).text();
                yield constant.equals("class") ? "'" + owner + "'" : owner + "::" + constant;
            }
            case "array_creation_expression" ->
                node.parts().stream().map(part -> meaning(part, names)).collect(Collectors.joining(",", "[", "]"));
            default ->
                node.children().isEmpty()
                        ? node.text()
                        : node.children().stream()
                                .filter(child -> !child.is("comment"))
                                .map(child -> meaning(child, names))
                                .collect(Collectors.joining(" "));
        };
    }

    private static String portable(PhpNode value, Names names) {
        StringBuilder code = new StringBuilder(value.text());
        List<PhpNode> accesses = new ArrayList<>(value.find(node -> node.is("class_constant_access_expression")));
        Collections.reverse(accesses);
        for (PhpNode access : accesses) {
            PhpNode owner = access.parts().get(0);
            if (!owner.is("relative_scope")) {
                code.replace(
                        owner.start() - value.start(), owner.end() - value.start(), "\\" + names.resolve(owner.text()));
            }
        }
        return code.toString();
    }
}
