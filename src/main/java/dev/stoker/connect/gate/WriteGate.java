package dev.stoker.connect.gate;

import dev.stoker.core.StokerException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Every write to an environment's database or to the project's files passes here, to be allowed and logged. */
public final class WriteGate {
    private static final Logger LOG = LoggerFactory.getLogger(WriteGate.class);

    private final String environment;
    private final boolean production;
    private final ActivityLog log;
    private final Set<Thread> writing = ConcurrentHashMap.newKeySet();
    private volatile boolean locked;

    public WriteGate(String environment, boolean production, ActivityLog log) {
        this.environment = environment;
        this.production = production;
        this.log = log;
        this.locked = production;
    }

    public boolean isLocked() {
        return locked;
    }

    public void unlock() {
        locked = false;
    }

    /** Does nothing outside production. A write under way is finished. */
    public void lock() {
        locked = production;
    }

    /**
     * Runs the write, and logs it under the summary, which must hold no secret. A write inside another is part of it and
     * is not logged separately.
     */
    public <T> T write(String summary, Supplier<T> write) {
        Thread thread = Thread.currentThread();
        if (writing.contains(thread)) {
            return write.get();
        }
        if (locked) {
            throw new LockedException(environment);
        }
        log.checkWritable();
        writing.add(thread);
        String problem = "It stopped unexpectedly.";
        try {
            T result = write.get();
            problem = null;
            return result;
        } catch (StokerException failure) {
            problem = failure.getMessage();
            throw failure;
        } catch (CancellationException cancelled) {
            problem = "It was cancelled.";
            throw cancelled;
        } finally {
            writing.remove(thread);
            record(summary, problem);
        }
    }

    /** The same for a write with no result. */
    public void run(String summary, Runnable write) {
        write(summary, () -> {
            write.run();
            return true;
        });
    }

    /** Call inside a write. The work may then run on another thread, as part of that write. */
    public Runnable share(Runnable work) {
        Executor shared = shared();
        return () -> shared.execute(work);
    }

    /** Call inside a write. Whatever the executor is given runs at once, on the caller's thread, as part of that write. */
    public Executor shared() {
        if (!writing.contains(Thread.currentThread())) {
            throw new IllegalStateException("No write is under way");
        }
        return work -> {
            boolean joined = writing.add(Thread.currentThread());
            try {
                work.run();
            } finally {
                if (joined) {
                    writing.remove(Thread.currentThread());
                }
            }
        };
    }

    private void record(String summary, @Nullable String problem) {
        Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
        // An interrupted thread cannot write to a file channel, and a cancelled write still belongs in the log.
        boolean interrupted = Thread.interrupted();
        try {
            log.append(new Activity(now, System.getProperty("user.name"), environment, production, summary, problem));
        } catch (StokerException failure) {
            // The write has happened, so it must not be reported as failed.
            LOG.warn("{} It lacks: {}", failure.getMessage(), summary);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
