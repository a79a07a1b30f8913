package dev.stoker.queues.store;

import dev.stoker.connect.redis.RedisCommand;
import dev.stoker.connect.redis.Reply;
import java.util.List;

/** The counts of a sorted set whose scores are the times at which its jobs are due. */
public record DueSet(long ready, long future, long oldestWait, long arrived) {
    public static final int COMMANDS = 4;

    public static List<RedisCommand> commands(String key, long now, long arrivalsSince) {
        return List.of(
                RedisCommand.of("ZCOUNT", key, "-inf", now),
                RedisCommand.of("ZCOUNT", key, "(" + now, "+inf"),
                RedisCommand.of("ZRANGE", key, 0, 0, "WITHSCORES"),
                RedisCommand.of("ZCOUNT", key, arrivalsSince, "(" + now));
    }

    /** From the replies to {@link #commands}, for any number of sets. */
    public static DueSet sum(List<Reply> replies, long now) {
        DueSet sum = new DueSet(0, 0, 0, 0);
        for (int at = 0; at < replies.size(); at += COMMANDS) {
            long wait = RedisWalks.scored(replies.get(at + 2)).stream()
                    .mapToLong(first -> now - Math.max(0, first.seconds()))
                    .sum();
            sum = new DueSet(
                    sum.ready + replies.get(at).number(),
                    sum.future + replies.get(at + 1).number(),
                    Math.max(sum.oldestWait, wait),
                    sum.arrived + replies.get(at + 3).number());
        }
        return sum;
    }
}
