package dev.stoker.queues.ciq;

import static dev.stoker.queues.job.JobState.DAMAGED;
import static dev.stoker.queues.job.JobState.DELAYED;
import static dev.stoker.queues.job.JobState.DONE;
import static dev.stoker.queues.job.JobState.FAILED;
import static dev.stoker.queues.job.JobState.READY;
import static dev.stoker.queues.job.JobState.RESERVED;
import static dev.stoker.queues.job.JobState.RETRYING;

import dev.stoker.connect.database.Database;
import dev.stoker.connect.redis.Redis;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.job.JsonFields;
import dev.stoker.queues.job.NewJob;
import dev.stoker.queues.job.PhpJson;
import dev.stoker.queues.job.PhpJson.Style;
import dev.stoker.queues.job.QueuedJob;
import dev.stoker.queues.job.RetryOptions;
import dev.stoker.queues.job.Totals;
import dev.stoker.queues.store.QueueStore;
import dev.stoker.queues.store.Scan;
import dev.stoker.queues.store.Tally;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The storage of codeigniter4/queue: a handler's jobs, and the failed rows that all handlers share. */
public final class CiqStore implements QueueStore {

    private static final List<JobState> STATES = List.of(READY, DELAYED, RETRYING, RESERVED, DONE, FAILED, DAMAGED);
    private static final Pattern QUEUE_NAME = Pattern.compile("[a-z0-9_-]{1,64}");
    private static final int USUAL_TRIES = 1;
    private static final int USUAL_RETRY_AFTER = 60;

    private final CiqSettings settings;
    private final Optional<Handler> handler;
    private final Optional<FailedRows> failed;

    private CiqStore(CiqSettings settings, @Nullable Handler handler, @Nullable Database failures) {
        this.settings = settings;
        this.handler = Optional.ofNullable(handler);
        this.failed = Optional.ofNullable(failures).map(FailedRows::new);
    }

    public static CiqStore inDatabase(CiqSettings settings, Database jobs, Database failures) {
        return new CiqStore(settings, new DatabaseHandler(jobs, settings), failures);
    }

    /** Without a database there are no failures to show. */
    public static CiqStore inRedis(CiqSettings settings, Redis redis, String prefix, @Nullable Database failures) {
        return new CiqStore(settings, new RedisHandler(redis, prefix, settings), failures);
    }

    /** For a handler that Stoker cannot read, such as RabbitMQ. */
    public static CiqStore failuresOnly(CiqSettings settings, Database failures) {
        return new CiqStore(settings, null, failures);
    }

    @Override
    public Traits traits() {
        return new Traits(
                handler.isPresent() ? STATES : List.of(FAILED), settings.types(), true, false, settings.handler());
    }

    @Override
    public long now() {
        return handler.map(Handler::now).orElseGet(() -> Sql.now(failed().database()));
    }

    @Override
    public NavigableSet<String> discover(Collection<String> named, Progress progress) {
        NavigableSet<String> names = new TreeSet<>(settings.priorities().keySet());
        names.addAll(settings.defaultPriority().keySet());
        named.stream().filter(QUEUE_NAME.asMatchPredicate()).forEach(names::add);
        handler.ifPresent(jobs -> names.addAll(jobs.names(progress)));
        failed.ifPresent(rows -> names.addAll(rows.names()));
        return names;
    }

    @Override
    public Totals totals(String queue, long now, long arrivalsSince) {
        Totals live =
                handler.map(jobs -> jobs.totals(queue, now, arrivalsSince)).orElse(new Totals(now, Map.of(), 0, 0));
        Map<JobState, Long> counts = new EnumMap<>(JobState.class);
        traits().states().forEach(state -> counts.put(state, live.count(state)));
        counts.put(FAILED, failed.map(rows -> rows.count(queue)).orElse(0L));
        return new Totals(now, counts, live.oldestWait(), live.arrived());
    }

    @Override
    public Map<JobState, Long> corrections(String queue, long now, Progress progress) {
        return handler.map(jobs -> jobs.corrections(queue, now, progress)).orElse(Map.of());
    }

    @Override
    public void scan(Scan scan, Predicate<QueuedJob> visitor) {
        if (handler.map(jobs -> jobs.scan(scan, visitor)).orElse(true) && scan.wants(FAILED)) {
            failed.ifPresent(rows -> rows.scan(scan, visitor));
        }
    }

    @Override
    public List<String> priorities(String queue) {
        return settings.priorities(queue);
    }

    @Override
    public List<String> warnings(QueuedJob job) {
        if (!job.readable()) {
            return job.state() == DAMAGED
                    ? List.of()
                    : List.of("Its payload is not JSON with a job and its data, so no worker can run it.");
        }
        List<String> warnings = new ArrayList<>();
        if (!priorities(job.queue()).contains(job.priority())) {
            warnings.add("The priority " + job.priority()
                    + " is not in queuePriorities, so workers leave it unless they are started with it.");
        }
        if (!isKnown(job.type())) {
            warnings.add("The type " + job.type() + " is not in jobHandlers, so it will fail.");
        }
        int chain = (job.state() == FAILED
                        ? CiqPayload.of(job.stored().text())
                        : handler().payload(job))
                .chain()
                .size();
        if (chain > 0 && job.state() == FAILED) {
            warnings.add("Its chain has " + chain + " more. PHP's retry would drop them; Stoker's keeps them.");
        }
        return warnings;
    }

    @Override
    public void checkQueue(String queue) {
        if (!QUEUE_NAME.matcher(queue).matches()) {
            throw new StokerException(
                    "\"" + queue + "\" is not a name that codeigniter4/queue accepts.",
                    "Use up to 64 lower-case letters, digits, - and _.");
        }
    }

    @Override
    public Consumer<NewJob> validator(String queue) {
        Handler jobs = handler();
        return job -> {
            if (!isKnown(job.type())) {
                throw new StokerException(
                        "No handler is configured for the type \"" + job.type() + "\".",
                        "Choose one of jobHandlers: " + String.join(", ", settings.types()) + ".");
            }
            String priority = settings.priority(queue, job.priority());
            if (!priorities(queue).contains(priority)) {
                throw new StokerException(
                        "The queue " + queue + " has no priority \"" + priority + "\".",
                        "Choose one of: " + String.join(", ", priorities(queue)) + ".");
            }
            jobs.checkSize(CiqPayload.encode(job, jobs.style(), settings.metadata()));
        };
    }

    @Override
    public List<String> publish(String queue, List<NewJob> batch, long now) {
        Handler jobs = handler();
        return jobs.push(
                batch.stream()
                        .map(job -> new Push(
                                queue,
                                settings.priority(queue, job.priority()),
                                CiqPayload.encode(job, jobs.style(), settings.metadata()),
                                job.delaySeconds()))
                        .toList(),
                now);
    }

    /** The new job is added before the failed row's deletion is committed, so a crash can double a job but not lose it. */
    @Override
    public void retry(String queue, List<QueuedJob> failures, RetryOptions options, long now, Tally tally) {
        Handler jobs = handler();
        boolean together = jobs.isIn(failed().database());
        tally.inBatches(failures, batch -> {
            // A transaction that is repeated has undone its own inserts, but nothing in Redis.
            Set<String> pushed = new HashSet<>();
            return failed().remove(batch, present -> {
                List<Push> again = present.stream()
                        .filter(job -> together || pushed.add(job.id()))
                        .map(job -> again(job, options))
                        .toList();
                if (!again.isEmpty()) {
                    jobs.push(again, now);
                }
            });
        });
    }

    private Push again(QueuedJob job, RetryOptions options) {
        Style style = handler().style();
        String payload = job.stored().text();
        if (options.payload() != null) {
            payload = JsonFields.of(payload).with(Map.of("data", PhpJson.container(options.payload(), style)));
            handler().checkSize(payload);
        }
        return new Push(
                job.queue(),
                job.priority(),
                style == Style.ESCAPED ? PhpJson.rewrite(payload, style).orElse(payload) : payload,
                0);
    }

    @Override
    public void requeue(String queue, List<QueuedJob> jobs, long now, Tally tally) {
        tally.inBatches(jobs, batch -> handler().release(batch, now, 0));
    }

    @Override
    public void delete(String queue, List<QueuedJob> jobs, Tally tally) {
        Map<Boolean, List<QueuedJob>> byFailure =
                jobs.stream().collect(Collectors.partitioningBy(job -> job.state() == FAILED));
        tally.inBatches(byFailure.getOrDefault(true, List.of()), batch -> failed().remove(batch, present -> {}));
        tally.inBatches(
                byFailure.getOrDefault(false, List.of()), batch -> handler().delete(batch));
    }

    @Override
    public void clear(String queue) {
        handler().clear(queue);
    }

    @Override
    public Optional<QueuedJob> take(QueuedJob ready, long now) {
        if (settings.keepFailed()) {
            // Better to refuse now than to find no place for the job once it has failed.
            failed();
        }
        return handler().take(ready);
    }

    @Override
    public Settled settle(QueuedJob taken, @Nullable Failure failure, long now) {
        Handler jobs = handler();
        Settled settled;
        boolean stillOurs;
        if (failure == null) {
            settled = Settled.COMPLETED;
            stillOurs =
                    jobs.finish(taken, settings.keepDone(), jobs.payload(taken).next(taken.queue(), settings), now);
        } else if (taken.readable()
                && taken.attempts() + 1 < Objects.requireNonNullElse(failure.tries(), USUAL_TRIES)) {
            settled = Settled.RETRYING;
            stillOurs = jobs.release(
                            List.of(taken),
                            now + Objects.requireNonNullElse(failure.retryAfter(), USUAL_RETRY_AFTER),
                            1)
                    > 0;
        } else if (settings.keepFailed()) {
            settled = Settled.FAILED;
            Database database = failed().database();
            stillOurs = jobs.isIn(database)
                    ? Sql.write(database, sql -> fail(taken, failure, now))
                    : fail(taken, failure, now);
        } else {
            settled = Settled.FAILED;
            stillOurs = jobs.finish(taken, false, Optional.empty(), now);
        }
        return stillOurs ? settled : Settled.TAKEN_AWAY;
    }

    private boolean fail(QueuedJob taken, Failure failure, long now) {
        String payload = handler().payload(taken).json();
        String exception = "Exception: " + failure.code() + " - " + failure.error() + "\nfile: " + failure.place();
        Runnable undo = failed().add(
                        taken,
                        settings.handler(),
                        PhpJson.rewrite(payload, Style.UNICODE).orElse(payload),
                        exception,
                        now);
        boolean stillOurs = handler().finish(taken, false, Optional.empty(), now);
        if (!stillOurs) {
            undo.run();
        }
        return stillOurs;
    }

    private boolean isKnown(String type) {
        return settings.types().isEmpty() || settings.types().contains(type);
    }

    private Handler handler() {
        return handler.orElseThrow(() -> new StokerException(
                "Stoker cannot reach the jobs of the handler \"" + settings.handler() + "\", only its failures.",
                "Use the package's spark commands for this."));
    }

    private FailedRows failed() {
        return failed.filter(FailedRows::exists)
                .orElseThrow(() -> new StokerException(
                        "There is no table " + FailedRows.TABLE + " for failed jobs.",
                        "Create the queue's tables with: php spark migrate --all"));
    }
}
