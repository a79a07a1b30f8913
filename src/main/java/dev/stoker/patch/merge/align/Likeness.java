package dev.stoker.patch.merge.align;

import dev.stoker.patch.merge.outline.Token;
import dev.stoker.patch.merge.outline.Unit;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * What a statement or comment is recognised by after an edit.
 *
 * @param head the variable that it assigns or the function that it calls; may be empty
 */
record Likeness(String head, Set<String> words) {
    /** Above this score two units count as versions of one. */
    static final double THRESHOLD = 0.5;

    private static final Pattern NOT_WORD = Pattern.compile("\\W+");

    static Likeness of(Unit unit) {
        Set<String> words = new HashSet<>();
        if (unit.isComment()) {
            words.addAll(Arrays.asList(NOT_WORD.split(unit.code().text().toLowerCase(Locale.ROOT), -1)));
            words.remove("");
            return new Likeness("", words);
        }
        String head = "";
        boolean inHead = true;
        for (Token token : unit.code().tokens()) {
            inHead &= !token.meaning().equals("(") && !token.meaning().equals("=");
            if (token.kind() != Token.Kind.SYMBOL && token.kind() != Token.Kind.COMMENT) {
                words.add(token.meaning());
                head = inHead ? head + " " + token.meaning() : head;
            } else if (token.meaning().equals("return") && words.isEmpty()) {
                words.add("return");
                head = "return";
                inHead = false;
            }
        }
        return new Likeness(head, words);
    }

    /** The share of words in common, raised when the heads agree. */
    double to(Likeness other) {
        int shared = 0;
        for (String word : words) {
            shared += other.words.contains(word) ? 1 : 0;
        }
        double score = 2.0 * shared / Math.max(1, words.size() + other.words.size());
        return !head.isEmpty() && head.equals(other.head) ? score + THRESHOLD : score;
    }
}
