package dev.stoker.project.env;

import dev.stoker.php.value.Ascii;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One {@code name = value} line of {@code .env}, read as CodeIgniter's {@code DotEnv} reads it.
 *
 * @param value before other variables are put in; null where CodeIgniter stops with an error
 * @param valueStart with {@code valueEnd}, the part of the line that holds the value and its quotes
 */
record EnvLine(String name, @Nullable String value, int valueStart, int valueEnd) {
    private static final Pattern EXPORT = Pattern.compile("^export[ \\t]++(?=\\S)");
    private static final Pattern SPACE = Pattern.compile("\\s");

    /** Empty for a comment or a line without {@code =}. */
    static Optional<EnvLine> read(String line) {
        int equals = line.indexOf('=');
        if (equals < 0 || trim(line).startsWith("#")) {
            return Optional.empty();
        }
        String name = EXPORT.matcher(trim(line.substring(0, equals)))
                .replaceFirst("")
                .replace("'", "")
                .replace("\"", "");
        String rest = trim(line.substring(equals + 1));
        int start = rest.isEmpty()
                ? Ascii.trimEnd(line, "\r\n").length()
                : Ascii.trimEnd(line, Ascii.BLANKS).length() - rest.length();
        if (rest.startsWith("\"") || rest.startsWith("'")) {
            return Optional.of(quoted(name, rest, start));
        }
        int comment = rest.indexOf(" #");
        String value = trim(comment < 0 ? rest : rest.substring(0, comment));
        return Optional.of(
                new EnvLine(name, SPACE.matcher(value).find() ? null : value, start, start + value.length()));
    }

    private static EnvLine quoted(String name, String rest, int start) {
        String quote = rest.substring(0, 1);
        int closing = closingQuote(rest);
        String inner = closing < 0 ? rest : rest.substring(1, closing);
        String value = inner.replace("\\" + quote, quote).replace("\\\\", "\\");
        return new EnvLine(name, value, start, start + (closing < 0 ? rest.length() : closing + 1));
    }

    /** Negative when there is none, or when a backslash precedes anything but the quote or another backslash. */
    private static int closingQuote(String text) {
        char quote = text.charAt(0);
        int at = 1;
        while (at < text.length() && text.charAt(at) != quote) {
            boolean escape = text.charAt(at) == '\\';
            if (escape && !text.startsWith("\\", at + 1) && !text.startsWith(String.valueOf(quote), at + 1)) {
                return -1;
            }
            at += escape ? 2 : 1;
        }
        return at < text.length() ? at : -1;
    }

    private static String trim(String text) {
        return Ascii.trim(text, Ascii.BLANKS);
    }
}
