package dev.stoker.queues.stw;

import dev.stoker.connect.redis.Bytes;
import dev.stoker.connect.redis.Redis;
import dev.stoker.core.Progress;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.job.QueuedJob;
import dev.stoker.queues.store.RedisWalks;
import dev.stoker.queues.store.Scripts;
import dev.stoker.queues.store.Tally;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Takes entries out of a failed list, oldest first, while workers push to it and others may take from it too. */
final class FailedRemoval {
    private static final String SCRIPT = Scripts.load(FailedRemoval.class, "keys.lua", "take-failed.lua");
    private static final int WIDEST = 1000;
    /** Redis walks the list for each element that it marks, so batches shrink with depth. */
    private static final long STEPS = 2_000_000;

    private static final int MOST_FRUITLESS_SEARCHES = 20;
    private static final int FRESH_SECONDS = 60;

    private final Redis redis;
    private final StwKeys keys;
    private final Tally tally;
    private final long now;
    private final @Nullable Function<QueuedJob, Bytes> retried;
    private final Deque<Entry> waiting = new ArrayDeque<>();
    /** Elements taken since the waiting entries' positions were read. All lay below them. */
    private long shift;

    private record Entry(QueuedJob job, long position) {
        List<Bytes> elements() {
            return job.stored().values();
        }
    }

    /** Without a function that gives the retried record, the entries are deleted. */
    FailedRemoval(Redis redis, StwKeys keys, Tally tally, long now, @Nullable Function<QueuedJob, Bytes> retried) {
        this.redis = redis;
        this.keys = keys;
        this.tally = tally;
        this.now = now;
        this.retried = retried;
    }

    void run(List<QueuedJob> jobs) {
        line(jobs.stream().map(job -> new Entry(job, job.stored().order())).toList());
        // A scrap such as "3" could equal a piece of a sound group that has since moved into its place.
        boolean search = jobs.stream().anyMatch(job -> job.state() == JobState.DAMAGED);
        int fruitless = 0;
        while (!waiting.isEmpty() && !tally.isCancelled() && fruitless < MOST_FRUITLESS_SEARCHES) {
            if (search) {
                findAgain();
            }
            List<Entry> batch = nextBatch();
            List<Entry> moved = batch.isEmpty() ? batch : send(batch);
            waiting.addAll(moved);
            search = !moved.isEmpty();
            fruitless = moved.size() == batch.size() ? fruitless + 1 : 0;
        }
    }

    private void line(List<Entry> entries) {
        waiting.clear();
        entries.stream().sorted(Comparator.comparingLong(Entry::position)).forEach(waiting::add);
        shift = 0;
    }

    private List<Entry> nextBatch() {
        List<Entry> batch = new ArrayList<>();
        long bytes = 0;
        long elements = 0;
        long free = 0;
        for (Entry next = waiting.peek();
                next != null && batch.size() < Tally.BATCH_JOBS && bytes < Tally.BATCH_BYTES;
                next = waiting.peek()) {
            long span = batch.isEmpty() ? 0 : next.position() - batch.get(0).position();
            if (next.position() < free
                    || span > WIDEST
                    || span * next.job().stored().size() > 4 * Tally.BATCH_BYTES
                    || elements * (next.position() - shift) > STEPS) {
                break;
            }
            batch.add(waiting.remove());
            bytes += next.job().stored().size();
            elements += next.elements().size();
            free = next.position() + next.elements().size();
        }
        return batch;
    }

    /** Returns the entries that were not where they had been. */
    private List<Entry> send(List<Entry> batch) {
        long lowest = batch.get(0).position();
        StringBuilder shape = new StringBuilder();
        List<Bytes> values = new ArrayList<>();
        for (Entry entry : batch) {
            shape.append("-".repeat((int) (entry.position() - lowest - shape.length())));
            shape.append(entry.job().time() > now - FRESH_SECONDS ? 'y' : 'e')
                    .append("+".repeat(entry.elements().size() - 1));
            values.add(Bytes.of(entry.job().id()));
            values.add(retried == null ? Bytes.EMPTY : retried.apply(entry.job()));
            for (int at = entry.elements().size() - 1; at >= 0; at--) {
                values.add(entry.elements().get(at));
            }
        }
        String marker = "stoker:" + Long.toHexString(ThreadLocalRandom.current().nextLong());
        String results = redis.write(
                        SCRIPT,
                        keys.all(),
                        List.of(
                                retried == null ? "delete" : "retry",
                                now,
                                marker,
                                Math.max(0, lowest - shift),
                                shape,
                                values))
                .text();
        List<Entry> moved = new ArrayList<>();
        long done = 0;
        for (int at = 0; at < batch.size(); at++) {
            if (results.charAt(at) == 'm') {
                moved.add(batch.get(at));
            } else if (results.charAt(at) == 'd') {
                done++;
                shift += batch.get(at).elements().size();
            }
        }
        tally.add(done, 0, batch.size() - done - moved.size());
        return moved;
    }

    /** Entries only ever move towards the old end, so a walk in that direction cannot miss one. */
    private void findAgain() {
        Map<List<Bytes>, Deque<Long>> positions = new HashMap<>();
        waiting.forEach(entry -> positions.put(entry.elements(), new ArrayDeque<>()));
        FailedList list = new FailedList(new RedisWalks(redis, Progress.NONE), keys);
        long above = waiting.stream().mapToLong(Entry::position).max().orElse(0) + 1;
        list.walk(Math.min(above, list.length()), false, job -> {
            Deque<Long> places = positions.get(job.stored().values());
            return places == null || places.add(job.stored().order());
        });
        List<Entry> found = new ArrayList<>();
        for (Entry entry : waiting) {
            Long position =
                    Objects.requireNonNull(positions.get(entry.elements())).pollLast();
            if (position != null) {
                found.add(new Entry(entry.job(), position));
            }
        }
        tally.add(0, (long) waiting.size() - found.size(), 0);
        line(found);
    }
}
