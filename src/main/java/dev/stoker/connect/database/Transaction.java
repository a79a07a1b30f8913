package dev.stoker.connect.database;

import dev.stoker.connect.database.jdbc.Pool;
import dev.stoker.connect.database.settings.Driver;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import org.jooq.DSLContext;
import org.jooq.SQLDialect;
import org.jooq.conf.Settings;
import org.jooq.impl.DefaultConfiguration;

/** One connection inside one transaction. Closing it without a commit rolls back. */
final class Transaction implements AutoCloseable {
    static {
        System.setProperty("org.jooq.no-logo", "true");
        System.setProperty("org.jooq.no-tips", "true");
        System.setProperty("org.jooq.log.org.jooq.impl.DefaultExecuteContext.logVersionSupport", "ERROR");
    }

    enum Mode {
        READ("REPEATABLE READ, READ ONLY"),
        WRITE("SERIALIZABLE, READ WRITE"),
        WRITE_CONCURRENTLY("READ COMMITTED, READ WRITE");

        private final String isolation;

        Mode(String isolation) {
            this.isolation = isolation;
        }
    }

    private final Connection connection;
    private final Statements statements;
    private final Driver driver;
    private final Mode mode;
    private final DSLContext sql;
    private boolean active;

    Transaction(Pool pool, Mode mode, Statements statements) throws SQLException {
        this.statements = statements;
        try {
            this.connection = pool.borrow();
        } catch (SQLException failure) {
            statements.close();
            throw failure;
        }
        this.driver = pool.target().address().driver();
        this.mode = mode;
        SQLDialect dialect = switch (driver) {
            case SQLITE -> SQLDialect.SQLITE;
            case POSTGRES -> SQLDialect.POSTGRES;
            case MYSQL -> pool.version().startsWith("MariaDB") ? SQLDialect.MARIADB : SQLDialect.MYSQL;
        };
        sql = new DefaultConfiguration()
                .set(connection)
                .set(dialect)
                .set(new Settings().withExecuteLogging(false).withFetchWarnings(false))
                .set(statements)
                .dsl();
    }

    /** The database itself refuses writes in a reading transaction, so none can slip past the gate. */
    void begin() throws SQLException {
        if (driver == Driver.SQLITE) {
            execute("PRAGMA query_only = " + !isWriting());
            execute(isWriting() ? "BEGIN IMMEDIATE" : "BEGIN");
        } else {
            connection.setAutoCommit(false);
            execute("SET TRANSACTION ISOLATION LEVEL " + mode.isolation);
            if (driver == Driver.MYSQL) {
                execute("START TRANSACTION");
            }
        }
        active = true;
    }

    boolean isWriting() {
        return mode != Mode.READ;
    }

    DSLContext sql() {
        return sql;
    }

    void commit() throws SQLException {
        if (driver == Driver.SQLITE) {
            execute("COMMIT");
        } else {
            connection.commit();
        }
        active = false;
    }

    @Override
    public void close() throws SQLException {
        statements.close();
        try (connection) {
            if (driver != Driver.SQLITE && !connection.getAutoCommit()) {
                connection.rollback();
            } else if (active) {
                execute("ROLLBACK");
            }
        }
    }

    private void execute(String statement) throws SQLException {
        try (Statement plain = connection.createStatement()) {
            plain.execute(statement);
        }
    }
}
