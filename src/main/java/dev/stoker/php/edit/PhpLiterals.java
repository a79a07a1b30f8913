package dev.stoker.php.edit;

import dev.stoker.core.StokerException;
import dev.stoker.php.value.Casts;
import dev.stoker.php.value.PhpArray;
import dev.stoker.php.value.PhpValue;
import java.util.function.IntPredicate;

/** Writes values as PHP code that gives them back exactly. Text never becomes code. */
public final class PhpLiterals {
    private PhpLiterals() {}

    /** For a UTF-8 file. An array takes one line an entry, with four spaces a level. */
    public static String write(PhpValue value) {
        return write(value, false);
    }

    public static String text(String text) {
        return text(text, false);
    }

    /** With {@code asciiOnly} other letters are escaped, so that they are UTF-8 whatever the file's encoding. */
    static String write(PhpValue value, boolean asciiOnly) {
        if (value instanceof PhpValue.Text text) {
            return text(text.value(), asciiOnly);
        } else if (value instanceof PhpValue.Int whole) {
            return whole.value() == Long.MIN_VALUE ? "PHP_INT_MIN" : Long.toString(whole.value());
        } else if (value instanceof PhpValue.Real real) {
            String number = Casts.exactText(real.value());
            return number.matches("-?\\d+") ? number + ".0" : number;
        } else if (value instanceof PhpValue.Bool flag) {
            return Boolean.toString(flag.value());
        } else if (value instanceof PhpValue.Null) {
            return "null";
        } else if (value instanceof PhpArray array) {
            return array(array, asciiOnly);
        }
        String what = value instanceof PhpValue.Unknown unknown ? unknown.explanation() : "it is an object";
        throw new StokerException(
                "Stoker cannot write a value that only PHP can compute: " + what + ".",
                "Make this change in your editor.");
    }

    private static String array(PhpArray array, boolean asciiOnly) {
        if (array.entries().isEmpty()) {
            return "[]";
        }
        boolean list = array.isList();
        StringBuilder code = new StringBuilder("[\n");
        array.entries()
                .forEach((key, item) -> code.append("    ")
                        .append(list ? "" : write(PhpArray.keyValue(key), asciiOnly) + " => ")
                        .append(write(item, asciiOnly).replace("\n", "\n    "))
                        .append(",\n"));
        return code.append(']').toString();
    }

    private static String text(String text, boolean asciiOnly) {
        IntPredicate hidden = letter -> Character.isISOControl(letter) || (asciiOnly && letter > 127);
        if (text.codePoints().noneMatch(hidden)) {
            // A backslash needs a second one only before a quote, a backslash or the end.
            return "'" + text.replaceAll("\\\\(?=['\\\\]|\\z)|'", "\\\\$0") + "'";
        }
        StringBuilder code = new StringBuilder("\"");
        text.codePoints()
                .forEach(letter -> code.append(
                        switch (letter) {
                            case '\n' -> "\\n";
                            case '\r' -> "\\r";
                            case '\t' -> "\\t";
                            case '"', '\\', '$' -> "\\" + (char) letter;
                            default ->
                                hidden.test(letter)
                                        ? "\\u{" + Integer.toHexString(letter) + "}"
                                        : Character.toString(letter);
                        }));
        return code.append('"').toString();
    }
}
