package dev.stoker.connect.database.jdbc;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.stoker.connect.database.settings.Target;
import java.io.PrintWriter;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.concurrent.atomic.AtomicReference;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** A few connections to a database that has been reached. */
public final class Pool implements AutoCloseable {
    private final Target target;
    private final String version;
    private final HikariDataSource connections;

    Pool(Target target, JdbcSettings settings) throws SQLException {
        this.target = target;
        // The first connection is made here, where its failure is seen at once and in full.
        Connection first = settings.open();
        version = first.getMetaData().getDatabaseProductName() + " "
                + first.getMetaData().getDatabaseProductVersion().replaceFirst("[- ].*", "");
        HikariConfig config = new HikariConfig();
        config.setDataSource(new Source(settings, new AtomicReference<>(first)));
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
    }

    private record Source(JdbcSettings settings, AtomicReference<@Nullable Connection> first) implements DataSource {
        @Override
        public Connection getConnection() throws SQLException {
            Connection open = first.getAndSet(null);
            return open != null ? open : settings.open();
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
