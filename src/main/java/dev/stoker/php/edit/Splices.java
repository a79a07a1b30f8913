package dev.stoker.php.edit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Replacements in one text, each given by offsets into the original. */
final class Splices {
    private record Splice(int start, int end, String text) {}

    private final String original;
    private final List<Splice> splices = new ArrayList<>();

    Splices(String original) {
        this.original = original;
    }

    Splices replace(int start, int end, String text) {
        splices.add(new Splice(start, end, text));
        return this;
    }

    /** Insertions at one place keep the order of the calls. */
    Splices insert(int at, String text) {
        return replace(at, at, text);
    }

    Splices delete(int start, int end) {
        return replace(start, end, "");
    }

    String result() {
        splices.sort(Comparator.comparingInt(Splice::start).thenComparingInt(Splice::end));
        StringBuilder result = new StringBuilder();
        int kept = 0;
        for (Splice splice : splices) {
            result.append(original, kept, splice.start()).append(splice.text());
            kept = splice.end();
        }
        return result.append(original, kept, original.length()).toString();
    }
}
