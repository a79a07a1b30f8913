package dev.stoker.patch.checklist;

import dev.stoker.core.text.Change;
import dev.stoker.core.text.Diff;
import dev.stoker.core.text.Lines;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Carries a change over to a text that has changed elsewhere, even on the same line. */
final class WordMerge {
    private static final Pattern WORD = Pattern.compile("\\w+|[ \\t]+|.", Pattern.DOTALL);

    private WordMerge() {}

    /** Makes in {@code current} the change from {@code before} to {@code after}. Empty if both touch the same words. */
    static Optional<String> apply(String before, String after, String current) {

        List<String> wanted = words(after);
        List<String> result = words(current);
        List<Change> others = changes(before, current);
        List<Change> changes = new ArrayList<>(changes(before, after));
        Collections.reverse(changes);
        for (Change change : changes) {
            List<String> replacement = wanted.subList(change.newStart(), change.newEnd());
            int shift = 0;
            boolean madeAlready = false;
            for (Change other : others) {
                if (other.oldStart() == change.oldStart() && other.oldEnd() == change.oldEnd()) {
                    madeAlready = words(current)
                            .subList(other.newStart(), other.newEnd())
                            .equals(replacement);
                    if (!madeAlready) {
                        return Optional.empty();
                    }
                } else if (other.oldEnd() <= change.oldStart()) {
                    shift = other.newEnd() - other.oldEnd();
                } else if (other.oldStart() < change.oldEnd()) {
                    return Optional.empty();
                }
            }
            if (!madeAlready) {
                result.subList(change.oldStart() + shift, change.oldEnd() + shift)
                        .clear();
                result.addAll(change.oldStart() + shift, replacement);
            }
        }
        return Optional.of(String.join("", result));
    }

    /** Lines are compared first, since a diff of a whole file's words pairs up words that have nothing to do with each other. */
    private static List<Change> changes(String before, String after) {
        List<String> oldLines = Lines.split(before);
        List<String> newLines = Lines.split(after);
        int[] oldAt = firstWords(oldLines);
        int[] newAt = firstWords(newLines);
        List<Change> changes = new ArrayList<>();
        for (Change lines : Diff.between(oldLines, newLines)) {
            int from = oldAt[lines.oldStart()];
            int to = newAt[lines.newStart()];
            for (Change change : Diff.between(
                    words(Lines.join(oldLines.subList(lines.oldStart(), lines.oldEnd()))),
                    words(Lines.join(newLines.subList(lines.newStart(), lines.newEnd()))))) {
                changes.add(new Change(
                        from + change.oldStart(),
                        from + change.oldEnd(),
                        to + change.newStart(),
                        to + change.newEnd()));
            }
        }
        return changes;
    }

    private static int[] firstWords(List<String> lines) {
        int[] first = new int[lines.size() + 1];
        for (int i = 0; i < lines.size(); i++) {
            first[i + 1] = first[i] + words(lines.get(i)).size();
        }
        return first;
    }

    private static List<String> words(String text) {
        return WORD.matcher(text).results().map(MatchResult::group).collect(Collectors.toCollection(ArrayList::new));
    }
}
