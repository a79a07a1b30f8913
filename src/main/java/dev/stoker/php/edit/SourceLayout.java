package dev.stoker.php.edit;

import dev.stoker.php.syntax.PhpNode;
import dev.stoker.php.syntax.PhpSource;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Questions about the lines, indentation and comments around nodes. */
final class SourceLayout {
    private static final Pattern FIRST_INDENT = Pattern.compile("(?m)^(\\t| {2,8})[^\\s*]");

    final String text;
    private final NavigableMap<Integer, PhpNode> comments = new TreeMap<>();

    SourceLayout(PhpSource source) {
        text = source.text();
        source.root().find(node -> node.is("comment")).forEach(comment -> comments.put(comment.start(), comment));
    }

    /** One level of indentation, as this file writes it. */
    String unit() {
        Matcher first = FIRST_INDENT.matcher(text);
        return first.find() ? first.group(1) : "    ";
    }

    int lineStart(int offset) {
        return text.lastIndexOf('\n', offset - 1) + 1;
    }

    String indentAt(int offset) {
        int start = lineStart(offset);
        return text.substring(start, skipBlanks(start));
    }

    boolean startsLine(int offset) {
        return skipBlanks(lineStart(offset)) >= offset;
    }

    int skipBlanks(int from) {
        int at = from;
        while (at < text.length() && (text.charAt(at) == ' ' || text.charAt(at) == '\t')) {
            at++;
        }
        return at;
    }

    /** The place of the line break, or of the file's end, if only blanks and comments lead to it. */
    OptionalInt lineEndAfter(int offset) {
        int at = skipBlanks(offset);
        for (PhpNode comment = comments.get(at); comment != null; comment = comments.get(at)) {
            at = skipBlanks(comment.end());
        }
        return at == text.length() || text.charAt(at) == '\n' ? OptionalInt.of(at) : OptionalInt.empty();
    }

    /** Whether the range shares its lines with comments at most. */
    boolean standsAlone(int start, int end) {
        return startsLine(start) && lineEndAfter(end).isPresent();
    }

    /** The start of the line, or of the comment lines directly above it. */
    int startWithComments(int offset) {
        int start = lineStart(offset);
        for (Map.Entry<Integer, PhpNode> above = comments.lowerEntry(start);
                above != null
                        && startsLine(above.getKey())
                        && skipBlanks(above.getValue().end()) == start - 1;
                above = comments.lowerEntry(start)) {
            start = lineStart(above.getKey());
        }
        return start;
    }

    /** Code is given with four spaces a level and its first line bare. This fits its further lines to a place. */
    String fit(String code, String indent) {
        String unit = unit();
        return Pattern.compile("\n((?: {4})*+)(?!\n)")
                .matcher(code)
                .replaceAll(line -> "\n" + indent + unit.repeat(line.group(1).length() / 4));
    }
}
