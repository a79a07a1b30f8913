package dev.stoker.patch.merge.outline;

import dev.stoker.patch.merge.lines.WhiteSpace;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A stretch of a file that begins and ends between tokens. */
public final class Span {
    private final PhpFile file;
    private final int start;
    private final int end;
    private @Nullable String meaning;

    Span(PhpFile file, int start, int end) {
        this.file = file;
        this.start = start;
        this.end = end;
    }

    public PhpFile file() {
        return file;
    }

    public int start() {
        return start;
    }

    public int end() {
        return end;
    }

    public boolean isEmpty() {
        return start == end;
    }

    public String text() {
        return file.text().substring(start, end);
    }

    /** The whole file, with other text in its place. */
    public String replacedBy(String text) {
        return file.text().substring(0, start) + text + file.text().substring(end);
    }

    public List<Token> tokens() {
        return file.tokensIn(start, end);
    }

    /** Equal for code that differs only in layout, comments, quotes, trailing commas and how it names classes. */
    public String meaning() {
        if (meaning == null) {
            StringBuilder joined = new StringBuilder();
            for (Token token : tokens()) {
                if (token.kind() != Token.Kind.COMMENT) {
                    joined.append(joined.isEmpty() ? "" : "\0").append(token.meaning());
                }
            }
            meaning = joined.toString();
        }
        return meaning;
    }

    public boolean means(Span other) {
        return meaning().equals(other.meaning());
    }

    /** The same text with the same meaning. */
    public boolean isCopyOf(Span other) {
        return end - start == other.end - other.start
                && file.text().regionMatches(start, other.file.text(), other.start, end - start)
                && means(other);
    }

    /** Whether these tokens follow each other somewhere in it. */
    public boolean mentions(String... meanings) {
        return ("\0" + meaning() + "\0").contains("\0" + String.join("\0", meanings) + "\0");
    }

    /** The text of its comments, without white space. */
    public String comments() {
        StringBuilder comments = new StringBuilder();
        for (Token token : tokens()) {
            if (token.kind() == Token.Kind.COMMENT) {
                comments.append(file.text(), token.start(), token.end());
            }
        }
        return WhiteSpace.without(comments.toString());
    }
}
