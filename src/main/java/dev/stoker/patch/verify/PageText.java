package dev.stoker.patch.verify;

import dev.stoker.core.text.Change;
import dev.stoker.core.text.Diff;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** A page's body as words and signs, without the parts that differ each time that it is requested. */
record PageText(List<String> tokens) {
    private static final String ANY = "…";
    private static final int CONTEXT = 6;
    private static final int LONGEST = 40;
    private static final Pattern TOKEN = Pattern.compile(" ?(?:[\\p{L}\\p{N}_…]+|\\S)");
    /** Comments, which name the views in development, and what the toolbar adds. */
    private static final Pattern DEBUGGING =
            Pattern.compile("(?s)<!--.*?-->|<(script|style)\\b[^>]*(?:id=\"debugbar_|class=\"kint-)[^>]*>.*?</\\1>");
    /** Tokens and times, which two quick runs may share by chance. */
    private static final Pattern VOLATILE =
            Pattern.compile("\\b[0-9a-f]{24,}\\b|(?<!\\d)\\d\\d?:\\d\\d(?::\\d\\d)?\\b|\\b[12]\\d{9}\\b");

    /** From two answers to the same request. */
    static PageText of(String body, String again, String version) {
        List<String> first = tokens(body, version);
        List<String> stable = new ArrayList<>();
        int from = 0;
        for (Change change : Diff.between(first, tokens(again, version))) {
            stable.addAll(first.subList(from, change.oldStart()));
            stable.add(ANY);
            from = change.oldEnd();
        }
        stable.addAll(first.subList(from, first.size()));
        return new PageText(stable);
    }

    private static List<String> tokens(String body, String version) {
        String text = VOLATILE.matcher(DEBUGGING.matcher(body).replaceAll(""))
                .replaceAll(ANY)
                .replaceAll("(?<![\\d.])" + Pattern.quote(version) + "(?![\\d])", ANY)
                .replaceAll("\\s+", " ")
                // The form and HTML helpers stopped closing empty elements with a slash.
                .replaceAll(" ?/?> ?", ">")
                .replace(" <", "<");
        return TOKEN.matcher(text.strip()).results().map(MatchResult::group).toList();
    }

    /** The two texts around their largest difference, and the number of places where they differ. */
    record Excerpts(String before, String after, int places) {}

    Optional<Excerpts> differenceTo(PageText later) {
        List<Change> changes = Diff.between(stripped(), later.stripped()).stream()
                .filter(change -> !variesByItself(change.oldStart(), change.oldEnd())
                        && !later.variesByItself(change.newStart(), change.newEnd()))
                .toList();
        return changes.stream()
                .max(Comparator.comparingInt(
                        change -> change.oldEnd() - change.oldStart() + change.newEnd() - change.newStart()))
                .map(change -> new Excerpts(
                        around(change.oldStart(), change.oldEnd()),
                        later.around(change.newStart(), change.newEnd()),
                        changes.size()));
    }

    private List<String> stripped() {
        return tokens.stream().map(String::strip).toList();
    }

    private boolean variesByItself(int from, int to) {
        return to > from
                && tokens.subList(from, to).stream()
                        .allMatch(token -> token.strip().equals(ANY));
    }

    private String around(int from, int to) {
        return String.join(
                        "",
                        tokens.subList(
                                Math.max(0, from - CONTEXT),
                                Math.min(tokens.size(), Math.min(to, from + LONGEST) + CONTEXT)))
                .strip();
    }
}
