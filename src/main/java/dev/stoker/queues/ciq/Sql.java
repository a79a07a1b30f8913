package dev.stoker.queues.ciq;

import dev.stoker.connect.database.ContendedException;
import dev.stoker.connect.database.Database;
import dev.stoker.connect.redis.Bytes;
import dev.stoker.queues.job.QueuedJob;
import dev.stoker.queues.job.Stored;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.Record;
import org.jooq.Table;
import org.jooq.impl.DSL;

/** What the package's two tables have in common. */
final class Sql {
    static final Field<Long> ID = number("id");
    static final Field<String> QUEUE = text("queue");
    static final Field<String> PAYLOAD = text("payload");
    static final Field<String> PRIORITY = text("priority");

    /** The size of MySQL's {@code text}. */
    static final int MYSQL_TEXT_BYTES = 65_535;

    private static final int MOST_CONFLICTS = 40;

    private Sql() {}

    static Field<Long> number(String column) {
        return DSL.field(DSL.name(column), Long.class);
    }

    static Field<String> text(String column) {
        return DSL.field(DSL.name(column), String.class);
    }

    static long get(Record row, Field<Long> column) {
        return Objects.requireNonNullElse(row.get(column), 0L);
    }

    static String getText(Record row, Field<String> column) {
        return Objects.requireNonNullElse(row.get(column), "");
    }

    static List<Long> ids(List<QueuedJob> jobs) {
        return jobs.stream().map(job -> job.stored().order()).toList();
    }

    static Stored stored(String table, Record row) {
        return new Stored(
                table, Bytes.of(Long.toString(get(row, ID))), List.of(Bytes.of(getText(row, PAYLOAD))), get(row, ID));
    }

    /** Hops from value to value along an index, where {@code DISTINCT} would read all of it. */
    static List<String> distinct(DSLContext sql, Table<Record> table, Field<String> column, Condition where) {
        List<String> values = new ArrayList<>();
        while (true) {
            Condition later = values.isEmpty() ? column.isNotNull() : column.gt(values.get(values.size() - 1));
            String next = sql.select(column)
                    .from(table)
                    .where(where, later)
                    .orderBy(column)
                    .limit(1)
                    .fetchOne(column);
            if (next == null) {
                return values;
            }
            values.add(next);
        }
    }

    /** Repeats a transaction that the database undid because of another worker's. */
    static <T> T write(Database database, Function<DSLContext, T> statements) {
        for (int conflicts = 1; ; conflicts++) {
            try {
                return database.writeConcurrently("Change queued jobs", statements);
            } catch (ContendedException conflict) {
                if (conflicts == MOST_CONFLICTS) {
                    throw conflict;
                }
                LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(conflicts * 2_000_000L));
            }
        }
    }

    static long now(Database database) {
        String query = switch (database.driver()) {
            case SQLITE -> "SELECT strftime('%s', 'now')";
            case POSTGRES -> "SELECT floor(extract(epoch FROM clock_timestamp()))";
            case MYSQL -> "SELECT UNIX_TIMESTAMP()";
        };
        return database.read(sql -> sql.fetchSingle(query).get(0, Long.class));
    }
}
