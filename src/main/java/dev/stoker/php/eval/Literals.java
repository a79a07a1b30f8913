package dev.stoker.php.eval;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stoker.php.syntax.PhpNode;
import dev.stoker.php.value.Casts;
import dev.stoker.php.value.PhpValue;
import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Evaluates numbers and the four kinds of string. */
final class Literals {
    private static final Pattern SINGLE_ESCAPE = Pattern.compile("\\\\([\\\\'])");
    private static final Pattern DOUBLE_ESCAPE =
            Pattern.compile("\\\\(?:([nrtvef\\\\$\"])|([0-7]{1,3})|x(\\p{XDigit}{1,2})|u\\{0*(\\p{XDigit}{1,6})})");
    private static final Set<String> PLAIN_PARTS = Set.of("string_content", "escape_sequence", "nowdoc_string");

    private Literals() {}

    static PhpValue number(Scope scope, PhpNode node) {
        String text = node.text().replace("_", "").toLowerCase(Locale.ROOT);
        try {
            if (node.is("float")) {
                return new PhpValue.Real(Double.parseDouble(text));
            }
            int radix = text.startsWith("0x") ? 16 : text.startsWith("0b") ? 2 : text.startsWith("0") ? 8 : 10;
            BigInteger whole = new BigInteger(text.replaceFirst("^0[xbo]", ""), radix);
            return whole.bitLength() < Long.SIZE
                    ? new PhpValue.Int(whole.longValue())
                    : new PhpValue.Real(whole.doubleValue());
        } catch (NumberFormatException invalid) {
            return scope.unknown(node, "PHP rejects this number");
        }
    }

    static PhpValue singleQuoted(Scope scope, PhpNode node) {
        String text = node.text();
        String body = asSaved(scope, text.substring(text.indexOf('\'') + 1, text.length() - 1));
        return new PhpValue.Text(
                body.indexOf('\\') < 0 ? body : SINGLE_ESCAPE.matcher(body).replaceAll("$1"));
    }

    /** A double-quoted string, heredoc or nowdoc. */
    static PhpValue interpolated(Scope scope, PhpNode node) {
        String source = scope.file.source().text();
        boolean quoted = node.is("encapsed_string");
        int start = source.indexOf(quoted ? '"' : '\n', node.start()) + 1;
        int end = quoted ? node.end() - 1 : source.lastIndexOf('\n', node.end() - 1);
        int indent = quoted ? 0 : node.field("end_tag").orElse(node).start() - end - 1;
        List<PhpNode> children = quoted
                ? node.children()
                : node.field("value").map(PhpNode::children).orElse(List.of());
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        int at = start;
        for (PhpNode child : children) {
            boolean brace = child.is("{") || child.is("}");
            if (brace || (child.isNamed() && !PLAIN_PARTS.contains(child.type()))) {
                writePlain(scope, node, unindent(source.substring(at, child.start()), indent, at == start), bytes);
                at = child.end();
                PhpValue value = brace ? PhpValue.NULL : scope.evaluate(child);
                Optional<String> text = Casts.toText(value);
                if (text.isEmpty()) {
                    return scope.unknownFrom(List.of(value), child, "it puts an array into text");
                }
                bytes.writeBytes(text.get().getBytes(UTF_8));
            }
        }
        writePlain(scope, node, unindent(source.substring(at, Math.max(at, end)), indent, at == start), bytes);
        try {
            return new PhpValue.Text(UTF_8.newDecoder()
                    .decode(ByteBuffer.wrap(bytes.toByteArray()))
                    .toString());
        } catch (CharacterCodingException binary) {
            return scope.unknown(node, "it is binary data, not text");
        }
    }

    private static String unindent(String text, int indent, boolean startsLine) {
        return indent <= 0 ? text : text.replaceAll((startsLine ? "(^|\n)" : "(\n)") + "[ \t]{0," + indent + "}", "$1");
    }

    private static void writePlain(Scope scope, PhpNode literal, String raw, ByteArrayOutputStream bytes) {
        String text = asSaved(scope, raw);
        Matcher escape = DOUBLE_ESCAPE.matcher(text);
        int at = 0;
        while (!literal.is("nowdoc") && escape.find()) {
            bytes.writeBytes(text.substring(at, escape.start()).getBytes(UTF_8));
            bytes.writeBytes(unescape(escape, literal.is("heredoc")));
            at = escape.end();
        }
        bytes.writeBytes(text.substring(at).getBytes(UTF_8));
    }

    private static byte[] unescape(Matcher escape, boolean heredoc) {
        if (escape.group(2) != null) {
            return new byte[] {(byte) Integer.parseInt(escape.group(2), 8)};
        } else if (escape.group(3) != null) {
            return new byte[] {(byte) Integer.parseInt(escape.group(3), 16)};
        } else if (escape.group(4) != null) {
            int codePoint = Integer.parseInt(escape.group(4), 16);
            return (Character.isValidCodePoint(codePoint) ? Character.toString(codePoint) : escape.group())
                    .getBytes(UTF_8);
        } else if (heredoc && escape.group(1).equals("\"")) {
            return escape.group().getBytes(UTF_8);
        }
        return new byte[] {(byte) "\n\r\t\013\033\f\\$\"".charAt("nrtvef\\$\"".indexOf(escape.group(1)))};
    }

    /** A line break inside a string is the file's own. */
    private static String asSaved(Scope scope, String text) {
        return text.replace("\n", scope.file.content().lineEnd());
    }
}
