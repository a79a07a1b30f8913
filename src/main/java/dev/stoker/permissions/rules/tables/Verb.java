package dev.stoker.permissions.rules.tables;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** What Permits can be asked about a table. */
public enum Verb {
    ADMIN,
    CREATE,
    LIST,
    READ,
    UPDATE,
    DELETE;

    public static Optional<Verb> named(String word) {
        return Stream.of(values())
                .filter(verb -> verb.word().equalsIgnoreCase(word))
                .findFirst();
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean concernsRow() {
        return this == READ || this == UPDATE || this == DELETE;
    }

    /** The grant that Permits 3 asks the auth package for. */
    public String grant(String table) {
        return table + "." + word();
    }

    /** The name of the Permits 2 permit, built with PHP's {@code ucfirst}. */
    public String permit(String table) {
        boolean raisable = !table.isEmpty() && table.charAt(0) >= 'a' && table.charAt(0) <= 'z';
        return word() + (raisable ? Character.toUpperCase(table.charAt(0)) + table.substring(1) : table);
    }
}
