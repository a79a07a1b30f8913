package dev.stoker.connect.database;

import dev.stoker.connect.database.Transaction.Mode;
import dev.stoker.connect.database.jdbc.Connector;
import dev.stoker.connect.database.jdbc.Pool;
import dev.stoker.connect.database.jdbc.SqlFailures;
import dev.stoker.connect.database.settings.Address;
import dev.stoker.connect.database.settings.Driver;
import dev.stoker.connect.gate.WriteGate;
import dev.stoker.connect.link.ConnectionStatus;
import dev.stoker.connect.link.Link;
import dev.stoker.connect.link.Prompts;
import dev.stoker.connect.link.Service;
import dev.stoker.connect.link.UnreachableException;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import org.jooq.DSLContext;
import org.jooq.Record;
import org.jooq.Table;
import org.jooq.exception.DataAccessException;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/**
 * One connection group of the application's database. It connects on first use, may be used from any thread, and
 * reports every failure as a {@link StokerException}. Table names are given without the {@code DBPrefix}.
 */
public final class Database implements Service {
    private static final DateTimeFormatter WALL_CLOCK = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

    private final Link<Pool> link;
    private final ZoneId zone;
    private final WriteGate gate;
    private final LongAdder statementCount = new LongAdder();
    private final Map<Thread, Transaction> transactions = new ConcurrentHashMap<>();

    /** Features get theirs from a session, which also checks and closes it. */
    public Database(Connector connector, WriteGate gate, Prompts prompts, Runnable onStatusChange) {
        this.link = new Link<>(connector, prompts, onStatusChange);
        this.zone = connector.zone();
        this.gate = gate;
    }

    /** Runs the queries on one snapshot, in which writing is refused. Inside a read or write, it is part of that. */
    public <T> T read(Function<DSLContext, T> queries) {
        return read(Progress.NONE, queries);
    }

    /** The same, but cancelling also stops the statement that the server is working on. */
    public <T> T read(Progress progress, Function<DSLContext, T> queries) {
        return inTransaction(Mode.READ, progress, queries);
    }

    /**
     * Passes the write gate, then runs the statements in one serializable transaction: all take effect or none, and
     * rows that were read in it cannot have changed by the time it commits.
     */
    public <T> T write(String summary, Function<DSLContext, T> statements) {
        return gate.write(summary, () -> inTransaction(Mode.WRITE, Progress.NONE, statements));
    }

    /**
     * For tables that others write to all the time: all or nothing, but rows read earlier may have changed, so each
     * statement must carry its own conditions. Unlike {@link #write}, it does not fail because of a neighbour's write.
     */
    public <T> T writeConcurrently(String summary, Function<DSLContext, T> statements) {
        return gate.write(summary, () -> inTransaction(Mode.WRITE_CONCURRENTLY, Progress.NONE, statements));
    }

    /** How many statements have been run through jOOQ so far. */
    public long statementCount() {
        return statementCount.sum();
    }

    public Table<Record> table(String name) {
        return DSL.table(DSL.name(address().prefix() + name));
    }

    /** The tables and views that bear the prefix, without it, sorted. */
    public List<String> tables() {
        String query = switch (driver()) {
            case SQLITE ->
                "SELECT name FROM sqlite_master WHERE type IN ('table', 'view')"
                        + " AND substr(name, 1, 7) <> 'sqlite_'";
            case MYSQL -> "SELECT table_name FROM information_schema.tables WHERE table_schema = DATABASE()";
            case POSTGRES ->
                "SELECT DISTINCT table_name::text FROM information_schema.tables"
                        + " WHERE table_schema::name = ANY (current_schemas(false))";
        };
        String prefix = address().prefix();
        return read(sql -> sql.fetch(query).getValues(0, String.class)).stream()
                .filter(name -> name.startsWith(prefix))
                .map(name -> name.substring(prefix.length()))
                .sorted()
                .toList();
    }

    public boolean hasTable(String name) {
        return tables().stream()
                .anyMatch(table -> driver() == Driver.SQLITE ? table.equalsIgnoreCase(name) : table.equals(name));
    }

    /** In the table's order. Empty when there is no such table. */
    public List<Column> columns(String table) {
        return read(sql -> !hasTable(table)
                ? List.of()
                : sql.connectionResult(connection -> {
                    try (Statement statement = connection.createStatement()) {
                        ResultSetMetaData found = statement
                                .executeQuery("SELECT * FROM " + sql.render(table(table)) + " WHERE 1 = 0")
                                .getMetaData();
                        List<Column> columns = new ArrayList<>();
                        for (int index = 1; index <= found.getColumnCount(); index++) {
                            columns.add(new Column(
                                    found.getColumnName(index),
                                    found.getColumnTypeName(index),
                                    found.isNullable(index) != ResultSetMetaData.columnNoNulls));
                        }
                        return columns;
                    }
                }));
    }

    /** Of the server that answered, which may be a failover. */
    public Address address() {
        return link.get().target().address();
    }

    public Driver driver() {
        return address().driver();
    }

    /** The group's {@code numberNative}: whether MySQL hands PHP numbers as numbers, not as text. */
    public boolean numberNative() {
        return link.get().target().options().numberNative();
    }

    /** The application's time zone, in which its date columns hold wall-clock time. */
    public ZoneId zone() {
        return zone;
    }

    /** The present as the application writes it, to be bound as text. */
    public String now() {
        return timestamp(Instant.now());
    }

    public String timestamp(Instant instant) {
        return WALL_CLOCK.format(instant.atZone(zone));
    }

    /** Reads a date column that was fetched as text. Empty for null and for what is no date, such as MySQL's zeros. */
    public Optional<Instant> instant(@Nullable String timestamp) {
        try {
            return Optional.ofNullable(timestamp)
                    .map(text -> LocalDateTime.parse(text.replace(' ', 'T'))
                            .atZone(zone)
                            .toInstant());
        } catch (DateTimeParseException notADate) {
            return Optional.empty();
        }
    }

    @Override
    public ConnectionStatus status() {
        return link.status();
    }

    @Override
    public void check() {
        link.check();
    }

    @Override
    public void close() {
        link.close();
    }

    private <T> T inTransaction(Mode mode, Progress progress, Function<DSLContext, T> work) {
        Transaction outer = transactions.get(Thread.currentThread());
        if (outer != null) {
            if (mode != Mode.READ && !outer.isWriting()) {
                throw new IllegalStateException("A write cannot be part of a read");
            }
            return work.apply(outer.sql());
        }
        return attempt(mode, progress, work, true);
    }

    private <T> T attempt(Mode mode, Progress progress, Function<DSLContext, T> work, boolean mayRetry) {
        Pool pool = link.get();
        boolean begun = false;
        boolean committing = false;
        try (Transaction transaction = new Transaction(pool, mode, new Statements(statementCount, progress))) {
            transaction.begin();
            begun = true;
            transactions.put(Thread.currentThread(), transaction);
            T result = work.apply(transaction.sql());
            committing = mode != Mode.READ;
            transaction.commit();
            return result;
        } catch (SQLException | DataAccessException thrown) {
            SQLException failure = sqlCause(thrown);
            if ((progress.isCancelled() || Thread.currentThread().isInterrupted()) && !committing) {
                throw new CancellationException();
            }
            if (!begun && pool.isExhausted()) {
                throw new StokerException("The database is busy with Stoker's other work.", "Try again shortly.");
            }
            if (!SqlFailures.isConnectionLoss(failure)) {
                throw SqlFailures.querying(failure, pool.target().address());
            }
            UnreachableException lost = link.lose(pool);
            if (committing) {
                throw new UnreachableException(
                        lost.getMessage() + " It is unknown whether the change was saved.",
                        "Reload when the connection is back, and look.");
            }
            if (begun || !mayRetry) {
                throw lost;
            }
        } finally {
            transactions.remove(Thread.currentThread());
        }
        // The connection had died while idle, and none of the work has run.
        return attempt(mode, progress, work, false);
    }

    private static SQLException sqlCause(Exception thrown) {
        if (thrown instanceof DataAccessException wrapped) {
            SQLException cause = wrapped.getCause(SQLException.class);
            return cause != null ? cause : new SQLException(wrapped.getMessage(), wrapped);
        }
        return (SQLException) thrown;
    }
}
