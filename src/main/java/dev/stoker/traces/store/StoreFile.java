package dev.stoker.traces.store;

import dev.stoker.core.StokerException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The SQLite file of a store: its tables, and statements on it. Several Stokers may use it at once. */
final class StoreFile implements AutoCloseable {
    private static final int VERSION = 1;
    private static final List<String> TABLES = List.of(
            """
            CREATE TABLE traces (
                id INTEGER PRIMARY KEY AUTOINCREMENT, identity TEXT NOT NULL UNIQUE, stored_at INTEGER NOT NULL,
                bytes INTEGER NOT NULL, at INTEGER NOT NULL, action TEXT NOT NULL, source TEXT NOT NULL,
                status TEXT NOT NULL, failed INTEGER NOT NULL, user TEXT NOT NULL, environment TEXT NOT NULL,
                version TEXT NOT NULL, format TEXT NOT NULL, cost INTEGER, unit TEXT NOT NULL,
                queries INTEGER NOT NULL, incomplete INTEGER NOT NULL)""",
            "CREATE INDEX traces_by_time ON traces (at)",
            "CREATE INDEX traces_by_age ON traces (stored_at, id, bytes)",
            "CREATE TABLE bodies (id INTEGER PRIMARY KEY REFERENCES traces ON DELETE CASCADE, body BLOB NOT NULL)",
            "CREATE TABLE seen_files (name TEXT PRIMARY KEY)",
            "CREATE TABLE retention (traces INTEGER NOT NULL, days INTEGER NOT NULL, megabytes INTEGER NOT NULL)",
            "PRAGMA user_version = " + VERSION);

    private final Path file;
    private @Nullable Connection connection;
    private boolean closed;
    private boolean inTransaction;

    interface Row<T> {
        T read(ResultSet row) throws SQLException;
    }

    /** The file is opened, or created, by the first statement. */
    StoreFile(Path file) {
        this.file = file;
    }

    synchronized <T> List<T> query(String sql, List<?> parameters, Row<T> reader) {
        try (PreparedStatement statement = prepare(sql, parameters);
                ResultSet rows = statement.executeQuery()) {
            List<T> all = new ArrayList<>();
            while (rows.next()) {
                all.add(reader.read(rows));
            }
            return all;
        } catch (SQLException failure) {
            throw failed(failure);
        }
    }

    long number(String sql, Object... parameters) {
        return query(sql, List.of(parameters), row -> row.getLong(1)).stream()
                .findFirst()
                .orElse(0L);
    }

    /** The number of rows changed. */
    synchronized int update(String sql, @Nullable Object... parameters) {
        try (PreparedStatement statement = prepare(sql, Arrays.asList(parameters))) {
            return statement.execute() ? 0 : statement.getUpdateCount();
        } catch (SQLException failure) {
            throw failed(failure);
        }
    }

    synchronized <T> T transaction(Supplier<T> work) {
        if (inTransaction) {
            return work.get();
        }
        update("BEGIN IMMEDIATE");
        inTransaction = true;
        try {
            T result = work.get();
            update("COMMIT");
            return result;
        } catch (RuntimeException | Error failure) {
            // Closing takes back what was written, also where SQLite has done so itself.
            disconnect();
            throw failure;
        } finally {
            inTransaction = false;
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        disconnect();
    }

    private void disconnect() {
        try {
            if (connection != null) {
                connection.close();
            }
        } catch (SQLException failure) {
            throw failed(failure);
        } finally {
            connection = null;
        }
    }

    private PreparedStatement prepare(String sql, List<?> parameters) throws SQLException {
        PreparedStatement statement = (connection == null ? connect() : connection).prepareStatement(sql);
        for (int at = 0; at < parameters.size(); at++) {
            statement.setObject(at + 1, parameters.get(at));
        }
        return statement;
    }

    private Connection connect() throws SQLException {
        if (closed) {
            throw new CancellationException();
        }
        PrivateFiles.createIfAbsent(file);
        Connection opened = org.sqlite.JDBC.createConnection("jdbc:sqlite:" + file.toUri(), new Properties());
        connection = opened;
        try {
            Stream.of(
                            "busy_timeout = 30000",
                            "auto_vacuum = FULL",
                            "journal_mode = WAL",
                            "synchronous = NORMAL",
                            "foreign_keys = ON")
                    .forEach(setting -> update("PRAGMA " + setting));
            transaction(this::createTables);
        } catch (StokerException failure) {
            disconnect();
            throw failure;
        }
        return opened;
    }

    private boolean createTables() {
        long version = number("PRAGMA user_version");
        if (version > VERSION) {
            throw new StokerException(
                    file + " was written by a newer Stoker (format " + version + "; this one reads " + VERSION + ").",
                    "Update Stoker.");
        }
        if (version == 0) {
            TABLES.forEach(this::update);
        }
        return version == 0;
    }

    private StokerException failed(SQLException failure) {
        return new StokerException(
                "The trace store " + file + " cannot be used: " + failure.getMessage() + ".",
                "Check the free disk space. If the file is damaged, move it away and Stoker starts a new one.",
                failure);
    }
}
