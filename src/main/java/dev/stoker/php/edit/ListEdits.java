package dev.stoker.php.edit;

import dev.stoker.core.text.Change;
import dev.stoker.php.syntax.PhpNode;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Many changes to one list literal in a single pass, since parsing after each would take minutes in a long file. */
final class ListEdits {
    private final SourceLayout layout;
    private final PhpNode literal;
    private final ArrayEdits array;
    private final List<PhpNode> entries;
    private final List<Change> changes;
    private final IntFunction<String> code;

    /** The function gives the code of the new entry at an index of the new list. */
    ListEdits(SourceLayout layout, PhpNode literal, List<Change> changes, IntFunction<String> code) {
        this.layout = layout;
        this.literal = literal;
        this.array = new ArrayEdits(layout, literal);
        this.entries = literal.parts();
        this.changes = changes;
        this.code = code;
    }

    /** False, with nothing added, where comments stand among entries that share a line. */
    boolean addTo(Splices splices) {
        boolean bare = literal.child("comment").isEmpty();
        Change first = changes.get(0);
        if (entries.isEmpty()) {
            array.insertFirst(splices, String.join(",\n", added(first)));
        } else if (bare && first.oldEnd() - first.oldStart() == entries.size() && first.newEnd() == 0) {
            array.clear(splices);
        } else if (entries.stream().allMatch(array::standsAlone)) {
            changes.forEach(change -> changeLines(change, splices));
        } else if (bare) {
            splices.replace(
                    entries.get(0).start(), entries.get(entries.size() - 1).end(), rejoined());
        } else {
            return false;
        }
        return true;
    }

    private void changeLines(Change change, Splices splices) {
        entries.subList(change.oldStart(), change.oldEnd())
                .forEach(entry -> splices.delete(layout.lineStart(entry.start()), array.lineEnd(entry) + 1));
        if (change.newStart() == change.newEnd()) {
            return;
        }
        PhpNode neighbour = neighbour(change);
        String indent = layout.indentAt(neighbour.start());
        String lines = indent + layout.fit(String.join(",\n", added(change)), indent);
        if (change.oldEnd() < entries.size()) {
            splices.insert(layout.startWithComments(neighbour.start()), lines + ",\n");
            return;
        }
        boolean trailingComma = array.comma(neighbour).isPresent();
        if (!trailingComma && change.oldStart() == change.oldEnd()) {
            splices.insert(neighbour.end(), ",");
        }
        splices.insert(array.lineEnd(neighbour) + 1, lines + (trailingComma ? ",\n" : "\n"));
    }

    /** Kept entries keep the gap before them, and a line that a removed entry began is begun by the next one. */
    private String rejoined() {
        StringBuilder text = new StringBuilder();
        int next = 0;
        String lineBreak = "";
        for (Change change : changes) {
            lineBreak = keep(next, change.oldStart(), lineBreak, text);
            for (int removed = Math.max(1, change.oldStart()); removed < change.oldEnd(); removed++) {
                lineBreak = gapBefore(removed).contains("\n") ? gapBefore(removed) : lineBreak;
            }
            for (String entry : added(change)) {
                append(text, lineBreak.isEmpty() ? gapNear(neighbour(change)) : lineBreak, entry);
                lineBreak = "";
            }
            next = change.oldEnd();
        }
        keep(next, entries.size(), lineBreak, text);
        return text.toString();
    }

    /** Gives the line break back if no entry took it. */
    private String keep(int from, int to, String lineBreak, StringBuilder text) {
        for (int index = from; index < to; index++) {
            String gap = gapBefore(index);
            append(
                    text,
                    index == from && !lineBreak.isEmpty() && !gap.contains("\n") ? lineBreak : gap,
                    entries.get(index).text());
        }
        return from < to ? "" : lineBreak;
    }

    private static void append(StringBuilder text, String gap, String entry) {
        text.append(text.isEmpty() ? "" : gap).append(entry);
    }

    private String gapBefore(int index) {
        return index == 0
                ? gapNear(entries.get(0))
                : layout.text.substring(
                        entries.get(index - 1).end(), entries.get(index).start());
    }

    private String gapNear(PhpNode entry) {
        return layout.startsLine(entry.start()) ? ",\n" + layout.indentAt(entry.start()) : ", ";
    }

    private PhpNode neighbour(Change change) {
        return entries.get(Math.min(change.oldEnd(), entries.size() - 1));
    }

    private List<String> added(Change change) {
        return IntStream.range(change.newStart(), change.newEnd())
                .mapToObj(code)
                .toList();
    }
}
