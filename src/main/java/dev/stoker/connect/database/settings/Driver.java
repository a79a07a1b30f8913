package dev.stoker.connect.database.settings;

import java.util.Arrays;
import java.util.Optional;

/** The kinds of database that Stoker talks to. */
public enum Driver {
    MYSQL("MySQLi", "MySQL/MariaDB", 3306),
    POSTGRES("Postgre", "PostgreSQL", 5432),
    SQLITE("SQLite3", "SQLite", 0);

    private final String phpName;
    private final String title;
    private final int defaultPort;

    Driver(String phpName, String title, int defaultPort) {
        this.phpName = phpName;
        this.title = title;
        this.defaultPort = defaultPort;
    }

    /** By CodeIgniter's {@code DBDriver}. Case is ignored, as it is by PHP on Windows and macOS. */
    static Optional<Driver> named(String phpName) {
        return Arrays.stream(values())
                .filter(driver -> driver.phpName.equalsIgnoreCase(phpName))
                .findFirst();
    }

    public String title() {
        return title;
    }

    public int defaultPort() {
        return defaultPort;
    }
}
