package dev.stoker.connect.database.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stoker.connect.database.settings.Address;
import dev.stoker.connect.database.settings.Options;
import dev.stoker.connect.database.settings.Target;
import dev.stoker.connect.database.settings.Tls;
import dev.stoker.core.StokerException;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.ZoneId;
import java.util.List;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteOpenMode;

/** A target in the terms of its JDBC driver. Nothing here outlasts the connection, so the database keeps its settings. */
final class JdbcSettings {
    static final int CONNECT_SECONDS = 5;
    private static final int QUERY_SECONDS = 300;
    private static final int SQLITE_READ_WRITE_NO_CREATE = SQLiteOpenMode.READWRITE.flag | SQLiteOpenMode.OPEN_URI.flag;

    private final Properties properties = new Properties();
    private final Address address;
    private final Options options;
    private final ZoneId zone;
    private final String url;

    /** The route is for {@link RoutedSockets}; without one the driver finds the host itself. */
    JdbcSettings(Target target, String password, @Nullable String route, ZoneId zone) {
        address = target.address();
        options = target.options();
        this.zone = zone;
        url = switch (address.driver()) {
            case SQLITE -> sqlite();
            case MYSQL -> mysql(password, route);
            case POSTGRES -> postgres(password, route);
        };
    }

    Connection open() throws SQLException {
        java.sql.Driver driver = switch (address.driver()) {
            case SQLITE -> new org.sqlite.JDBC();
            case MYSQL -> new org.mariadb.jdbc.Driver();
            case POSTGRES -> new org.postgresql.Driver();
        };
        Connection connection = driver.connect(url, (Properties) properties.clone());
        if (connection == null) {
            throw new SQLException("the address is not valid");
        }
        try (Statement statement = connection.createStatement()) {
            for (String sql : sessionSetup()) {
                statement.execute(sql);
            }
            return connection;
        } catch (SQLException failure) {
            connection.close();
            throw failure;
        }
    }

    private List<String> sessionSetup() {
        return switch (address.driver()) {
            // SQLite opens any file without complaint; only reading shows that it is no database.
            case SQLITE -> List.of("SELECT count(*) FROM sqlite_master");
            case MYSQL -> List.of();
            case POSTGRES -> List.of("SET TIME ZONE '" + zone.getId() + "'");
        };
    }

    private String sqlite() {
        set("open_mode", SQLITE_READ_WRITE_NO_CREATE);
        set("foreign_keys", options.foreignKeys());
        set("busy_timeout", Math.max(options.busyTimeoutMillis(), CONNECT_SECONDS * 1000));
        // As a URI, a question mark in the name is not taken for the start of options.
        return "jdbc:sqlite:" + Path.of(address.database()).toUri().toASCIIString();
    }

    private String mysql(String password, @Nullable String route) {
        logIn(password, route, MariaDbRoutedSockets.class.getName());
        set("database", address.database());
        set("connectTimeout", CONNECT_SECONDS * 1000);
        set("socketTimeout", QUERY_SECONDS * 1000);
        set("tinyInt1isBit", false);
        set("allowLocalInfile", false);
        set("allowPublicKeyRetrieval", true);
        set("forceConnectionTimeZoneToSession", false);
        if (address.tls() != Tls.NOT_REQUIRED) {
            set("sslMode", verification());
            if (!address.caFile().isEmpty()) {
                set("serverSslCert", address.caFile());
            }
            clientCertificate("keyStore", "keyStorePassword");
        }
        return "jdbc:mariadb://" + hostAndPort() + "/";
    }

    private String postgres(String password, @Nullable String route) {
        logIn(password, route, RoutedSockets.class.getName());
        set("ApplicationName", "Stoker");
        set("connectTimeout", CONNECT_SECONDS);
        set("loginTimeout", CONNECT_SECONDS + 3);

        set("socketTimeout", QUERY_SECONDS);
        set("gssEncMode", "disable");
        // PHP sends every value as text and lets the server find its type; timestamps rely on that.
        set("stringtype", "unspecified");
        set("logServerErrorDetail", false);
        if (!options.serverOptions().isEmpty()) {
            set("options", options.serverOptions());
        }
        if (!address.schema().isEmpty()) {
            set("currentSchema", address.schema() + ",public");
        }
        if (address.isSocket()) {
            set("sslmode", "disable");
        } else if (address.tls() != Tls.NOT_REQUIRED) {
            set("sslmode", verification());
            if (!address.caFile().isEmpty()) {
                set("sslrootcert", address.caFile());
            } else if (options.certificateFile().isEmpty()) {
                set("sslfactory", "org.postgresql.ssl.DefaultJavaSSLFactory");
            }
            clientCertificate("sslkey", "sslpassword");
        }
        return "jdbc:postgresql://" + hostAndPort() + "/" + URLEncoder.encode(address.database(), UTF_8);
    }

    private void logIn(String password, @Nullable String route, String sockets) {
        set("user", address.username());
        set("password", password);
        if (route != null) {
            set("socketFactory", sockets);
            set(RoutedSockets.ROUTE, route);
        }
    }

    private void clientCertificate(String storeProperty, String passwordProperty) {
        if (!options.certificateFile().isEmpty() && !options.keyFile().isEmpty()) {
            ClientCertificate certificate = ClientCertificate.of(options);
            set(storeProperty, certificate.store());
            set(passwordProperty, certificate.password());
        }
    }

    /** Any site can get a certificate from a public authority, so against those the name is checked regardless. */
    private String verification() {
        return address.tls() == Tls.VERIFY_CERTIFICATE && !address.caFile().isEmpty() ? "verify-ca" : "verify-full";
    }

    private String hostAndPort() {
        String host = address.isSocket() ? "localhost" : address.host();
        // Anything else could smuggle driver options into the URL.
        if (!host.matches("[\\p{L}\\p{N}_.:\\[\\]-]+") || address.port() < 1 || address.port() > 65_535) {
            throw new StokerException(
                    "\"" + address.server() + "\" is not a valid host and port.", "Correct the database's address.");
        }
        if (host.matches("[^:]+:\\d+")) {
            return host;
        }
        return (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host) + ":" + address.port();
    }

    private void set(String property, Object value) {
        properties.setProperty(property, value.toString());
    }
}
