package dev.stoker.core.text;

import java.util.List;

/** A file's text with LF line ends, and the memory of how it was saved, so that an edit changes no other byte. */
public final class TextFile {
    private static final int BINARY_PROBE_LENGTH = 8000;

    private final Encoding encoding;
    private final String saved;
    private final String lineEnd;
    private final String text;

    private TextFile(Encoding encoding, String saved) {
        this.encoding = encoding;
        this.saved = saved;
        this.lineEnd = commonestLineEnd(saved);
        this.text = saved.replace(lineEnd.equals("\r") ? "\r" : "\r\n", "\n");
    }

    public static TextFile decode(byte[] bytes) {
        Encoding encoding = Encoding.of(bytes);
        return new TextFile(encoding, encoding.decode(bytes));
    }

    /** Git's rule (a NUL near the start), except that UTF-16 with a byte-order mark is text. */
    public boolean isBinary() {
        int nul = saved.indexOf('\0');
        return nul >= 0 && nul < BINARY_PROBE_LENGTH;
    }

    /** With LF line ends and without a byte-order mark. */
    public String text() {
        return text;
    }

    /** With the line ends as saved. */
    public String savedText() {
        return saved;
    }

    public Encoding encoding() {
        return encoding;
    }

    /** The line end that most lines have. */
    public String lineEnd() {
        return lineEnd;
    }

    /** The bytes of this file after its {@link #text()} is replaced. In a mixed file each kept line keeps its end. */
    public byte[] withText(String edited) {
        boolean uniform = text.replace("\n", lineEnd).equals(saved);
        return encoding.encode(uniform ? edited.replace("\n", lineEnd) : restoreMixedLineEnds(edited));
    }

    private String restoreMixedLineEnds(String edited) {
        List<String> savedLines = Lines.split(saved);
        List<String> editedLines = Lines.split(edited);
        StringBuilder result = new StringBuilder();
        int kept = 0;
        for (Change change : Diff.between(Lines.split(text), editedLines)) {
            savedLines.subList(kept, change.oldStart()).forEach(result::append);
            editedLines
                    .subList(change.newStart(), change.newEnd())
                    .forEach(line -> result.append(line.replace("\n", lineEnd)));
            kept = change.oldEnd();
        }
        savedLines.subList(kept, savedLines.size()).forEach(result::append);
        return result.toString();
    }

    private static String commonestLineEnd(String saved) {
        int lineFeeds = 0;
        int pairs = 0;
        for (int at = saved.indexOf('\n'); at >= 0; at = saved.indexOf('\n', at + 1)) {
            lineFeeds++;
            if (at > 0 && saved.charAt(at - 1) == '\r') {
                pairs++;
            }
        }
        if (lineFeeds == 0) {
            return saved.indexOf('\r') >= 0 ? "\r" : "\n";
        }
        return pairs * 2 > lineFeeds ? "\r\n" : "\n";
    }
}
