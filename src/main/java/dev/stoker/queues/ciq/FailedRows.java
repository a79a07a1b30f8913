package dev.stoker.queues.ciq;

import static dev.stoker.queues.ciq.Sql.ID;
import static dev.stoker.queues.ciq.Sql.PAYLOAD;
import static dev.stoker.queues.ciq.Sql.PRIORITY;
import static dev.stoker.queues.ciq.Sql.QUEUE;
import static dev.stoker.queues.ciq.Sql.distinct;
import static dev.stoker.queues.ciq.Sql.get;
import static dev.stoker.queues.ciq.Sql.getText;
import static dev.stoker.queues.ciq.Sql.ids;
import static dev.stoker.queues.ciq.Sql.number;
import static dev.stoker.queues.ciq.Sql.stored;
import static dev.stoker.queues.ciq.Sql.text;
import static dev.stoker.queues.ciq.Sql.write;

import dev.stoker.connect.database.Database;
import dev.stoker.connect.database.settings.Driver;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.job.QueuedJob;
import dev.stoker.queues.store.ChunkSize;
import dev.stoker.queues.store.Scan;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.Record;
import org.jooq.Table;
import org.jooq.impl.DSL;

/** The table in which every handler keeps its final failures. Where it is absent there are none. */
final class FailedRows {
    static final String TABLE = "queue_jobs_failed";

    private static final Field<String> CONNECTION = text("connection");
    private static final Field<String> EXCEPTION = text("exception");
    private static final Field<Long> FAILED_AT = number("failed_at");

    private final Database database;
    private volatile boolean seen;

    FailedRows(Database database) {
        this.database = database;
    }

    Database database() {
        return database;
    }

    boolean exists() {
        seen = seen || database.hasTable(TABLE);
        return seen;
    }

    List<String> names() {
        return exists() ? database.read(sql -> distinct(sql, table(), QUEUE, DSL.noCondition())) : List.of();
    }

    long count(String queue) {
        return exists() ? database.read(sql -> sql.fetchCount(table(), QUEUE.eq(queue))) : 0;
    }

    void scan(Scan scan, Predicate<QueuedJob> visitor) {
        ChunkSize size = new ChunkSize();
        Condition beyond = DSL.noCondition();
        while (exists()) {
            scan.progress().stopIfCancelled();
            Condition where = QUEUE.eq(scan.queue()).and(beyond);
            int wanted = size.get();
            List<QueuedJob> jobs = database.read(sql -> sql.select(ID, PAYLOAD, PRIORITY, EXCEPTION, FAILED_AT)
                            .from(table())
                            .where(where)
                            .orderBy(scan.oldestFirst() ? ID.asc() : ID.desc())
                            .limit(wanted)
                            .fetch())
                    .map(row -> CiqPayload.of(getText(row, PAYLOAD))
                            .toJob(
                                    scan.queue(),
                                    Long.toString(get(row, ID)),
                                    JobState.FAILED,
                                    getText(row, PRIORITY),
                                    0,
                                    0,
                                    get(row, FAILED_AT),
                                    getText(row, EXCEPTION),
                                    stored(TABLE, row)));
            if (!jobs.stream().allMatch(visitor) || jobs.size() < wanted) {
                return;
            }
            size.saw(jobs.stream().map(job -> job.stored().value()).toList());
            long last = jobs.get(jobs.size() - 1).stored().order();
            beyond = scan.oldestFirst() ? ID.gt(last) : ID.lt(last);
        }
    }

    /** Deletes the rows that are still there, and hands their jobs on before that is committed. */
    int remove(List<QueuedJob> jobs, Consumer<List<QueuedJob>> beforeCommit) {
        return write(database, sql -> {
            var query = sql.select(ID, FAILED_AT)
                    .from(table())
                    .where(ID.in(ids(jobs)))
                    .orderBy(ID);
            // The time is compared too, because emptying the table starts its ids again.
            Map<Long, Long> times =
                    (database.driver() == Driver.SQLITE ? query : query.forUpdate()).fetchMap(ID, FAILED_AT);
            List<QueuedJob> present = jobs.stream()
                    .filter(job -> Objects.equals(times.get(job.stored().order()), job.time()))
                    .toList();
            if (!present.isEmpty()) {
                sql.deleteFrom(table()).where(ID.in(ids(present))).execute();
                beforeCommit.accept(present);
            }
            return present.size();
        });
    }

    /** Returns what undoes it. */
    Runnable add(QueuedJob job, String handler, String payload, String exception, long now) {
        long id = write(database, sql -> {
            sql.insertInto(table(), CONNECTION, QUEUE, PAYLOAD, PRIORITY, EXCEPTION, FAILED_AT)
                    .values(handler, job.queue(), payload, job.priority(), exception, now)
                    .execute();
            return sql.lastID().longValueExact();
        });
        return () ->
                write(database, sql -> sql.deleteFrom(table()).where(ID.eq(id)).execute());
    }

    private Table<Record> table() {
        return database.table(TABLE);
    }
}
