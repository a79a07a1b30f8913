package dev.stoker.campaigns.render;

import dev.stoker.campaigns.design.Placeholder;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Text with places for each reader's values. Placeholders pass through Markdown and HTML as plain words, and values go
 * in last and in one pass, so a value is never read as markup or as another placeholder.
 */
record Slots(List<Part> parts) {
    private static final String MARK = "slot" + Long.toUnsignedString(new SecureRandom().nextLong(), 36);
    private static final Pattern MARKED = Pattern.compile(MARK + "([tul])(\\d+)x");
    private static final List<Placeholder> PLACEHOLDERS = List.of(Placeholder.values());

    sealed interface Part {}

    record Literal(String text) implements Part {}

    record Value(Placeholder placeholder, boolean inUrl) implements Part {}

    record LinkTarget(int index) implements Part {}

    static String mark(String text, Predicate<Placeholder> which) {
        String marked = text;
        for (Placeholder placeholder : PLACEHOLDERS) {
            if (which.test(placeholder)) {
                String word = MARK + "t" + PLACEHOLDERS.indexOf(placeholder) + "x";
                marked = marked.replace(placeholder.token(), word).replace("%7B" + placeholder.key() + "%7D", word);
            }
        }
        return marked;
    }

    /** Makes the marks in an address ones whose values are percent-encoded. */
    static String inUrl(String marked) {
        return marked.replace(MARK + "t", MARK + "u");
    }

    static String link(int index) {
        return MARK + "l" + index + "x";
    }

    static Slots of(String marked) {
        List<Part> parts = new ArrayList<>();
        Matcher mark = MARKED.matcher(marked);
        int end = 0;
        while (mark.find()) {
            parts.add(new Literal(marked.substring(end, mark.start())));
            int number = Integer.parseInt(mark.group(2));
            parts.add(
                    mark.group(1).equals("l")
                            ? new LinkTarget(number)
                            : new Value(PLACEHOLDERS.get(number), mark.group(1).equals("u")));
            end = mark.end();
        }
        parts.add(new Literal(marked.substring(end)));
        return new Slots(List.copyOf(parts));
    }

    boolean holds(Placeholder placeholder) {
        return parts.stream().anyMatch(part -> part instanceof Value value && value.placeholder() == placeholder);
    }

    String fill(Function<Value, String> values, IntFunction<String> links) {
        StringBuilder text = new StringBuilder();
        for (Part part : parts) {
            if (part instanceof Literal literal) {
                text.append(literal.text());
            } else if (part instanceof Value value) {
                text.append(values.apply(value));
            } else if (part instanceof LinkTarget link) {
                text.append(links.apply(link.index()));
            }
        }
        return text.toString();
    }

    String fill(Function<Value, String> values) {
        return fill(values, index -> "");
    }
}
