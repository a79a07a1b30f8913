package dev.stoker.patch.fixes.rules;

import dev.stoker.core.text.Lines;
import dev.stoker.patch.fixes.code.CodeSite;
import dev.stoker.patch.fixes.code.UpgradeCode;
import dev.stoker.project.code.IndexedFile;
import dev.stoker.project.code.Use;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** The {@code if} and {@code unless} of an entry: each names a piece of text, and a pattern to look for in it. */
public final class RuleConditions {
    private static final int CONTEXT = 200;
    private static final String PROJECT = "project";
    private static final Set<String> NEED_SYNTAX = Set.of("routine", "result", "statement");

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

    /** The conditions that the text answers come first, so that a file is parsed only for a likely place. */
    boolean holdAt(UpgradeCode code, Use use, String origin) {
        IndexedFile file = code.index().file(use.path()).orElseThrow();
        return hold(false, name -> switch (name) {
                    case "arguments" -> file.argumentsOf(use);
                    case "count" -> use.arguments() == Use.ANY_NUMBER ? "many" : Integer.toString(use.arguments());
                    case "origin" -> origin;
                    default -> inText(name, file, use.from(), use.to());
                })
                && hold(true, name -> inSyntax(name, code.site(use)));
    }

    boolean holdAt(CodeSite site) {
        return hold(
                        false,
                        name -> inText(
                                name,
                                site.file(),
                                site.node().start(),
                                site.node().end()))
                && hold(true, name -> inSyntax(name, site));
    }

    private boolean hold(boolean ofSyntax, UnaryOperator<String> subjects) {
        Predicate<Map.Entry<String, Pattern>> asked = condition -> NEED_SYNTAX.contains(condition.getKey()) == ofSyntax;
        Predicate<Map.Entry<String, Pattern>> found = condition ->
                condition.getValue().matcher(subjects.apply(condition.getKey())).find();
        return required.entrySet().stream().filter(asked).allMatch(found)
                && forbidden.entrySet().stream().filter(asked).noneMatch(found);
    }

    private static String inText(String name, IndexedFile file, int start, int end) {
        String text = file.text();
        return switch (name) {
            case "path" -> file.path();
            case "file" -> text;
            case "line" -> Lines.split(text).get(file.lineAt(start) - 1);
            case "before" -> text.substring(Math.max(0, start - CONTEXT), start);
            case "after" -> text.substring(end, Math.min(text.length(), end + CONTEXT));
            default -> throw new IllegalArgumentException("No condition is called " + name);
        };
    }

    private static String inSyntax(String name, CodeSite site) {
        return switch (name) {
            case "routine" -> site.at().routine().node().text();
            case "result" -> site.isResultUsed() ? "used" : "dropped";
            default ->
                site.at()
                        .nearest("expression_statement", "return_statement", "property_declaration")
                        .map(path -> path.node().text())
                        .orElse("");
        };
    }
}
