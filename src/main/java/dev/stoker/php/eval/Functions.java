package dev.stoker.php.eval;

import dev.stoker.php.eval.builtin.Operators;
import dev.stoker.php.value.Ascii;
import dev.stoker.php.value.Casts;
import dev.stoker.php.value.PhpArray;
import dev.stoker.php.value.PhpValue;
import java.io.File;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The functions that config files commonly call. A result is empty for arguments that are not handled exactly. */
final class Functions {
    private static final Set<String> KNOWN = Set.of(
            "env",
            "getenv",
            "define",
            "defined",
            "isset",
            "empty",
            "is_null",
            "is_string",
            "is_array",
            "intval",
            "boolval",
            "strval",
            "trim",
            "ltrim",
            "rtrim",
            "strtolower",
            "strtoupper",
            "dirname",
            "realpath",
            "explode",
            "implode",
            "str_replace",
            "array_merge",
            "array_keys",
            "array_values",
            "in_array",
            "count");

    private Functions() {}

    static boolean isKnown(String name) {
        return KNOWN.contains(name);
    }

    static Optional<PhpValue> call(Scope scope, String name, List<PhpValue> arguments) {
        if (arguments.isEmpty() || arguments.get(0) instanceof PhpValue.Unknown) {
            return Optional.empty();
        }
        PhpValue first = arguments.get(0);
        PhpValue second = arguments.size() > 1 ? arguments.get(1) : PhpValue.NULL;
        Optional<String> text = Casts.toText(first);
        Variables variables = scope.evaluator.variables();
        Optional<?> result = switch (name) {
            case "env" ->
                text.map(key -> variables.get(key).map(Functions::envValue).orElse(second));
            case "getenv" ->
                text.map(key -> variables.ofProcess(key).map(PhpValue::of).orElse(PhpValue.of(false)));
            case "define" -> {
                text.ifPresent(constant -> scope.evaluator.define(constant, second));
                yield Optional.of(true);
            }
            // A script such as Constants.php runs first, so what it has not defined is undefined.
            case "defined" ->
                text.map(constant -> scope.evaluator.constant(constant).isPresent())
                        .filter(defined -> defined || scope.owner == null);
            case "is_string" -> Optional.of(first instanceof PhpValue.Text);
            case "is_array" -> Optional.of(first instanceof PhpArray);
            case "isset" ->
                Optional.of(!arguments.contains(PhpValue.NULL))
                        .filter(set -> arguments.stream().noneMatch(PhpValue.Unknown.class::isInstance));
            case "empty" -> Casts.toBoolean(first).map(truth -> !truth);
            case "is_null" -> Optional.of(first instanceof PhpValue.Null);
            case "intval" -> Casts.toLong(first).filter(number -> arguments.size() == 1);
            case "boolval" -> Casts.toBoolean(first);
            case "strval" -> text;
            case "array_merge", "array_keys", "array_values", "count", "in_array", "implode" ->
                onArrays(name, arguments);
            default -> texts(arguments).flatMap(texts -> onTexts(name, texts));
        };
        return result.map(PhpValue::of);
    }

    private static PhpValue envValue(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true" -> PhpValue.of(true);
            case "false" -> PhpValue.of(false);
            case "empty" -> PhpValue.of("");
            case "null" -> PhpValue.NULL;
            default -> PhpValue.of(text);
        };
    }

    private static Optional<?> onArrays(String name, List<PhpValue> arguments) {
        if (name.equals("array_merge")) {
            return arguments.stream().allMatch(PhpArray.class::isInstance)
                    ? Optional.of(arguments.stream().map(PhpArray.class::cast).reduce(PhpArray.EMPTY, PhpArray::merge))
                    : Optional.empty();
        }
        if (arguments.size() == 1 && arguments.get(0) instanceof PhpArray array) {
            return switch (name) {
                case "array_keys" ->
                    Optional.of(array.entries().keySet().stream()
                            .map(PhpArray::keyValue)
                            .toList());
                case "array_values" -> Optional.of(array.values());
                case "count" -> Optional.of(array.entries().size());
                default -> Optional.empty();
            };
        }
        if (arguments.size() < 2 || !(arguments.get(1) instanceof PhpArray array)) {
            return Optional.empty();
        }
        if (name.equals("implode")) {
            return Casts.toText(arguments.get(0))
                    .flatMap(glue -> texts(array.values()).map(items -> String.join(glue, items)));
        }
        Optional<Boolean> strict = arguments.size() > 2 ? Casts.toBoolean(arguments.get(2)) : Optional.of(false);
        return strict.filter(known -> name.equals("in_array"))
                .flatMap(exact -> contains(array, arguments.get(0), exact ? "===" : "=="));
    }

    private static Optional<Boolean> contains(PhpArray array, PhpValue wanted, String operator) {
        for (PhpValue item : array.values()) {
            Optional<Boolean> same = Operators.binary(operator, wanted, item).flatMap(Casts::toBoolean);
            if (same.orElse(true)) {
                return same;
            }
        }
        return Optional.of(false);
    }

    private static Optional<?> onTexts(String name, List<String> texts) {
        String text = texts.get(0);
        String characters = texts.size() > 1 ? texts.get(1) : Ascii.BLANKS;
        return switch (name) {
            case "trim", "ltrim", "rtrim" ->
                characters.contains("..") ? Optional.empty() : Optional.of(trim(name, text, characters));
            case "strtolower" -> Optional.of(Ascii.lower(text));
            case "strtoupper" -> Optional.of(Ascii.upper(text));
            case "dirname" -> dirname(text, texts.size() > 1 ? texts.get(1) : "1");
            case "realpath" -> realpath(text);
            case "explode" ->
                texts.size() == 2 && !text.isEmpty()
                        ? Optional.of(List.of(texts.get(1).split(Pattern.quote(text), -1)))
                        : Optional.empty();
            case "str_replace" ->
                texts.size() == 3 && !text.isEmpty()
                        ? Optional.of(texts.get(2).replace(text, texts.get(1)))
                        : Optional.empty();
            default -> Optional.empty();
        };
    }

    private static String trim(String function, String text, String characters) {
        String rest = function.equals("rtrim") ? text : Ascii.trimStart(text, characters);
        return function.equals("ltrim") ? rest : Ascii.trimEnd(rest, characters);
    }

    private static Optional<String> dirname(String path, String levels) {
        if (!levels.matches("[1-9]") || path.isEmpty()) {
            return Optional.empty();
        }
        String folder = path;
        String separators = "/" + File.separator;
        for (int level = Integer.parseInt(levels); level > 0; level--) {
            String trimmed = Ascii.trimEnd(folder, separators);
            int cut = Math.max(trimmed.lastIndexOf('/'), trimmed.lastIndexOf(File.separatorChar));
            String parent = Ascii.trimEnd(trimmed.substring(0, cut + 1), separators);
            folder = !parent.isEmpty() ? parent : cut >= 0 || trimmed.isEmpty() ? "/" : ".";
        }
        return Optional.of(folder);
    }

    /** A path that is missing here may exist on the server, so that is unknown rather than false. */
    private static Optional<String> realpath(String text) {
        try {
            Path path = Path.of(text);
            return path.isAbsolute() ? Optional.of(path.toRealPath().toString()) : Optional.empty();
        } catch (IOException | InvalidPathException missing) {
            return Optional.empty();
        }
    }

    private static Optional<List<String>> texts(List<PhpValue> values) {
        List<String> texts =
                values.stream().flatMap(value -> Casts.toText(value).stream()).toList();
        return texts.size() == values.size() ? Optional.of(texts) : Optional.empty();
    }
}
