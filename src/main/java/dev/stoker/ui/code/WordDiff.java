package dev.stoker.ui.code;

import dev.stoker.core.text.Change;
import dev.stoker.core.text.Diff;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The words that differ between two runs of lines, as spans for each line of each run. */
public record WordDiff(List<List<Span>> before, List<List<Span>> after) {
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}\\p{N}_$]++|\\s++|.", Pattern.DOTALL);

    /** Past this many words, a diff is slow and its marks say nothing that the marked lines do not. */
    private static final int MOST_WORDS = 6_000;

    private record Word(int line, int start, String text) {}

    public static WordDiff between(List<String> before, List<String> after, String styleClass) {
        WordDiff diff = new WordDiff(noSpans(before), noSpans(after));
        if (before.isEmpty() || after.isEmpty()) {
            return diff;
        }
        // Changes of spacing are marked only when there are no others, or reindented code would be all marks.
        for (boolean spaces : List.of(false, true)) {
            List<Word> old = words(before, spaces);
            List<Word> now = words(after, spaces);
            if (old.size() + now.size() > MOST_WORDS) {
                break;
            }
            List<Change> changes = Diff.between(texts(old), texts(now));
            for (Change change : changes) {
                mark(old.subList(change.oldStart(), change.oldEnd()), diff.before, styleClass);
                mark(now.subList(change.newStart(), change.newEnd()), diff.after, styleClass);
            }
            if (!changes.isEmpty()) {
                break;
            }
        }
        return diff;
    }

    /** No marks where most of the text differs, since they would only blur the few that matter elsewhere. */
    public static WordDiff ofSimilar(List<String> before, List<String> after, String styleClass) {
        WordDiff diff = between(before, after, styleClass);
        int all = Stream.concat(before.stream(), after.stream())
                .mapToInt(line -> line.strip().length())
                .sum();
        int marked = Stream.concat(diff.before.stream(), diff.after.stream())
                .flatMap(List::stream)
                .mapToInt(span -> span.end() - span.start())
                .sum();
        return 2 * marked > all ? new WordDiff(noSpans(before), noSpans(after)) : diff;
    }

    private static List<List<Span>> noSpans(List<String> lines) {
        return lines.stream().<List<Span>>map(line -> new ArrayList<>()).toList();
    }

    private static List<Word> words(List<String> lines, boolean spaces) {
        List<Word> words = new ArrayList<>();
        for (int line = 0; line < lines.size() && words.size() <= MOST_WORDS; line++) {
            Matcher word = WORD.matcher(lines.get(line));
            while (word.find()) {
                if (spaces || !word.group().isBlank()) {
                    words.add(new Word(line, word.start(), word.group()));
                }
            }
        }
        return words;
    }

    private static List<String> texts(List<Word> words) {
        return words.stream().map(Word::text).toList();
    }

    private static void mark(List<Word> words, List<List<Span>> spans, String styleClass) {
        int first = 0;
        for (int index = 0; index < words.size(); index++) {
            Word word = words.get(index);
            if (index + 1 == words.size() || words.get(index + 1).line() != word.line()) {
                int end = word.start() + word.text().length();
                spans.get(word.line()).add(new Span(words.get(first).start(), end, styleClass));
                first = index + 1;
            }
        }
    }
}
