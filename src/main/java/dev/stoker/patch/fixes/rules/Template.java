package dev.stoker.patch.fixes.rules;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stoker.php.value.Ascii;
import java.net.URLDecoder;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Fills in the {@code {name}}, {@code {name|fallback}} and {@code {name:filter}} of a rule's replacement. */
final class Template {
    private static final Pattern SLOT = Pattern.compile("\\{(\\w+)(?:\\|([^}]*)|:(\\w+))?}");

    private Template() {}

    /** Empty when a slot has neither a value nor a fallback. */
    static Optional<String> fill(String template, Function<String, Optional<String>> values) {
        StringBuilder text = new StringBuilder();
        Matcher slot = SLOT.matcher(template);
        while (slot.find()) {
            String value = values.apply(slot.group(1)).orElse(slot.group(2));
            if (value == null) {
                return Optional.empty();
            }
            slot.appendReplacement(
                    text, Matcher.quoteReplacement(slot.group(3) == null ? value : filtered(value, slot.group(3))));
        }
        return Optional.of(slot.appendTail(text).toString());
    }

    private static String filtered(String value, String filter) {
        return switch (filter) {
            case "upper" -> Ascii.upper(value);
            case "decoded" -> URLDecoder.decode(value, UTF_8);
            default -> throw new IllegalArgumentException("No filter is called " + filter);
        };
    }
}
