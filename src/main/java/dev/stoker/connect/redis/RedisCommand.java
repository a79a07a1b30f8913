package dev.stoker.connect.redis;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import redis.clients.jedis.CommandArguments;

/** A command, and the key that decides which node of a cluster gets it. */
public final class RedisCommand {
    private final String key;
    private final CommandArguments arguments;

    private RedisCommand(String name, String key) {
        this.key = key;
        byte[] raw = name.getBytes(UTF_8);
        this.arguments = new CommandArguments(() -> raw);
    }

    /** Arguments are {@link Bytes}, text, numbers, or lists of these. */
    public static RedisCommand of(String name, String key, Object... arguments) {
        return new RedisCommand(name, key).add(key).add(Arrays.asList(arguments));
    }

    /** For a command whose first argument is no key; it goes to the node that holds this one. */
    static RedisCommand near(String key, String name, Object... arguments) {
        return new RedisCommand(name, key).add(Arrays.asList(arguments));
    }

    private RedisCommand add(Object argument) {
        if (argument instanceof List<?> several) {
            several.forEach(this::add);
        } else {
            arguments.add(
                    argument instanceof Bytes bytes
                            ? bytes.array()
                            : argument.toString().getBytes(UTF_8));
        }
        return this;
    }

    String key() {
        return key;
    }

    CommandArguments arguments() {
        return arguments;
    }
}
