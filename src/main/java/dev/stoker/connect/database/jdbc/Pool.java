package dev.stoker.connect.database.jdbc;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.stoker.connect.database.settings.Target;
import java.io.PrintWriter;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** A few connections to a database that has been reached. */
public final class Pool implements AutoCloseable {
    private final Target target;
    private final String version;
    private final HikariDataSource connections;
    private final Source source;

    Pool(Target target, JdbcSettings settings) throws SQLException {
        this.target = target;
        // The first connection is made here, where its failure is seen at once and in full.
        Connection first = settings.open();
        version = first.getMetaData().getDatabaseProductName() + " "
                + first.getMetaData().getDatabaseProductVersion().replaceFirst("[- ].*", "");
        HikariConfig config = new HikariConfig();
        source = new Source(settings, first);
        config.setDataSource(source);
        config.setMaximumPoolSize(4);
        config.setMinimumIdle(0);
        config.setIdleTimeout(60_000);
        config.setConnectionTimeout(JdbcSettings.CONNECT_SECONDS * 1000L);
        config.setValidationTimeout(3000);
        config.setInitializationFailTimeout(-1);
        connections = new HikariDataSource(config);
    }

    public Target target() {
        return target;
    }

    /** Such as "PostgreSQL 14.2". */
    public String version() {
        return version;
    }

    public Connection borrow() throws SQLException {
        return connections.getConnection();
    }

    /** Whether every connection is in use, in which case a wait for one says nothing about the server. */
    public boolean isExhausted() {
        return connections.getHikariPoolMXBean().getActiveConnections() >= connections.getMaximumPoolSize();
    }

    @Override
    public void close() {
        connections.close();
        source.closeAll();
    }

    private static final class Source implements DataSource {
        private final JdbcSettings settings;
        private final AtomicReference<@Nullable Connection> first;
        private final Set<Connection> opened = ConcurrentHashMap.newKeySet();
        private volatile boolean closed;

        Source(JdbcSettings settings, Connection first) {
            this.settings = settings;
            this.first = new AtomicReference<>(first);
            opened.add(first);
        }

        /** Hikari only aborts the connections that are in use, and SQLite ignores that and keeps its file open. */
        void closeAll() {
            closed = true;
            for (Connection connection : opened) {
                try {
                    connection.close();
                } catch (SQLException alreadyBroken) {
                    // Nothing is left to release.
                }
            }
        }

        @Override
        public Connection getConnection() throws SQLException {
            Connection open = first.getAndSet(null);
            if (open != null) {
                return open;
            }
            for (Connection earlier : List.copyOf(opened)) {
                if (earlier.isClosed()) {
                    opened.remove(earlier);
                }
            }
            Connection another = settings.open();
            opened.add(another);
            if (closed) {
                closeAll();
            }
            return another;
        }

        @Override
        public Connection getConnection(String username, String password) throws SQLException {
            return getConnection();
        }

        @Override
        public @Nullable PrintWriter getLogWriter() {
            return null;
        }

        @Override
        public void setLogWriter(PrintWriter out) {}

        @Override
        public void setLoginTimeout(int seconds) {}

        @Override
        public int getLoginTimeout() {
            return JdbcSettings.CONNECT_SECONDS;
        }

        @Override
        public java.util.logging.Logger getParentLogger() throws SQLFeatureNotSupportedException {
            throw new SQLFeatureNotSupportedException();
        }

        @Override
        public <T> T unwrap(Class<T> type) throws SQLException {
            throw new SQLFeatureNotSupportedException();
        }

        @Override
        public boolean isWrapperFor(Class<?> type) {
            return false;
        }
    }
}
