package dev.stoker.patch.plan;

import dev.stoker.core.text.Lines;
import dev.stoker.patch.merge.Chunk;
import dev.stoker.patch.merge.Sides;
import java.util.ArrayList;
import java.util.List;

/** Git's conflict markers, so that the file on disk is the one draft that Stoker and every other tool share. */
public final class ConflictMarkers {
    private static final int USUAL_SIZE = 7;
    private static final String UNKNOWN_REASON = "Your lines and CodeIgniter's differ here.";

    private ConflictMarkers() {}

    /** Markers grow longer than any line of the text that looks like one. */
    public static String write(List<Chunk> chunks, String theirLabel) {
        int size = USUAL_SIZE;
        for (Chunk chunk : chunks) {
            if (chunk instanceof Chunk.Conflict conflict) {
                size = sizeAvoiding(conflict.ours() + conflict.base() + conflict.theirs(), size);
            }
        }
        StringBuilder text = new StringBuilder();
        for (Chunk chunk : chunks) {
            if (chunk instanceof Chunk.Conflict conflict) {
                if (!text.isEmpty() && text.charAt(text.length() - 1) != '\n') {
                    text.append('\n');
                }
                text.append("<".repeat(size) + " HEAD\n" + Lines.terminated(conflict.ours()))
                        .append("=".repeat(size) + "\n" + Lines.terminated(conflict.theirs()))
                        .append(">".repeat(size) + " " + theirLabel + "\n");
            } else {
                text.append(((Chunk.Settled) chunk).text());
            }
        }
        return text.toString();
    }

    private static int sizeAvoiding(String text, int least) {
        int size = least;
        for (String line : Lines.split(text)) {
            if ("<|=>".indexOf(line.charAt(0)) >= 0) {
                size = Math.max(size, markerSize(line, line.charAt(0)) + 1);
            }
        }
        return size;
    }

    /**
     * Reads git's plain and diff3 forms. Markers that form no whole conflict are ordinary text.
     *
     * @param known conflicts whose base and reason are wanted back, since markers do not hold them
     */
    public static List<Chunk> read(String text, List<Chunk.Conflict> known) {
        List<String> lines = Lines.split(Lines.terminated(text));
        List<Chunk> chunks = new ArrayList<>();
        int settledFrom = 0;
        for (int open = 0; open < lines.size(); open++) {
            int size = markerSize(lines.get(open), '<');
            int divider = size == 0 ? -1 : find(lines, '=', size, open + 1);
            int close = divider < 0 ? -1 : find(lines, '>', size, divider + 1);
            if (close >= 0) {
                int base = find(lines.subList(0, divider), '|', size, open + 1);
                addSettled(chunks, lines.subList(settledFrom, open));
                chunks.add(recognise(
                        Lines.join(lines.subList(base < 0 ? divider : base + 1, divider)),
                        Lines.join(lines.subList(open + 1, base < 0 ? divider : base)),
                        Lines.join(lines.subList(divider + 1, close)),
                        known));
                settledFrom = close + 1;
                open = close;
            }
        }
        addSettled(chunks, lines.subList(settledFrom, lines.size()));
        return chunks;
    }

    /** The number of the first line that opens or closes a conflict and that neither side has, or 0. */
    public static int firstLeftOver(String text, Sides sides) {
        List<String> lines = Lines.split(Lines.terminated(text));
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            if ((markerSize(line, '<') > 0 || markerSize(line, '>') > 0)
                    && !Lines.split(sides.ours() + sides.theirs()).contains(line)) {
                return i + 1;
            }
        }
        return 0;
    }

    private static void addSettled(List<Chunk> chunks, List<String> lines) {
        if (!lines.isEmpty()) {
            chunks.add(new Chunk.Settled(Lines.join(lines)));
        }
    }

    private static Chunk.Conflict recognise(String base, String ours, String theirs, List<Chunk.Conflict> known) {
        for (Chunk.Conflict conflict : known) {
            if (conflict.ours().equals(ours) && conflict.theirs().equals(theirs)) {
                return conflict;
            }
        }
        // Git trims the lines that both sides share from a conflict.
        for (Chunk.Conflict conflict : known) {
            if (base.isEmpty()
                    && conflict.ours().contains(ours)
                    && conflict.theirs().contains(theirs)) {
                return new Chunk.Conflict(conflict.base(), ours, theirs, conflict.reason());
            }
        }
        return new Chunk.Conflict(base, ours, theirs, UNKNOWN_REASON);
    }

    /** Gives up at another opening marker of the same size. */
    private static int find(List<String> lines, char sign, int size, int from) {
        for (int i = from; i < lines.size() && markerSize(lines.get(i), '<') != size; i++) {
            if (markerSize(lines.get(i), sign) == size) {
                return i;
            }
        }
        return -1;
    }

    /** 0 when the line is no such marker. */
    private static int markerSize(String line, char sign) {
        int size = 0;
        while (size < line.length() && line.charAt(size) == sign) {
            size++;
        }
        return size >= USUAL_SIZE && (size == line.length() || line.charAt(size) <= ' ') ? size : 0;
    }
}
