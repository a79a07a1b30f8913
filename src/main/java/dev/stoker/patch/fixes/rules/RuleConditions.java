package dev.stoker.patch.fixes.rules;

import dev.stoker.core.text.Lines;
import dev.stoker.patch.fixes.code.CodeSite;
import dev.stoker.patch.fixes.code.UpgradeCode;
import dev.stoker.php.syntax.PhpNode;
import dev.stoker.php.syntax.PhpSyntax;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The {@code if} and {@code unless} of an entry: each names a piece of text, and a pattern to look for in it. */
public final class RuleConditions {
    private static final int CONTEXT = 200;
    private static final String PROJECT = "project";

    private final Map<String, Pattern> required;
    private final Map<String, Pattern> forbidden;

    RuleConditions(CatalogEntry entry) {
        required = patterns(entry.part("if"));
        forbidden = patterns(entry.part("unless"));
    }

    private static Map<String, Pattern> patterns(CatalogEntry conditions) {
        Map<String, Pattern> patterns = new HashMap<>();
        for (Object name : conditions.fields().keySet()) {
            if (!name.equals(PROJECT)) {
                patterns.put(
                        name.toString(), conditions.pattern(name.toString()).orElseThrow());
            }
        }
        return patterns;
    }

    /** The conditions on the code as a whole. */
    public static boolean holdForProject(CatalogEntry entry, UpgradeCode code) {
        return entry.part("if").pattern(PROJECT).map(code::mentions).orElse(true)
                && !entry.part("unless").pattern(PROJECT).map(code::mentions).orElse(false);
    }

    boolean allowPath(String path) {
        return !required.containsKey("path")
                || required.get("path").matcher(path).find();
    }

    /** @param origin where the receiver's value comes from */
    boolean holdAt(CodeSite site, String origin) {
        Predicate<Map.Entry<String, Pattern>> found = condition -> condition
                .getValue()
                .matcher(subject(condition.getKey(), site, origin))
                .find();
        return required.entrySet().stream().allMatch(found)
                && forbidden.entrySet().stream().noneMatch(found);
    }

    private static String subject(String name, CodeSite site, String origin) {
        String text = site.file().text();
        PhpNode node = site.node();
        return switch (name) {
            case "path" -> site.file().path();
            case "file" -> text;
            case "routine" -> site.at().routine().node().text();
            case "statement" ->
                site.at()
                        .nearest("expression_statement", "return_statement", "property_declaration")
                        .map(path -> path.node().text())
                        .orElse("");
            case "line" -> Lines.split(text).get(site.file().lineAt(node.start()) - 1);
            case "before" -> text.substring(Math.max(0, node.start() - CONTEXT), node.start());
            case "after" -> text.substring(node.end(), Math.min(text.length(), node.end() + CONTEXT));
            case "arguments" ->
                PhpSyntax.arguments(node).stream().map(PhpNode::text).collect(Collectors.joining(", "));
            case "count" -> Integer.toString(PhpSyntax.arguments(node).size());
            case "result" -> site.isResultUsed() ? "used" : "dropped";
            case "origin" -> origin;
            default -> throw new IllegalArgumentException("No condition is called " + name);
        };
    }
}
