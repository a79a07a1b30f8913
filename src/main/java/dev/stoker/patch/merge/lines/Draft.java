package dev.stoker.patch.merge.lines;

import dev.stoker.core.text.Lines;
import dev.stoker.patch.merge.Chunk;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/** A merged text in the making. Its conflicts may begin and end anywhere; {@link #chunks()} makes them whole lines. */
public final class Draft {
    private final List<Chunk> pieces = new ArrayList<>();
    private final StringBuilder settled = new StringBuilder();

    public void add(String text) {
        settled.append(text);
    }

    public void add(List<Chunk> chunks) {
        for (Chunk chunk : chunks) {
            if (chunk instanceof Chunk.Conflict conflict) {
                conflict(conflict.base(), conflict.ours(), conflict.theirs(), conflict.reason());
            } else {
                add(((Chunk.Settled) chunk).text());
            }
        }
    }

    public void conflict(String base, String ours, String theirs, String reason) {
        pieces.add(new Chunk.Settled(settled.toString()));
        pieces.add(new Chunk.Conflict(base, ours, theirs, reason));
        settled.setLength(0);
    }

    /** As written: settled text first and last, and between any two conflicts. */
    public List<Chunk> pieces() {
        List<Chunk> all = new ArrayList<>(pieces);
        all.add(new Chunk.Settled(settled.toString()));
        return all;
    }

    /** Whole lines, with no line in a conflict on which both sides agree at its start or end. */
    public List<Chunk> chunks() {
        List<Chunk> all = pieces();
        moveBreaksToLineEnds(all);
        Draft lines = new Draft();
        String text = textOf(all.get(0));
        int next = 1;
        while (next < all.size()) {
            int lineStart = text.lastIndexOf('\n') + 1;
            lines.add(text.substring(0, lineStart));
            Chunk.Conflict open = agreed(text.substring(lineStart));
            do {
                open = joined(open, (Chunk.Conflict) all.get(next));
                text = textOf(all.get(next + 1));
                next += 2;
                if (!endsLine(open)) {
                    int lineEnd = text.contains("\n") ? text.indexOf('\n') + 1 : text.length();
                    open = joined(open, agreed(text.substring(0, lineEnd)));
                    text = text.substring(lineEnd);
                }
            } while (!endsLine(open) && next < all.size());
            lines.addTrimmed(open);
        }
        lines.add(text);
        List<Chunk> chunks = lines.pieces();
        chunks.removeIf(
                chunk -> chunk instanceof Chunk.Settled piece && piece.text().isEmpty());
        return List.copyOf(chunks);
    }

    /** Units start with their line break. Putting it at their end keeps conflicts on neighbouring lines apart. */
    private static void moveBreaksToLineEnds(List<Chunk> all) {
        for (int i = all.size() - 2; i > 0; i -= 2) {
            Chunk.Conflict conflict = (Chunk.Conflict) all.get(i);
            String after = textOf(all.get(i + 1));
            if (after.startsWith("\n") && sides(conflict).allMatch(side -> side.isEmpty() || side.startsWith("\n"))) {
                all.set(i - 1, new Chunk.Settled(textOf(all.get(i - 1)) + "\n"));
                all.set(
                        i,
                        new Chunk.Conflict(
                                rotated(conflict.base()),
                                rotated(conflict.ours()),
                                rotated(conflict.theirs()),
                                conflict.reason()));
                all.set(i + 1, new Chunk.Settled(after.substring(1)));
            }
        }
    }

    private void addTrimmed(Chunk.Conflict conflict) {
        Deque<String> base = new ArrayDeque<>(Lines.split(conflict.base()));
        Deque<String> ours = new ArrayDeque<>(Lines.split(conflict.ours()));
        Deque<String> theirs = new ArrayDeque<>(Lines.split(conflict.theirs()));
        while (!ours.isEmpty() && ours.getFirst().equals(theirs.peekFirst())) {
            if (theirs.removeFirst().equals(base.peekFirst())) {
                base.removeFirst();
            }
            add(ours.removeFirst());
        }
        StringBuilder tail = new StringBuilder();
        while (!ours.isEmpty() && ours.getLast().equals(theirs.peekLast())) {
            if (theirs.removeLast().equals(base.peekLast())) {
                base.removeLast();
            }
            tail.insert(0, ours.removeLast());
        }
        if (!ours.isEmpty() || !theirs.isEmpty()) {
            conflict(String.join("", base), String.join("", ours), String.join("", theirs), conflict.reason());
        }
        add(tail.toString());
    }

    private static String rotated(String side) {
        return side.isEmpty() ? side : side.substring(1) + "\n";
    }

    private static boolean endsLine(Chunk.Conflict conflict) {
        return sides(conflict).allMatch(side -> side.isEmpty() || side.endsWith("\n"));
    }

    private static Stream<String> sides(Chunk.Conflict conflict) {
        return Stream.of(conflict.base(), conflict.ours(), conflict.theirs());
    }

    private static Chunk.Conflict agreed(String text) {
        return new Chunk.Conflict(text, text, text, "");
    }

    private static Chunk.Conflict joined(Chunk.Conflict first, Chunk.Conflict second) {
        return new Chunk.Conflict(
                first.base() + second.base(),
                first.ours() + second.ours(),
                first.theirs() + second.theirs(),
                first.reason().isEmpty() ? second.reason() : first.reason());
    }

    private static String textOf(Chunk settled) {
        return ((Chunk.Settled) settled).text();
    }
}
