package dev.stoker.ui.code;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Scans PHP a line at a time. It runs on every keystroke, where a full parse would be too slow. */
final class PhpColouring {
    private static final Set<String> KEYWORDS =
            Set.of(("abstract and array as bool break callable case catch class clone"
                            + " const continue declare default die do echo else elseif empty enddeclare endfor endforeach endif"
                            + " endswitch endwhile enum eval exit extends final finally float fn for foreach function global"
                            + " goto if implements include include_once instanceof insteadof int interface isset iterable list"
                            + " match mixed namespace never new object or parent print private protected public readonly"
                            + " require require_once return self static string switch throw trait try unset use var void"
                            + " while xor yield")
                    .split(" "));
    private static final Set<String> LITERALS = Set.of("true", "false", "null");
    private static final Pattern OPENING_TAG = Pattern.compile("<\\?(?:php\\b|=)", Pattern.CASE_INSENSITIVE);
    private static final Pattern HEREDOC = Pattern.compile("<<<[ \\t]*+['\"]?(\\w++)['\"]?");

    private enum Within {
        HTML,
        CODE,
        COMMENT,
        STRING,
        HEREDOC
    }

    private Within within;
    private char quote;
    private String heredocEnd = "";
    private String line = "";
    private int at;
    private List<Span> spans = new ArrayList<>();

    private PhpColouring(Within within) {
        this.within = within;
    }

    static List<StyledLine> of(List<String> lines, boolean startsInCode) {
        PhpColouring colouring = new PhpColouring(startsInCode ? Within.CODE : Within.HTML);
        List<StyledLine> styled = new ArrayList<>(lines.size());
        for (String line : lines) {
            styled.add(colouring.next(line));
        }
        return styled;
    }

    private StyledLine next(String text) {
        line = text;
        at = 0;
        spans = new ArrayList<>();
        while (at < line.length()) {
            switch (within) {
                case HTML -> html();
                case CODE -> code();
                case COMMENT -> blockComment(at);
                case STRING -> string(at);
                case HEREDOC -> heredoc();
            }
        }
        return new StyledLine(line, spans);
    }

    private void html() {
        Matcher tag = OPENING_TAG.matcher(line);
        if (tag.find(at)) {
            at = tag.start();
            take(tag.end(), "code-keyword");
            within = Within.CODE;
        } else {
            at = line.length();
        }
    }

    private void code() {
        char first = line.charAt(at);
        if (first == '$' || isWordPart(first)) {
            word(first);
        } else if (first == '\'' || first == '"' || first == '`') {
            quote = first;
            string(at + 1);
        } else if (line.startsWith("/*", at)) {
            blockComment(at + 2);
        } else if (line.startsWith("//", at) || (first == '#' && !line.startsWith("#[", at))) {
            int closingTag = line.indexOf("?>", at);
            take(closingTag < 0 ? line.length() : closingTag, "code-comment");
        } else if (line.startsWith("?>", at)) {
            take(at + 2, "code-keyword");
            within = Within.HTML;
        } else if (first != '<' || !opensHeredoc()) {
            at++;
        }
    }

    private void word(char first) {
        int end = wordEnd(at + 1);
        String word = line.substring(at, end).toLowerCase(Locale.ROOT);
        boolean member = line.startsWith("->", at - 2) || line.startsWith("::", at - 2);
        if (first == '$') {
            take(end, "code-variable");
        } else if (Character.isDigit(first) || (!member && LITERALS.contains(word))) {
            take(end, "code-literal");
        } else if (!member && KEYWORDS.contains(word) && !line.startsWith("\\", at - 1)) {
            take(end, "code-keyword");
        } else if (line.startsWith("(", end)) {
            take(end, "code-call");
        } else {
            at = end;
        }
    }

    private void blockComment(int from) {
        int close = line.indexOf("*/", from);
        within = close < 0 ? Within.COMMENT : Within.CODE;
        take(close < 0 ? line.length() : close + 2, "code-comment");
    }

    private void string(int from) {
        int end = from;
        while (end < line.length() && line.charAt(end) != quote) {
            end += line.charAt(end) == '\\' ? 2 : 1;
        }
        within = end < line.length() ? Within.CODE : Within.STRING;
        take(Math.min(end + 1, line.length()), "code-string");
    }

    private boolean opensHeredoc() {
        Matcher opening = HEREDOC.matcher(line).region(at, line.length());
        if (!opening.lookingAt()) {
            return false;
        }
        heredocEnd = opening.group(1);
        within = Within.HEREDOC;
        take(line.length(), "code-string");
        return true;
    }

    private void heredoc() {
        int indent = line.length() - line.stripLeading().length();
        int end = wordEnd(indent);
        boolean closes = line.substring(indent, end).equals(heredocEnd);
        within = closes ? Within.CODE : Within.HEREDOC;
        take(closes ? end : line.length(), "code-string");
    }

    private int wordEnd(int from) {
        int end = from;
        while (end < line.length() && isWordPart(line.charAt(end))) {
            end++;
        }
        return end;
    }

    private static boolean isWordPart(char character) {
        return character == '_' || character > 127 || Character.isLetterOrDigit(character);
    }

    private void take(int end, String styleClass) {
        spans.add(new Span(at, end, styleClass));
        at = end;
    }
}
