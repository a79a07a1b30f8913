package dev.stoker.connect.database.settings;

import java.util.Objects;

/**
 * Where a database is and who logs in. It holds no secret, so it may be stored and shown.
 *
 * @param host a name, or the path of a Unix socket (for PostgreSQL, its folder)
 * @param database a name, or for SQLite the file
 * @param schema PostgreSQL only; empty for the server's default
 * @param caFile the authority to trust; empty for the system's
 */
public record Address(
        Driver driver,
        String host,
        int port,
        String database,
        String username,
        String prefix,
        String schema,
        Tls tls,
        String caFile) {

    public Address {
        driver = Objects.requireNonNullElse(driver, Driver.MYSQL);
        host = host == null || host.isBlank() ? "localhost" : host.strip();
        port = port == 0 ? driver.defaultPort() : port;
        database = Objects.requireNonNullElse(database, "");
        username = Objects.requireNonNullElse(username, "");
        prefix = Objects.requireNonNullElse(prefix, "");
        schema = Objects.requireNonNullElse(schema, "");
        tls = Objects.requireNonNullElse(tls, Tls.NOT_REQUIRED);
        caFile = Objects.requireNonNullElse(caFile, "");
    }

    public static Address sqlite(String file, String prefix) {
        return new Address(Driver.SQLITE, "", 0, file, "", prefix, "", Tls.NOT_REQUIRED, "");
    }

    public boolean isSocket() {
        return host.contains("/");
    }

    /** Host and port, or the socket. */
    public String server() {
        return isSocket() ? host : host + ":" + port;
    }

    public String describe() {
        return driver == Driver.SQLITE
                ? database
                : (username.isEmpty() ? "" : username + "@") + server() + (isSocket() ? " " : "/") + database;
    }
}
