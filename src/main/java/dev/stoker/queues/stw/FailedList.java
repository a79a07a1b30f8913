package dev.stoker.queues.stw;

import dev.stoker.connect.redis.Bytes;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.job.JsonFields;
import dev.stoker.queues.job.QueuedJob;
import dev.stoker.queues.job.Stored;
import dev.stoker.queues.store.ChunkSize;
import dev.stoker.queues.store.RedisWalks;
import dev.stoker.queues.stw.StwRecord.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads a queue's failed list, in which records, stubs, the ten-element groups of 0.1.4 to 0.1.16 and debris may be mixed. */
record FailedList(RedisWalks walks, StwKeys keys) {
    static final int GROUP = 10;
    private static final Bytes FAILED = Bytes.of("failed");
    private static final Pattern INTEGER = Pattern.compile("-?\\d{1,18}");

    long length() {
        return walks.redis().read("LLEN", keys.failed()).number();
    }

    /** Visits the entries below a position. False if the visitor stopped it. */
    boolean walk(long length, boolean oldestFirst, Predicate<QueuedJob> visitor) {
        ChunkSize size = new ChunkSize();
        for (long seen = 0; seen < length; ) {
            long step = Math.min(size.get(), length - seen);
            long from = oldestFirst ? seen : length - seen - step;
            List<QueuedJob> entries = window(from, from + step, size);
            if (oldestFirst) {
                Collections.reverse(entries);
            }
            if (!entries.stream().allMatch(visitor)) {
                return false;
            }
            seen += step;
        }
        return true;
    }

    /** The entries whose oldest element lies in the range. A margin on both sides shows the groups that cross its edges whole. */
    private List<QueuedJob> window(long from, long to, ChunkSize size) {
        long lowest = Math.max(0, from - GROUP + 1);
        List<Bytes> elements = walks.list(keys.failed(), lowest, to + GROUP - 1);
        size.saw(elements);
        List<QueuedJob> entries = new ArrayList<>();
        for (int at = 0; at < elements.size(); ) {
            int width = isGroup(elements, at) ? GROUP : 1;
            long position = lowest + elements.size() - at - width;
            if (position >= from && position < to) {
                entries.add(entry(new Stored(
                        keys.failed(), Bytes.EMPTY, List.copyOf(elements.subList(at, at + width)), position)));
            }
            at += width;
        }
        return entries;
    }

    private static boolean isGroup(List<Bytes> elements, int at) {
        return at + GROUP <= elements.size()
                && elements.get(at + 2).equals(FAILED)
                && IntStream.of(0, 3, 4, 5, 6)
                        .allMatch(offset -> INTEGER.matcher(
                                        elements.get(at + offset).toString())
                                .matches());
    }

    private QueuedJob entry(Stored stored) {
        Optional<StwRecord> record = record(stored);
        if (record.isPresent()) {
            return record.get()
                    .toJob(keys.queue(), JobState.FAILED, record.get().updatedAt(), stored);
        }
        JsonFields stub = JsonFields.of(stored.value());
        if (stub.has("id") && stub.has("failed_at")) {
            return new QueuedJob(
                    keys.queue(),
                    stub.text("id"),
                    JobState.FAILED_STUB,
                    "",
                    stub.text("raw_data"),
                    "",
                    0,
                    0,
                    0,
                    stub.number("failed_at").orElse(0),
                    stub.text("error"),
                    false,
                    stored);
        }
        return QueuedJob.unreadable(keys.queue(), "", JobState.DAMAGED, 0, stored);
    }

    static Optional<StwRecord> record(Stored entry) {
        if (entry.values().size() < GROUP) {
            return StwRecord.parse(entry.value());
        }
        List<String> part = entry.values().stream().map(Bytes::toString).toList();
        return Optional.of(new StwRecord(
                Text.of(part.get(9)),
                Text.of(part.get(8)),
                Text.of(part.get(7)),
                Long.parseLong(part.get(6)),
                Long.parseLong(part.get(5)),
                Long.parseLong(part.get(4)),
                Long.parseLong(part.get(3)),
                "failed",
                part.get(1).isEmpty() ? Text.NULL : Text.of(part.get(1)),
                Long.parseLong(part.get(0))));
    }
}
