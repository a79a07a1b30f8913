package dev.stoker.queues.store;

import dev.stoker.core.Progress;
import dev.stoker.queues.job.QueuedJob;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;

/** Counts what became of the jobs of one change, and cuts them into batches too small to hold up a server. */
public final class Tally {
    public static final int BATCH_JOBS = 500;
    public static final long BATCH_BYTES = 512 * 1024;

    private final String step;
    private final long total;
    private final Progress progress;
    private long done;
    private long gone;
    private long skipped;

    public Tally(String step, long total, Progress progress) {
        this.step = step;
        this.total = total;
        this.progress = progress;
    }

    public void add(long newlyDone, long newlyGone, long newlySkipped) {
        done += newlyDone;
        gone += newlyGone;
        skipped += newlySkipped;
        progress.update(step, done + gone + skipped, total);
    }

    public long done() {
        return done;
    }

    public long gone() {
        return gone;
    }

    public long skipped() {
        return skipped;
    }

    public boolean isCancelled() {
        return progress.isCancelled();
    }

    /** The write says how many of the batch it changed; the others were gone. */
    public void inBatches(List<QueuedJob> jobs, ToIntFunction<List<QueuedJob>> write) {
        inBatches(jobs, job -> job.stored().size(), write);
    }

    public <T> void inBatches(List<T> items, ToLongFunction<T> size, ToIntFunction<List<T>> write) {
        int from = 0;
        while (from < items.size() && !isCancelled()) {
            int to = from;
            for (long bytes = 0; to < items.size() && to - from < BATCH_JOBS && bytes < BATCH_BYTES; to++) {
                bytes += size.applyAsLong(items.get(to));
            }
            long changed = write.applyAsInt(items.subList(from, to));
            add(changed, to - from - changed, 0);
            from = to;
        }
    }
}
