package dev.stoker.php.value;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stoker.core.StokerException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads {@code serialize()} text. Lengths count bytes and nothing is escaped, so it works on bytes. */
final class SerializedReader {
    private static final int MAX_DEPTH = 512;
    private static final Pattern REAL = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

    private final byte[] bytes;
    private final String source;
    private int at;

    SerializedReader(byte[] bytes, String source) {
        this.bytes = bytes;
        this.source = source;
    }

    /** Like PHP, ignores what follows the value. */
    PhpValue readAll() {
        return read(0);
    }

    private PhpValue read(int depth) {
        if (at >= bytes.length || depth > MAX_DEPTH) {
            throw damaged(depth > MAX_DEPTH ? "at most " + MAX_DEPTH + " levels of nesting" : "a value");
        }
        int start = at;
        char type = (char) bytes[at++];
        expect(type == 'N' ? ";" : ":");
        return switch (type) {
            case 'N' -> PhpValue.NULL;
            case 'b' -> new PhpValue.Bool(integer(';') != 0);
            case 'i' -> new PhpValue.Int(integer(';'));
            case 'd' -> new PhpValue.Real(real());
            case 's' -> new PhpValue.Text(sized("\"", "\";"));
            case 'a' -> entries(depth);
            default -> {
                skipOpaque(type, depth);
                yield new PhpValue.Opaque(new String(bytes, start, at - start, UTF_8));
            }
        };
    }

    private void skipOpaque(char type, int depth) {
        switch (type) {
            case 'r', 'R' -> integer(';');
            case 'E' -> sized("\"", "\";");
            case 'O' -> {
                sized("\"", "\":");
                entries(depth);
            }
            case 'C' -> {
                sized("\"", "\":");
                sized("{", "}");
            }
            default -> throw damaged("a type letter");
        }
    }

    private PhpArray entries(int depth) {
        long count = integer(':');
        if (count < 0) {
            throw damaged("a count");
        }
        expect("{");
        Map<String, PhpValue> entries = new LinkedHashMap<>();
        for (long i = 0; i < count; i++) {
            PhpValue key = read(depth + 1);
            if (!(key instanceof PhpValue.Int || key instanceof PhpValue.Text)) {
                throw damaged("an array key");
            }
            entries.put(Casts.toText(key).orElseThrow(), read(depth + 1));
        }
        expect("}");
        return new PhpArray(entries);
    }

    private String sized(String opening, String closing) {
        long length = integer(':');
        expect(opening);
        if (length < 0 || length > bytes.length - at) {
            throw damaged(length + " more bytes");
        }
        String text = new String(bytes, at, (int) length, UTF_8);
        at += (int) length;
        expect(closing);
        return text;
    }

    private long integer(char end) {
        try {
            return Long.parseLong(until(end));
        } catch (NumberFormatException notANumber) {
            throw damaged("a whole number");
        }
    }

    private double real() {
        String text = until(';');
        return switch (text) {
            case "INF" -> Double.POSITIVE_INFINITY;
            case "-INF" -> Double.NEGATIVE_INFINITY;
            case "NAN" -> Double.NaN;
            default -> {
                if (!REAL.matcher(text).matches()) {
                    throw damaged("a number");
                }
                yield Double.parseDouble(text);
            }
        };
    }

    private String until(char end) {
        int start = at;
        while (at < bytes.length && bytes[at] != end) {
            at++;
        }
        String text = new String(bytes, start, at - start, ISO_8859_1);
        expect(String.valueOf(end));
        return text;
    }

    private void expect(String wanted) {
        for (int i = 0; i < wanted.length(); i++, at++) {
            if (at >= bytes.length || bytes[at] != wanted.charAt(i)) {
                throw damaged(wanted);
            }
        }
    }

    private StokerException damaged(String wanted) {
        return new StokerException(
                source + " is not valid serialised PHP: expected " + wanted + " at byte " + at + ".",
                "PHP cannot read it either. A text length is often wrong after an edit by hand: repair the value or"
                        + " restore it from a backup.");
    }
}
