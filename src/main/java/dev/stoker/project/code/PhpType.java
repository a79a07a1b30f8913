package dev.stoker.project.code;

import dev.stoker.php.model.Names;
import dev.stoker.php.value.Ascii;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A union of types: built-in ones in lower case, and classes by their full names.
 *
 * @param names none where no type is declared
 */
public record PhpType(List<String> names) {
    public static final PhpType NONE = new PhpType(List.of());

    private static final Set<String> BUILT_IN = Set.of(
            "array",
            "bool",
            "callable",
            "false",
            "float",
            "int",
            "iterable",
            "mixed",
            "never",
            "null",
            "object",
            "parent",
            "self",
            "static",
            "string",
            "true",
            "void");
    private static final Map<String, String> DOC_SPELLINGS =
            Map.of("$this", "static", "boolean", "bool", "integer", "int", "double", "float", "list", "array");

    /** Reads a type as code or a doc comment writes it. An intersection stays one name, joined by {@code &}. */
    public static PhpType parse(String written, Names names) {
        Set<String> found = new LinkedHashSet<>();
        for (String part : written.replace("?", "null|").split("\\|", -1)) {
            String name = part.replaceAll("[()\\s]", "");
            String lower = name.endsWith("[]") ? "array" : DOC_SPELLINGS.getOrDefault(name, Ascii.lower(name));
            if (!name.isEmpty()) {
                found.add(
                        BUILT_IN.contains(lower)
                                ? lower.intern()
                                : Arrays.stream(name.split("&", -1))
                                        .map(names::resolve)
                                        .collect(Collectors.joining("&"))
                                        .intern());
            }
        }
        return new PhpType(List.copyOf(found));
    }

    public static boolean isBuiltIn(String name) {
        return BUILT_IN.contains(name);
    }

    public boolean isNone() {
        return names.isEmpty();
    }

    public boolean has(String name) {
        return names.contains(name);
    }

    public PhpType orNull() {
        return isNone() || has("null") || has("mixed")
                ? this
                : new PhpType(Stream.concat(names.stream(), Stream.of("null")).toList());
    }

    /** As code, for a place where these names are in force. */
    public String code(Names at) {
        List<String> written = names.stream()
                .filter(name -> !name.equals("null"))
                .map(name -> isBuiltIn(name) ? name : at.shorten(name))
                .toList();
        if (!has("null")) {
            return String.join("|", written);
        }
        return written.size() == 1 ? "?" + written.get(0) : String.join("|", written) + "|null";
    }
}
