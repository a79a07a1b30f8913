package dev.stoker.patch.merge.lines;

import java.util.LinkedHashMap;
import java.util.Map;

/** Turns one file's indentation into another's. Each component is one level: a tab or some spaces. */
public record Indentation(String from, String to) {
    public static final Indentation UNCHANGED = new Indentation("", "");

    public static Indentation between(String source, String target) {
        String from = levelOf(source);
        String to = levelOf(target);
        return from.isEmpty() || to.isEmpty() || from.equals(to) ? UNCHANGED : new Indentation(from, to);
    }

    /** Converts the indentation after each line break. */
    public String apply(String text) {
        if (from.isEmpty()) {
            return text;
        }
        StringBuilder converted = new StringBuilder();
        int done = 0;
        for (int feed = text.indexOf('\n'); feed >= 0; feed = text.indexOf('\n', done)) {
            converted.append(text, done, feed + 1);
            for (done = feed + 1; text.startsWith(from, done); done += from.length()) {
                converted.append(to);
            }
        }
        return converted.append(text, done, text.length()).toString();
    }

    String applyToLine(String line) {
        return apply("\n" + line).substring(1);
    }

    /** The indentation that most often starts a block from the left margin, weighed by the lines that keep to it. */
    private static String levelOf(String text) {
        Map<String, Integer> votes = new LinkedHashMap<>();
        String outer = "";
        String level = "";
        for (int start = 0, feed; (feed = text.indexOf('\n', start)) >= 0; start = feed + 1) {
            String indent = WhiteSpace.indentAt(text, start);
            int first = start + indent.length();
            if (first < feed && text.charAt(first) != '*') {
                if (indent.length() > outer.length() && indent.startsWith(outer)) {
                    level = indent.substring(outer.length());
                }
                if (!level.isEmpty() && indent.startsWith(level)) {
                    votes.put(level, votes.getOrDefault(level, 0) + 1);
                }
                outer = indent;
            }
        }
        String commonest = "";
        for (Map.Entry<String, Integer> vote : votes.entrySet()) {
            if (vote.getValue() > votes.getOrDefault(commonest, 0)) {
                commonest = vote.getKey();
            }
        }
        return commonest.contains("\t") ? "\t" : commonest;
    }
}
