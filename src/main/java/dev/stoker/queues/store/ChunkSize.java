package dev.stoker.queues.store;

import dev.stoker.connect.redis.Bytes;
import java.util.List;

/** How many jobs to ask for at once: few at first, then more, as long as an answer stays near a megabyte. */
public final class ChunkSize {
    private static final int MOST = 1000;
    private static final long BYTES = 1 << 20;

    private int jobs = 32;

    public int get() {
        return jobs;
    }

    public void saw(int count, long bytes) {
        if (count > 0) {
            jobs = (int) Math.max(2, Math.min(Math.min(MOST, jobs * 3L), BYTES * count / Math.max(1, bytes)));
        }
    }

    public void saw(List<Bytes> values) {
        saw(values.size(), values.stream().mapToLong(Bytes::length).sum());
    }
}
