package dev.stoker.permissions.rules.tables;

import dev.stoker.php.value.PhpValue;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The octal {@code $mode} of a Permits 2 model. */
public record Mode(int bits) {
    /** The bits that Permits looks at. It ignores the four execute bits. */
    public enum Bit {
        DOMAIN_READ(04000),
        DOMAIN_WRITE(02000),
        OWNER_READ(0400),
        OWNER_WRITE(0200),
        GROUP_READ(040),
        GROUP_WRITE(020),
        WORLD_READ(04),
        WORLD_WRITE(02);

        private final int mask;

        Bit(int mask) {
            this.mask = mask;
        }

        public String words() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    /** Empty for a value that Permits does not accept as a mode. */
    public static Optional<Mode> of(PhpValue value) {
        return value instanceof PhpValue.Int whole && whole.value() >= 0 && whole.value() <= 07777
                ? Optional.of(new Mode((int) whole.value()))
                : Optional.empty();
    }

    /** Reads up to four octal digits, with or without PHP's leading {@code 0} or {@code 0o}. */
    public static Optional<Mode> parse(String typed) {
        Matcher digits = Pattern.compile("(?:0[oO]?)?([0-7]{1,4})").matcher(typed.strip());
        return digits.matches() ? Optional.of(new Mode(Integer.parseInt(digits.group(1), 8))) : Optional.empty();
    }

    public boolean has(Bit bit) {
        return (bits & bit.mask) != 0;
    }

    public Mode with(Bit bit, boolean set) {
        return new Mode(set ? bits | bit.mask : bits & ~bit.mask);
    }

    public PhpValue value() {
        return new PhpValue.Int(bits);
    }

    /** As a PHP literal, such as {@code 04660}. */
    @Override
    public String toString() {
        return String.format(Locale.ROOT, "0%04o", bits);
    }
}
