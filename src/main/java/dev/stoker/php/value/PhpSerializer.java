package dev.stoker.php.value;

import static java.nio.charset.StandardCharsets.UTF_8;

/** PHP's {@code serialize()} and {@code unserialize()} for text that is stored as UTF-8. */
public final class PhpSerializer {
    private PhpSerializer() {}

    /** The value must hold no unknown. */
    public static String serialize(PhpValue value) {
        StringBuilder out = new StringBuilder();
        write(value, out);
        return out.toString();
    }

    /** The source names the input in the error, for example "The settings row for matrix". */
    public static PhpValue unserialize(String serialized, String source) {
        return unserialize(serialized.getBytes(UTF_8), source);
    }

    /** For data in any encoding. Bytes that are not UTF-8 become the replacement character. */
    public static PhpValue unserialize(byte[] serialized, String source) {
        return new SerializedReader(serialized, source).readAll();
    }

    private static void write(PhpValue value, StringBuilder out) {
        if (value instanceof PhpValue.Text text) {
            // Half a surrogate pair has no UTF-8 form, and drivers differ in what they send for it.
            byte[] bytes = text.value().getBytes(UTF_8);
            out.append("s:" + bytes.length + ":\"" + new String(bytes, UTF_8) + "\";");
        } else if (value instanceof PhpValue.Int whole) {
            out.append("i:" + whole.value() + ";");
        } else if (value instanceof PhpValue.Real real) {
            out.append("d:" + Casts.exactText(real.value()) + ";");
        } else if (value instanceof PhpValue.Bool flag) {
            out.append(flag.value() ? "b:1;" : "b:0;");
        } else if (value instanceof PhpValue.Null) {
            out.append("N;");
        } else if (value instanceof PhpValue.Opaque opaque) {
            out.append(opaque.serialized());
        } else if (value instanceof PhpArray array) {
            out.append("a:" + array.entries().size() + ":{");
            array.entries().forEach((key, item) -> {
                write(PhpArray.keyValue(key), out);
                write(item, out);
            });
            out.append('}');
        } else {
            throw new IllegalArgumentException("Cannot serialise " + value);
        }
    }
}
