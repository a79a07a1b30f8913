package dev.stoker.php.value;

import dev.stoker.php.value.PhpValue.Bool;
import dev.stoker.php.value.PhpValue.Int;
import dev.stoker.php.value.PhpValue.Null;
import dev.stoker.php.value.PhpValue.Real;
import dev.stoker.php.value.PhpValue.Text;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** PHP 8's conversions between scalars. A result is empty where the value is unknown or has no such conversion. */
public final class Casts {
    private static final Pattern LEADING_NUMBER = Pattern.compile(
            "[ \\t\\n\\r\\x0B\\f]*([+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?)[ \\t\\n\\r\\x0B\\f]*");
    private static final int PRINTED_DIGITS = 14;
    private static final int EXACT_DIGITS = 17;

    private Casts() {}

    public static Optional<Boolean> toBoolean(PhpValue value) {
        if (value instanceof PhpArray array) {
            return Optional.of(!array.entries().isEmpty());
        }
        if (value instanceof Text text) {
            return Optional.of(!text.value().isEmpty() && !text.value().equals("0"));
        }
        return toDouble(value).map(number -> number != 0);
    }

    public static Optional<String> toText(PhpValue value) {
        if (value instanceof Text text) {
            return Optional.of(text.value());
        } else if (value instanceof Int whole) {
            return Optional.of(Long.toString(whole.value()));
        } else if (value instanceof Real real) {
            return Optional.of(format(real.value(), PRINTED_DIGITS));
        } else if (value instanceof Bool flag) {
            return Optional.of(flag.value() ? "1" : "");
        }
        return value instanceof Null ? Optional.of("") : Optional.empty();
    }

    public static Optional<Long> toLong(PhpValue value) {
        if (value instanceof Real real && !(Math.abs(real.value()) < 0x1p63)) {
            return Optional.empty();
        }
        return toNumber(value)
                .map(number -> number instanceof Int whole ? whole.value() : (long) ((Real) number).value());
    }

    public static Optional<Double> toDouble(PhpValue value) {
        return toNumber(value)
                .map(number -> number instanceof Int whole ? (double) whole.value() : ((Real) number).value());
    }

    /** An {@link Int} or a {@link Real}. Text gives its leading number, or 0. */
    public static Optional<PhpValue> toNumber(PhpValue value) {
        if (value instanceof Int || value instanceof Real) {
            return Optional.of(value);
        } else if (value instanceof Bool flag) {
            return Optional.of(new Int(flag.value() ? 1 : 0));
        } else if (value instanceof Text text) {
            Matcher leading = LEADING_NUMBER.matcher(text.value());
            return Optional.of(leading.lookingAt() ? parse(leading.group(1)) : new Int(0));
        }
        return value instanceof Null ? Optional.of(new Int(0)) : Optional.empty();
    }

    /** PHP's {@code is_numeric}. */
    public static boolean isNumeric(PhpValue value) {
        return value instanceof Int
                || value instanceof Real
                || (value instanceof Text text
                        && LEADING_NUMBER.matcher(text.value()).matches());
    }

    /** The array key that this value stands for. */
    public static Optional<String> toKey(PhpValue value) {
        return value instanceof Bool || value instanceof Real ? toLong(value).map(String::valueOf) : toText(value);
    }

    /** The shortest text that reads back as the same number, as {@code serialize} writes it. */
    public static String exactText(double number) {
        return format(number, EXACT_DIGITS);
    }

    private static PhpValue parse(String number) {
        try {
            return new Int(Long.parseLong(number));
        } catch (NumberFormatException fractionOrTooLarge) {
            return new Real(Double.parseDouble(number));
        }
    }

    private static String format(double number, int maxDigits) {
        if (!Double.isFinite(number)) {
            return Double.isNaN(number) ? "NAN" : number > 0 ? "INF" : "-INF";
        }
        String sign = Math.copySign(1, number) < 0 ? "-" : "";
        BigDecimal rounded = shortest(Math.abs(number), maxDigits).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        if (exponent >= -4 && exponent < maxDigits) {
            return sign + rounded.toPlainString();
        }
        String digits = rounded.unscaledValue().toString();
        return sign + digits.charAt(0) + "." + (digits.length() == 1 ? "0" : digits.substring(1)) + "E"
                + (exponent < 0 ? "" : "+") + exponent;
    }

    private static BigDecimal shortest(double number, int maxDigits) {
        BigDecimal exact = new BigDecimal(number);
        for (int digits = 1; ; digits++) {
            BigDecimal rounded = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN));
            if (digits == maxDigits || rounded.doubleValue() == number) {
                return rounded;
            }
        }
    }
}
