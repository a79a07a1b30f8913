package dev.stoker.queues.job;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import dev.stoker.core.StokerException;
import java.io.IOException;
import java.util.HexFormat;
import java.util.Optional;
import java.util.OptionalInt;

/** JSON as PHP's {@code json_encode} writes it. Numbers are only ever copied, so that no digit changes. */
public final class PhpJson {
    /** Leaves room for the levels that a record adds, below PHP's limit of 512. */
    private static final int DEEPEST = 500;

    static final JsonFactory FACTORY = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .maxNumberLength(Integer.MAX_VALUE)
                    .maxNestingDepth(512)
                    .build())
            .build();

    /** How a string is written. */
    public enum Style {
        /** PHP's default, used in Redis. */
        ESCAPED,
        /** With letters outside ASCII as they are, used in SQL. */
        UNICODE,
        /** For people: indented, and with no escape that JSON does not need. */
        READABLE
    }

    private PhpJson() {}

    public static String quote(String text, Style style) {
        StringBuilder out = new StringBuilder(text.length() + 16);
        quote(text, style, out);
        return out.toString();
    }

    /** Empty unless the text is one JSON value that PHP can decode. */
    public static Optional<String> rewrite(String json, Style style) {
        try {
            return Optional.of(copy(json, style));
        } catch (IOException invalid) {
            return Optional.empty();
        }
    }

    /** Where the parser gives up, if it does. */
    public static OptionalInt faultColumn(String json) {
        try {
            copy(json, Style.UNICODE);
            return OptionalInt.empty();
        } catch (IOException invalid) {
            return invalid instanceof JsonProcessingException fault && fault.getLocation() != null
                    ? OptionalInt.of(fault.getLocation().getColumnNr())
                    : OptionalInt.empty();
        }
    }

    /** Any other text comes back as it is. */
    public static String readable(String text) {
        return rewrite(text, Style.READABLE).orElse(text);
    }

    /** What to store for a payload that was edited as it is shown. JSON must stay JSON; other text is taken as typed. */
    public static String edited(String before, String typed) {
        boolean wasContainer = rewrite(before, Style.ESCAPED)
                .filter(json -> json.startsWith("{") || json.startsWith("["))
                .isPresent();
        return wasContainer ? container(typed, Style.ESCAPED) : typed;
    }

    /** For packages whose workers need a PHP array. */
    public static String container(String json, Style style) {
        String next = "Write an object or a list, such as {\"order\": 7}.";
        try {
            String written = copy(json, style);
            if (!written.startsWith("{") && !written.startsWith("[")) {
                throw new StokerException("This queue's workers need a JSON object or list as the payload.", next);
            }
            return written;
        } catch (IOException invalid) {
            String where = invalid instanceof JsonProcessingException fault && fault.getLocation() != null
                    ? " at line " + fault.getLocation().getLineNr() + ", column "
                            + fault.getLocation().getColumnNr()
                    : "";
            throw new StokerException("The payload is not valid JSON" + where + ".", next);
        }
    }

    /** False for text with half of a surrogate pair, which PHP refuses to decode. */
    public static boolean isEncodable(String text) {
        for (int at = 0; at < text.length(); at++) {
            if (Character.isSurrogate(text.charAt(at)) && Character.isBmpCodePoint(text.codePointAt(at++))) {
                return false;
            }
        }
        return true;
    }

    private static String copy(String json, Style style) throws IOException {
        StringBuilder out = new StringBuilder(json.length());
        try (JsonParser in = FACTORY.createParser(json)) {
            int depth = 0;
            JsonToken previous = null;
            do {
                JsonToken token = in.nextToken();
                if (token == null || depth > DEEPEST) {
                    throw new IOException("empty or too deep");
                }
                depth -= token.isStructEnd() ? 1 : 0;
                if (previous == JsonToken.FIELD_NAME) {
                    out.append(style == Style.READABLE ? ": " : ":");
                } else if (previous != null && !(previous.isStructStart() && token.isStructEnd())) {
                    out.append(previous.isStructStart() || token.isStructEnd() ? "" : ",");
                    out.append(style == Style.READABLE ? "\n" + "  ".repeat(depth) : "");
                }
                if (token != JsonToken.FIELD_NAME && token != JsonToken.VALUE_STRING) {
                    out.append(in.getText());
                } else if (isEncodable(in.getText())) {
                    quote(in.getText(), style, out);
                } else {
                    throw new IOException("half of a surrogate pair");
                }
                depth += token.isStructStart() ? 1 : 0;
                previous = token;
            } while (depth > 0);
            if (in.nextToken() != null) {
                throw new IOException("more than one value");
            }
        }
        return out.toString();
    }

    public static void quote(String text, Style style, StringBuilder out) {
        out.append('"');
        int plain = 0;
        for (int at = 0; at < text.length(); at++) {
            char next = text.charAt(at);
            String escape = switch (next) {
                case '"' -> "\\\"";
                case '\\' -> "\\\\";
                case '/' -> style == Style.READABLE ? null : "\\/";
                case '\b' -> "\\b";
                case '\f' -> "\\f";
                case '\n' -> "\\n";
                case '\r' -> "\\r";
                case '\t' -> "\\t";
                default ->
                    next < ' ' || (next > 127 && (style == Style.ESCAPED || next == 0x2028 || next == 0x2029))
                            ? "\\u" + HexFormat.of().toHexDigits(next)
                            : null;
            };
            if (escape != null) {
                out.append(text, plain, at).append(escape);
                plain = at + 1;
            }
        }
        (plain == 0 ? out.append(text) : out.append(text, plain, text.length())).append('"');
    }
}
