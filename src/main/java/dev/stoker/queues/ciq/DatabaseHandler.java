package dev.stoker.queues.ciq;

import static dev.stoker.queues.ciq.Sql.ID;
import static dev.stoker.queues.ciq.Sql.MYSQL_TEXT_BYTES;
import static dev.stoker.queues.ciq.Sql.PAYLOAD;
import static dev.stoker.queues.ciq.Sql.PRIORITY;
import static dev.stoker.queues.ciq.Sql.QUEUE;
import static dev.stoker.queues.ciq.Sql.distinct;
import static dev.stoker.queues.ciq.Sql.get;
import static dev.stoker.queues.ciq.Sql.getText;
import static dev.stoker.queues.ciq.Sql.ids;
import static dev.stoker.queues.ciq.Sql.number;
import static dev.stoker.queues.ciq.Sql.stored;
import static dev.stoker.queues.ciq.Sql.write;
import static dev.stoker.queues.job.JobState.DELAYED;
import static dev.stoker.queues.job.JobState.DONE;
import static dev.stoker.queues.job.JobState.READY;
import static dev.stoker.queues.job.JobState.RESERVED;
import static dev.stoker.queues.job.JobState.RETRYING;

import dev.stoker.connect.database.Database;
import dev.stoker.connect.database.settings.Driver;
import dev.stoker.connect.redis.Bytes;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.job.PhpJson;
import dev.stoker.queues.job.QueuedJob;
import dev.stoker.queues.job.Totals;
import dev.stoker.queues.store.ChunkSize;
import dev.stoker.queues.store.Scan;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntBiFunction;
import java.util.stream.Collectors;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.Record;
import org.jooq.Table;
import org.jooq.impl.DSL;

/** Jobs as rows of {@code queue_jobs}. Reads follow the table's index, and hold no transaction between chunks. */
record DatabaseHandler(Database database, CiqSettings settings) implements Handler {
    static final String TABLE = "queue_jobs";

    private static final Field<Long> STATUS = number("status");
    private static final Field<Long> ATTEMPTS = number("attempts");
    private static final Field<Long> AVAILABLE_AT = number("available_at");
    private static final Field<Long> CREATED_AT = number("created_at");
    private static final long PENDING = 0;
    private static final long TAKEN = 1;
    private static final long KEPT = 2;

    @Override
    public long now() {
        return Sql.now(database);
    }

    @Override
    public PhpJson.Style style() {
        return PhpJson.Style.UNICODE;
    }

    @Override
    public Set<String> names(Progress progress) {
        if (!database.hasTable(TABLE)) {
            throw new StokerException(
                    "The database has no table " + database.table(TABLE).getName() + ".",
                    "Create the queue's tables with: php spark migrate --all");
        }
        return Set.copyOf(database.read(sql -> distinct(sql, table(), QUEUE, DSL.noCondition())));
    }

    @Override
    public Totals totals(String queue, long now, long arrivalsSince) {
        return database.read(sql -> {
            Map<JobState, Long> counts = new EnumMap<>(JobState.class);
            long oldest = now;
            long arrived = 0;
            for (String priority : distinct(sql, table(), PRIORITY, QUEUE.eq(queue))) {
                Condition lane = QUEUE.eq(queue).and(PRIORITY.eq(priority));
                Condition due = lane.and(STATUS.eq(PENDING)).and(AVAILABLE_AT.le(now));
                Condition later = lane.and(STATUS.eq(PENDING)).and(AVAILABLE_AT.gt(now));
                Record found = sql.select(List.of(
                                count(due),
                                count(later.and(ATTEMPTS.le(0L))),
                                count(later.and(ATTEMPTS.gt(0L))),
                                count(lane.and(STATUS.eq(TAKEN))),
                                count(lane.and(STATUS.eq(KEPT))),
                                count(lane.and(STATUS.in(PENDING, TAKEN, KEPT))
                                        .and(AVAILABLE_AT.between(arrivalsSince, now - 1))),
                                DSL.coalesce(
                                        DSL.field(DSL.select(DSL.min(AVAILABLE_AT))
                                                .from(table())
                                                .where(due)),
                                        now)))
                        .fetchSingle();
                List<JobState> states = List.of(READY, DELAYED, RETRYING, RESERVED, DONE);
                states.forEach(state -> counts.merge(state, found.get(states.indexOf(state), Long.class), Long::sum));
                arrived += found.get(5, Long.class);
                oldest = Math.min(oldest, found.get(6, Long.class));
            }
            return new Totals(now, counts, now - oldest, arrived);
        });
    }

    private Field<Integer> count(Condition where) {
        return DSL.field(DSL.selectCount().from(table()).where(where));
    }

    @Override
    public Map<JobState, Long> corrections(String queue, long now, Progress progress) {
        return Map.of();
    }

    @Override
    public boolean scan(Scan scan, Predicate<QueuedJob> visitor) {
        Condition later = STATUS.eq(PENDING).and(AVAILABLE_AT.gt(scan.now()));
        Map<JobState, Condition> states = new EnumMap<>(Map.of(
                READY,
                STATUS.eq(PENDING).and(AVAILABLE_AT.le(scan.now())),
                DELAYED,
                later.and(ATTEMPTS.le(0L)),
                RETRYING,
                later.and(ATTEMPTS.gt(0L)),
                RESERVED,
                STATUS.eq(TAKEN),
                DONE,
                STATUS.eq(KEPT)));
        states.keySet().retainAll(scan.states());
        if (states.isEmpty()) {
            return true;
        }
        List<String> priorities = scan.priorities().isEmpty()
                ? settings.ordered(
                        scan.queue(), database.read(sql -> distinct(sql, table(), PRIORITY, QUEUE.eq(scan.queue()))))
                : scan.priorities();
        return states.entrySet().stream()
                .allMatch(state -> priorities.stream()
                        .allMatch(priority -> walk(
                                scan,
                                state.getKey(),
                                QUEUE.eq(scan.queue())
                                        .and(PRIORITY.eq(priority))
                                        .and(state.getValue()),
                                visitor)));
    }

    /** Finishes each second by id before it goes on by time: as one condition, no index would serve that. */
    private boolean walk(Scan scan, JobState state, Condition lane, Predicate<QueuedJob> visitor) {
        ChunkSize size = new ChunkSize();
        QueuedJob last = null;
        boolean withinSecond = false;
        while (true) {
            scan.progress().stopIfCancelled();
            Condition beyond = last == null
                    ? DSL.noCondition()
                    : withinSecond
                            ? AVAILABLE_AT
                                    .eq(last.time())
                                    .and(ID.gt(last.stored().order()))
                            : AVAILABLE_AT.gt(last.time());
            int wanted = size.get();
            List<QueuedJob> jobs = database.read(
                            sql -> sql.select(ID, PAYLOAD, PRIORITY, ATTEMPTS, AVAILABLE_AT, CREATED_AT)
                                    .from(table())
                                    .where(beyond, lane)
                                    .orderBy(AVAILABLE_AT, ID)
                                    .limit(wanted)
                                    .fetch())
                    .map(row -> CiqPayload.of(getText(row, PAYLOAD))
                            .toJob(
                                    scan.queue(),
                                    Long.toString(get(row, ID)),
                                    state,
                                    getText(row, PRIORITY),
                                    get(row, ATTEMPTS),
                                    get(row, CREATED_AT),
                                    get(row, AVAILABLE_AT),
                                    "",
                                    stored(TABLE, row)));
            if (!jobs.stream().allMatch(visitor)) {
                return false;
            }
            if (jobs.size() < wanted && !withinSecond) {
                return true;
            }
            size.saw(jobs.stream().map(job -> job.stored().value()).toList());
            last = jobs.isEmpty() ? last : jobs.get(jobs.size() - 1);
            withinSecond = jobs.size() == wanted;
        }
    }

    @Override
    public CiqPayload payload(QueuedJob job) {
        return CiqPayload.of(job.stored().text());
    }

    @Override
    public void checkSize(String payload) {
        if (database.driver() == Driver.MYSQL && Bytes.of(payload).length() > MYSQL_TEXT_BYTES) {
            throw new StokerException(
                    "The payload is larger than the 65,535 bytes that MySQL's column holds.",
                    "Store the data elsewhere, and put its id in the job.");
        }
    }

    @Override
    public List<String> push(List<Push> jobs, long now) {
        return write(database, sql -> {
            var insert = sql.insertInto(table(), QUEUE, PAYLOAD, PRIORITY, STATUS, ATTEMPTS, AVAILABLE_AT, CREATED_AT);
            for (Push job : jobs) {
                insert = insert.values(job.queue(), job.payload(), job.priority(), PENDING, 0L, now + job.delay(), now);
            }
            insert.execute();
            return jobs.size() == 1 ? List.of(sql.lastID().toString()) : List.of();
        });
    }

    @Override
    public int release(List<QueuedJob> jobs, long due, int addedAttempts) {
        return change(
                jobs,
                (sql, unchanged) -> sql.update(table())
                        .set(STATUS, PENDING)
                        .set(AVAILABLE_AT, due)
                        .set(ATTEMPTS, ATTEMPTS.plus(addedAttempts))
                        .where(unchanged)
                        .execute());
    }

    @Override
    public int delete(List<QueuedJob> jobs) {
        return change(
                jobs,
                (sql, unchanged) -> sql.deleteFrom(table()).where(unchanged).execute());
    }

    @Override
    public void clear(String queue) {
        write(database, sql -> sql.deleteFrom(table()).where(QUEUE.eq(queue)).execute());
    }

    @Override
    public Optional<QueuedJob> take(QueuedJob ready) {
        return setStatus(ready, TAKEN) == 0
                ? Optional.empty()
                : Optional.of(payload(ready)
                        .toJob(
                                ready.queue(),
                                ready.id(),
                                RESERVED,
                                ready.priority(),
                                ready.attempts(),
                                ready.createdAt(),
                                ready.time(),
                                "",
                                ready.stored()));
    }

    @Override
    public boolean finish(QueuedJob taken, boolean keep, Optional<Push> next, long now) {
        return write(database, sql -> {
            boolean finished = (keep ? setStatus(taken, KEPT) : delete(List.of(taken))) > 0;
            next.filter(job -> finished).ifPresent(job -> push(List.of(job), now));
            return finished;
        });
    }

    @Override
    public boolean isIn(Database other) {
        return database.equals(other);
    }

    private int setStatus(QueuedJob job, long status) {
        return change(
                List.of(job),
                (sql, unchanged) ->
                        sql.update(table()).set(STATUS, status).where(unchanged).execute());
    }

    /** A row that a worker has taken, or has tried since, is no longer the job that was read. */
    private int change(List<QueuedJob> jobs, ToIntBiFunction<DSLContext, Condition> statement) {
        Map<List<Long>, List<QueuedJob>> alike = jobs.stream()
                .collect(Collectors.groupingBy(job -> List.of(
                        job.state() == RESERVED ? TAKEN : job.state() == DONE ? KEPT : PENDING, job.attempts())));
        return write(
                database,
                sql -> alike.entrySet().stream()
                        .mapToInt(group -> statement.applyAsInt(
                                sql,
                                ID.in(ids(group.getValue()))
                                        .and(STATUS.eq(group.getKey().get(0)))
                                        .and(ATTEMPTS.eq(group.getKey().get(1)))))
                        .sum());
    }

    private Table<Record> table() {
        return database.table(TABLE);
    }
}
