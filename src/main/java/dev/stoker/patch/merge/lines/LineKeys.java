package dev.stoker.patch.merge.lines;

import dev.stoker.core.text.Lines;
import dev.stoker.patch.merge.outline.PhpFile;
import dev.stoker.patch.merge.outline.Token;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What of each line counts when white space around it may be ignored. */
public final class LineKeys {
    private static final Set<String> FREE_FORM =
            Set.of("php", "phtml", "html", "htm", "xml", "css", "js", "htaccess", "spark", "env");
    private static final Pattern VERBATIM_ELEMENT =
            Pattern.compile("<(pre|textarea)\\b.*?(</\\1>|\\z)", Pattern.DOTALL | Pattern.CASE_INSENSITIVE);

    private LineKeys() {}

    /** False for formats that give indentation a meaning, and for unknown ones. */
    public static boolean isFreeForm(String path) {
        int start = Math.max(path.lastIndexOf('.'), path.lastIndexOf('/')) + 1;
        return FREE_FORM.contains(path.substring(start).toLowerCase(Locale.ROOT));
    }

    public static List<String> stripped(List<String> lines) {
        List<String> keys = new ArrayList<>();
        for (String line : lines) {
            keys.add(line.strip());
        }
        return keys;
    }

    /** Stripped, except for lines that start or end inside a string or in markup that shows its white space. */
    public static List<String> of(String path, List<String> lines) {
        String text = Lines.join(lines);
        BitSet verbatim = new BitSet();
        for (Matcher element = VERBATIM_ELEMENT.matcher(text); element.find(); ) {
            verbatim.set(element.start(), element.end());
        }
        List<String> spelled = lines;
        if (PhpFile.isPhp(path, text)) {
            spelled = Lines.split(inOneSpelling(PhpFile.of(text)));
            for (Token token : PhpFile.of(text).tokens()) {
                if (token.kind() == Token.Kind.LITERAL && isQuoted(text, token)) {
                    verbatim.set(token.start(), token.end());
                } else if (token.kind() == Token.Kind.LITERAL) {
                    markQuoted(text, token.start(), token.end(), '`', verbatim);
                }
            }
        } else {
            markQuoted(text, 0, text.length(), '`', verbatim);
        }
        List<String> keys = new ArrayList<>();
        int end = 0;
        boolean startsInside = false;
        for (String line : lines) {
            end += line.length();
            boolean endsInside = verbatim.get(end - 1) || line.endsWith("\\\n");
            keys.add(
                    startsInside || endsInside ? line : spelled.get(keys.size()).strip());
            startsInside = endsInside;
        }
        return keys;
    }

    /** The same lines, with one choice of quotes and echo tags in their PHP, and no spaces there that it can do without. */
    private static String inOneSpelling(PhpFile file) {
        String text = file.text();
        List<Token> tokens = file.tokens();
        StringBuilder spelled = new StringBuilder();
        int done = 0;
        for (int i = 0; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            String gap = text.substring(done, token.start());
            String written = text.substring(token.start(), token.end());
            boolean string = token.kind() == Token.Kind.LITERAL && isQuoted(text, token);
            boolean inMarkup = i == 0 || isSymbol(tokens, i - 1, "?>");
            boolean betweenWords = !inMarkup
                    && !written.isEmpty()
                    && done > 0
                    && isWordy(text.charAt(done - 1))
                    && isWordy(written.charAt(0));
            boolean echoes = isSymbol(tokens, i, "echo") && isSymbol(tokens, i - 1, "<?php");
            boolean afterEcho = isSymbol(tokens, i - 1, "echo") && isSymbol(tokens, i - 2, "<?php");
            spelled.append(inMarkup ? gap : gap.replace(" ", "").replace("\t", ""));
            spelled.append(betweenWords && !echoes && !afterEcho ? " " : "");
            if (isSymbol(tokens, i, "<?php") && isSymbol(tokens, i + 1, "echo")) {
                spelled.append("<?=");
            } else if (!echoes && !(isSymbol(tokens, i, ";") && isSymbol(tokens, i + 1, "?>"))) {
                spelled.append(string ? token.meaning() : written);
            }
            done = token.end();
        }
        return spelled.append(text, done, text.length()).toString();
    }

    private static boolean isSymbol(List<Token> tokens, int index, String symbol) {
        return index >= 0
                && index < tokens.size()
                && tokens.get(index).kind() == Token.Kind.SYMBOL
                && tokens.get(index).meaning().equals(symbol);
    }

    private static boolean isWordy(char character) {
        return Character.isLetterOrDigit(character) || character == '_';
    }

    /** Tells a PHP string from markup. */
    private static boolean isQuoted(String text, Token token) {
        return text.startsWith("<<<", token.start()) || "'\"`".indexOf(text.charAt(token.start())) >= 0;
    }

    private static void markQuoted(String text, int start, int end, char quote, BitSet verbatim) {
        int opening = text.indexOf(quote, start);
        while (opening >= 0 && opening < end) {
            int closing = text.indexOf(quote, opening + 1);
            verbatim.set(opening, closing < 0 ? end : closing);
            opening = closing < 0 ? -1 : text.indexOf(quote, closing + 1);
        }
    }
}
