package dev.stoker.traces.read.input;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.regex.Pattern;

/** Decimal numbers, read exactly: a double cannot hold an epoch time in nanoseconds. */
public final class Numbers {
    public static final long MICROSECOND = 1_000;
    public static final long MILLISECOND = 1_000_000;
    public static final long SECOND = 1_000_000_000;

    private static final Pattern DECIMAL = Pattern.compile("-?\\d{1,30}(\\.\\d{0,40})?([eE][-+]?\\d{1,2})?");

    private Numbers() {}

    public static Optional<BigDecimal> parse(String text) {
        return DECIMAL.matcher(text).matches() ? Optional.of(new BigDecimal(text)) : Optional.empty();
    }

    /** Throws {@link ArithmeticException} past 64 bits. */
    public static long times(BigDecimal number, long factor) {
        return number.multiply(BigDecimal.valueOf(factor))
                .setScale(0, RoundingMode.HALF_UP)
                .longValueExact();
    }
}
