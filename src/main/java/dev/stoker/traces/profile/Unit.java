package dev.stoker.traces.profile;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;

/** What a cost counts. */
public enum Unit {
    NANOSECONDS("ns"),
    SAMPLES("samples"),
    BYTES("bytes");

    private final String symbol;

    Unit(String symbol) {
        this.symbol = symbol;
    }

    public String symbol() {
        return symbol;
    }

    public String format(long cost) {
        if (cost < 0) {
            return "−" + format(-Math.max(cost, -Long.MAX_VALUE));
        }
        return switch (this) {
            case SAMPLES -> String.format(Locale.ROOT, "%,d %s", cost, cost == 1 ? "sample" : "samples");
            case NANOSECONDS ->
                cost >= 999_500_000 ? rounded(cost / 1e9, 2) + " s" : scaled(cost, 1000, "ns", "µs", "ms");
            case BYTES -> scaled(cost, 1024, "B", "KB", "MB", "GB");
        };
    }

    /** With a plus sign for growth. */
    public String formatChange(long change) {
        return (change > 0 ? "+" : "") + format(change);
    }

    public static String percent(long part, long whole) {
        double percent = whole <= 0 ? 0 : 100.0 * part / whole;
        return percent > 0 && percent < 0.05 ? "<0.1%" : rounded(percent, 1) + "%";
    }

    private static String scaled(long cost, int step, String... units) {
        double value = (double) cost;
        int unit = 0;
        while (value >= 999.5 && unit < units.length - 1) {
            value /= step;
            unit++;
        }
        return rounded(value, value < 10 ? 2 : value < 100 ? 1 : 0) + " " + units[unit];
    }

    private static String rounded(double value, int decimals) {
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
    }
}
