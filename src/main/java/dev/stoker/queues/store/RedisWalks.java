package dev.stoker.queues.store;

import dev.stoker.connect.redis.Bytes;
import dev.stoker.connect.redis.Redis;
import dev.stoker.connect.redis.Reply;
import dev.stoker.core.Progress;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Reads large Redis values piece by piece while workers change them. Each walk returns false if its visitor stopped it. */
public record RedisWalks(Redis redis, Progress progress) {
    private static final int OVERLAP = 16;

    public record Scored(Bytes member, double score) {
        public long seconds() {
            return (long) score;
        }

        boolean isAfter(Scored other) {
            return score != other.score ? score > other.score : member.compareTo(other.member) > 0;
        }
    }

    public record Field(Bytes name, Bytes value) {}

    /**
     * The members with a score above the first and up to the second. Ranks shift as workers take jobs, so each read
     * overlaps the one before, and backs up until it does.
     */
    public boolean sortedSet(String key, double above, double upTo, ChunkSize size, Predicate<List<Scored>> visitor) {
        long rank = above == Double.NEGATIVE_INFINITY
                ? 0
                : redis.read("ZCOUNT", key, "-inf", (long) above).number();
        Predicate<Scored> isNew = entry -> above == Double.NEGATIVE_INFINITY || entry.score() > above;
        long retreat = OVERLAP;
        while (true) {
            progress.stopIfCancelled();
            long start = Math.max(0, rank - OVERLAP);
            long wanted = rank - start + size.get();
            List<Scored> read = scored(redis.read("ZRANGE", key, start, start + wanted - 1, "WITHSCORES"));
            if (start > 0 && (read.isEmpty() || isNew.test(read.get(0)))) {
                retreat *= 2;
                rank = Math.max(0, rank - retreat);
                continue;
            }
            rank = start + read.size();
            List<Scored> fresh = read.stream()
                    .filter(isNew)
                    .filter(entry -> entry.score() <= upTo)
                    .toList();
            if (!fresh.isEmpty()) {
                if (!visitor.test(fresh)) {
                    return false;
                }
                Scored last = fresh.get(fresh.size() - 1);
                isNew = entry -> entry.isAfter(last);
                retreat = OVERLAP;
            }
            if (read.size() < wanted || read.get(read.size() - 1).score() > upTo) {
                return true;
            }
        }
    }

    public boolean hash(String key, Predicate<List<Field>> visitor) {
        ChunkSize size = new ChunkSize();
        String cursor = "0";
        do {
            progress.stopIfCancelled();
            List<Reply> page =
                    redis.read("HSCAN", key, cursor, "COUNT", size.get()).list();
            if (page.isEmpty()) {
                return true;
            }
            cursor = page.get(0).text();
            List<Bytes> flat = page.get(1).values();
            List<Field> fields = IntStream.range(0, flat.size() / 2)
                    .mapToObj(at -> new Field(flat.get(2 * at), flat.get(2 * at + 1)))
                    .toList();
            size.saw(fields.stream().map(Field::value).toList());
            if (!fields.isEmpty() && !visitor.test(fields)) {
                return false;
            }
        } while (!cursor.equals("0"));
        return true;
    }

    /**
     * The elements from one distance from a list's old end up to, but without, another; newest first. Unlike an index,
     * that distance stays the same when workers push.
     */
    public List<Bytes> list(String key, long from, long to) {
        progress.stopIfCancelled();
        return redis.read("LRANGE", key, -to, -from - 1).values();
    }

    public static List<Scored> scored(Reply withScores) {
        List<Reply> flat = withScores.list();
        return IntStream.range(0, flat.size() / 2)
                .mapToObj(at -> new Scored(
                        flat.get(2 * at).bytes(), flat.get(2 * at + 1).score()))
                .toList();
    }
}
