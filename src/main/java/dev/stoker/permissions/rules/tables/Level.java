package dev.stoker.permissions.rules.tables;

import dev.stoker.php.value.PhpValue;
import java.util.Optional;
import java.util.stream.Stream;

/** The access constants of Permits 3. */
public enum Level {
    NOBODY(0),
    OWNERS(10),
    USERS(100),
    ANYBODY(1000);

    private final long constant;

    Level(long constant) {
        this.constant = constant;
    }

    public static Optional<Level> of(PhpValue value) {
        return Stream.of(values()).filter(level -> level.value().equals(value)).findFirst();
    }

    public PhpValue value() {
        return new PhpValue.Int(constant);
    }
}
