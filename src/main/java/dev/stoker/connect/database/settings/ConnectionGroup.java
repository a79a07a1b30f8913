package dev.stoker.connect.database.settings;

import dev.stoker.core.StokerException;
import dev.stoker.php.value.PhpValue;
import dev.stoker.project.config.ConfigValue;
import dev.stoker.project.config.DatabaseGroup;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One array of {@code Config\Database}, read as CodeIgniter's drivers read it. */
public final class ConnectionGroup {
    private static final String OVERRIDE = "enter the connection under Connections in the window.";
    private static final List<String> COMMON_KEYS = List.of("DSN", "DBDriver", "DBPrefix", "database");
    private static final List<String> SERVER_KEYS =
            List.of("hostname", "port", "username", "schema", "encrypt", "sslmode");

    private final DatabaseGroup group;
    private final Path publicFolder;
    private Map<String, String> dsn = Map.of();

    /** Relative paths start in the public folder, where PHP runs. */
    public ConnectionGroup(DatabaseGroup group, Path publicFolder) {
        this.group = group;
        this.publicFolder = publicFolder;
        if (driver() == Driver.POSTGRES
                && !text("DSN", "").isEmpty()
                && !text("DSN", "").contains("://")) {
            dsn = PostgresDsn.read(text("DSN", ""));
        }
    }

    /** The group itself, then its failovers. */
    public List<Target> targets() {
        return Stream.concat(
                        Stream.of(this), group.failover().stream().map(next -> new ConnectionGroup(next, publicFolder)))
                .map(ConnectionGroup::target)
                .toList();
    }

    /** As much as can be read, as a start for the user to correct. */
    public Address address() {
        if (driver() == Driver.SQLITE) {
            String database = text("database", "");
            return Address.sqlite(
                    database.isEmpty()
                            ? ""
                            : group.sqliteFile().map(Path::toString).orElse(database),
                    text("DBPrefix", ""));
        }
        boolean postgres = driver() == Driver.POSTGRES;
        return new Address(
                driver(),
                text("hostname", ""),
                number("port"),
                text("database", ""),
                text("username", ""),
                text("DBPrefix", ""),
                postgres ? text("schema", "public") : "",
                postgres ? postgresTls() : mysqlTls(),
                file(postgres ? text("sslrootcert", "") : encrypt("ssl_ca")));
    }

    /** Null when only PHP could compute it. */
    public @Nullable String password() {
        return group.get("password").unknown().isPresent() && dsn.isEmpty() ? null : text("password", "");
    }

    public Options options() {
        return new Options(
                flag("numberNative"),
                flag("foreignKeys"),
                number("busyTimeout"),
                text("options", ""),
                file(text("sslcert", encrypt("ssl_cert"))),
                file(text("sslkey", encrypt("ssl_key"))));
    }

    private Target target() {
        boolean sqlite = driver() == Driver.SQLITE;
        COMMON_KEYS.forEach(this::checkKnown);
        if (!sqlite) {
            SERVER_KEYS.forEach(this::checkKnown);
        }
        String driver = text("DBDriver", "MySQLi");
        if (Driver.named(driver).isEmpty()) {
            throw refusal(
                    "uses the driver " + driver + ", which Stoker does not support",
                    "Stoker supports MySQLi, Postgre and SQLite3. If the driver extends one of them, ");
        }
        if (driver() == Driver.POSTGRES && !text("service", "").isEmpty()) {
            throw refusal("names a PostgreSQL service file, which Stoker does not read", "Please ");
        }
        Address address = address();
        if (address.database().isEmpty()) {
            throw refusal("names no database", "Set database." + group.name() + ".database in .env, or ");
        }
        return new Target(address, sqlite ? "" : password(), options());
    }

    private void checkKnown(String key) {
        group.get(key).value().firstUnknown().ifPresent(unknown -> {
            throw refusal("has a " + key + " that only PHP can compute: " + unknown.explanation(), "Please ");
        });
    }

    private StokerException refusal(String problem, String lead) {
        return new StokerException("The database group \"" + group.name() + "\" " + problem + ".", lead + OVERRIDE);
    }

    private Driver driver() {
        return Driver.named(text("DBDriver", "MySQLi")).orElse(Driver.MYSQL);
    }

    private Tls mysqlTls() {
        ConfigValue encrypt = group.get("encrypt");
        if (!encrypt.isArray() || encrypt.keys().isEmpty()) {
            return Tls.NOT_REQUIRED;
        }
        return encrypt.get("ssl_verify").value().equals(new PhpValue.Bool(false))
                ? Tls.VERIFY_CERTIFICATE
                : Tls.VERIFY_CERTIFICATE_AND_HOST;
    }

    private Tls postgresTls() {
        return switch (text("sslmode", "")) {
            case "require", "verify-ca" -> Tls.VERIFY_CERTIFICATE;
            case "verify-full" -> Tls.VERIFY_CERTIFICATE_AND_HOST;
            default -> Tls.NOT_REQUIRED;
        };
    }

    private String file(String path) {
        try {
            return path.isEmpty() ? "" : publicFolder.resolve(path).normalize().toString();
        } catch (InvalidPathException invalid) {
            return path;
        }
    }

    private String encrypt(String key) {
        return group.get("encrypt").get(key).value() instanceof PhpValue.Text text ? text.value() : "";
    }

    private String text(String key, String absent) {
        ConfigValue value = group.get(key);
        return dsn.getOrDefault(key, value.unknown().isPresent() || value.isArray() ? absent : value.text(absent));
    }

    private int number(String key) {
        Matcher digits = Pattern.compile("\\s*(\\d{1,9})").matcher(text(key, ""));
        return digits.lookingAt() ? Integer.parseInt(digits.group(1)) : 0;
    }

    private boolean flag(String key) {
        return !Set.of("", "0").contains(text(key, ""));
    }
}
