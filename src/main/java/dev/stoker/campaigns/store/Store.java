package dev.stoker.campaigns.store;

import static dev.stoker.campaigns.store.Tables.FORMAT;

import dev.stoker.connect.Session;
import dev.stoker.connect.database.ContendedException;
import dev.stoker.connect.database.Database;
import dev.stoker.connect.database.settings.Driver;
import dev.stoker.connect.gate.WriteGate;
import dev.stoker.core.StokerException;
import java.security.SecureRandom;
import java.sql.PreparedStatement;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.InsertSetMoreStep;
import org.jooq.Record;
import org.jooq.Table;
import org.jooq.UpdateSetMoreStep;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/** Courier's tables in one database, as they were shaped when this was made. */
public final class Store {
    private static final int MAX_CONFLICTS = 8;
    private static final SecureRandom RANDOM = new SecureRandom();

    private final Database database;
    private final WriteGate gate;
    private final Generation generation;
    private final Clock clock;
    private final OwnTables own;

    public Store(Session session, Clock clock) {
        Database database = session.database();
        List<String> missing = missingTables(database);
        if (!missing.isEmpty()) {
            throw missing.size() == Generation.FIRST_TABLES.size()
                    ? new StokerException(
                            "The database has none of Courier's tables.",
                            "Run Courier's migrations, or let Stoker create them: stoker campaigns setup.")
                    : new StokerException(
                            "The database lacks " + String.join(", ", missing) + ".",
                            "Run Courier's migrations to their end: php spark migrate --all.");
        }
        this.database = database;
        this.gate = session.gate();
        this.generation = Generation.probe(database);
        this.clock = clock;
        this.own = new OwnTables(database);
    }

    /** Whether any of Courier's tables is there. */
    public static boolean exists(Database database) {
        return missingTables(database).size() < Generation.FIRST_TABLES.size();
    }

    /** Lower-case hex from a secure source. */
    public static String token(int length) {
        byte[] bytes = new byte[length / 2];
        RANDOM.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    /**
     * Tokens by length, for the rows of one transaction. They share their first four digits, so they land on a few pages
     * of their index and not on all of them; the other 112 bits or more are each token's own.
     */
    public static IntFunction<String> neighbouringTokens() {
        String start = token(4);
        return length -> start + token(length - start.length());
    }

    private static List<String> missingTables(Database database) {
        List<String> present = database.tables();
        return Generation.FIRST_TABLES.stream()
                .map(MailTable::name)
                .filter(name -> !present.contains(name))
                .toList();
    }

    public Database database() {
        return database;
    }

    public WriteGate gate() {
        return gate;
    }

    public Generation generation() {
        return generation;
    }

    public boolean has(Generation.Feature feature) {
        return generation.has(feature);
    }

    public OwnTables own() {
        return own;
    }

    public Instant instant() {
        return clock.instant();
    }

    /** The present as the application writes it. */
    public String now() {
        return database.timestamp(instant());
    }

    public Table<Record> table(MailTable table) {
        return database.table(table.name());
    }

    /** The column with its table's name, for joins. */
    public <T> Field<T> at(MailTable table, Field<T> column) {
        return DSL.field(DSL.name(table(table).getName(), column.getName()), column.getType());
    }

    public <T> T read(Function<DSLContext, T> queries) {
        return database.read(queries);
    }

    /** The statements run again if another transaction got in their way, so they must change nothing but the database. */
    public <T> T write(String summary, Function<DSLContext, T> statements) {
        return retrying(summary, () -> database.write(summary, statements));
    }

    /** For the busy tables: rows read earlier may have changed, so each statement carries its own conditions. */
    public <T> T writeConcurrently(String summary, Function<DSLContext, T> statements) {
        return retrying(summary, () -> database.writeConcurrently(summary, statements));
    }

    /** The same, while every other Stoker sender on any machine waits. It needs {@link OwnTables}. */
    public <T> T writeAlone(String summary, Function<DSLContext, T> statements) {
        return writeConcurrently(summary, sql -> {
            if (database.driver() != Driver.SQLITE) {
                sql.fetch("SELECT version FROM {0} FOR UPDATE", table(FORMAT));
            }
            return statements.apply(sql);
        });
    }

    private <T> T retrying(String summary, Supplier<T> transaction) {
        return gate.write(summary, () -> {
            for (int conflicts = 1; ; conflicts++) {
                try {
                    return transaction.get();
                } catch (ContendedException conflict) {
                    if (conflicts == MAX_CONFLICTS) {
                        throw conflict;
                    }
                }
            }
        });
    }

    /** An insert with both times filled in. */
    public InsertSetMoreStep<Record> insert(DSLContext sql, MailTable.Stamped table) {
        String now = now();
        return sql.insertInto(table(table)).set(table.createdAt, now).set(table.updatedAt, now);
    }

    /** An update that refreshes the row's time. */
    public UpdateSetMoreStep<Record> update(DSLContext sql, MailTable.Stamped table) {
        return sql.update(table(table)).set(table.updatedAt, now());
    }

    /** Runs the insert, and returns the new row's id. */
    public long idOf(DSLContext sql, InsertSetMoreStep<Record> insert) {
        insert.execute();
        return sql.lastID().longValueExact();
    }

    /** Many rows in one round trip. In Courier's tables, both times are filled in. */
    public void insertAll(
            DSLContext sql,
            MailTable table,
            List<? extends Field<?>> columns,
            List<? extends List<? extends @Nullable Object>> rows) {
        if (rows.isEmpty()) {
            return;
        }
        String now = now();
        List<Field<?>> all = new ArrayList<>(columns);
        if (table instanceof MailTable.Stamped stamped) {
            all.addAll(List.of(stamped.createdAt, stamped.updatedAt));
        }
        String statement = sql.render(DSL.sql("INSERT INTO {0} ({1}) VALUES", table(table), DSL.list(all))) + " (?"
                + ", ?".repeat(all.size() - 1) + ")";
        sql.connection(connection -> {
            try (PreparedStatement insert = connection.prepareStatement(statement)) {
                for (List<? extends @Nullable Object> row : rows) {
                    for (int index = 0; index < all.size(); index++) {
                        insert.setObject(index + 1, index < row.size() ? row.get(index) : now);
                    }
                    insert.addBatch();
                }
                insert.executeBatch();
            }
        });
    }
}
