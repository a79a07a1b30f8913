package dev.stoker.connect.redis;

import dev.stoker.connect.Access;
import dev.stoker.connect.Session;
import dev.stoker.connect.link.ConnectionStatus;
import dev.stoker.connect.link.Link;
import dev.stoker.connect.link.Service;
import dev.stoker.connect.redis.RedisAddress.Node;
import dev.stoker.connect.secrets.SecretId;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import redis.clients.jedis.Connection;
import redis.clients.jedis.exceptions.JedisDataException;
import redis.clients.jedis.exceptions.JedisException;
import redis.clients.jedis.util.JedisClusterCRC16;

/**
 * A Redis server, the master that sentinels name, or a cluster. It connects when first used, and again after a loss.
 * Reads are plain commands, so a user who may only read can watch; every write is one Lua script.
 */
public final class Redis implements Service {
    private static final int KEYS_PER_SCAN = 1000;

    private final RedisAddress address;
    private final RedisEndpoint endpoint;
    private final Link<Topology> link;

    private Redis(RedisAddress address, RedisEndpoint endpoint, Access access) {
        this.address = address;
        this.endpoint = endpoint;
        this.link = access.link(endpoint);
    }

    /**
     * The session's connection to this address, through its tunnel if it has one.
     *
     * @param mayAsk whether a password that the address lacks may come from the keychain or the user
     */
    public static Redis in(Session session, RedisAddress address, boolean mayAsk) {
        SecretId secret = RedisKind.passwordId(address, session.environment().tunnel());
        return session.service(
                "redis " + address,
                List.of(address, mayAsk),
                Redis.class,
                access -> new Redis(address, new RedisEndpoint(address, mayAsk ? secret : null, access), access));
    }

    /** Uses this password from now on, and puts it in the keychain if there is one. Says whether there is. */
    public boolean rememberPassword(String password) {
        return endpoint.remember(password);
    }

    public void forgetPassword() {
        endpoint.forget();
    }

    public RedisAddress address() {
        return address;
    }

    /** The server's clock, in Unix seconds. */
    public long time() {
        return read(List.of(RedisCommand.near("", "TIME"))).get(0).list().get(0).number();
    }

    public Reply read(String command, String key, Object... arguments) {
        return read(List.of(RedisCommand.of(command, key, arguments))).get(0);
    }

    /** In one round trip to each node. A key of another type than the command expects reads as absent. */
    public List<Reply> read(List<RedisCommand> commands) {
        return run(true, nodes -> {
            Map<Node, List<Integer>> shares = new LinkedHashMap<>();
            for (int at = 0; at < commands.size(); at++) {
                shares.computeIfAbsent(nodes.owner(commands.get(at).key()), node -> new ArrayList<>())
                        .add(at);
            }
            Reply[] replies = new Reply[commands.size()];
            shares.forEach((node, share) -> {
                try (Connection connection = nodes.borrow(node)) {
                    share.forEach(at -> connection.sendCommand(commands.get(at).arguments()));
                    Iterator<Object> answers = connection.getMany(share.size()).iterator();
                    share.forEach(at -> replies[at] = reply(answers.next()));
                }
            });
            return Arrays.asList(replies);
        });
    }

    /** The keys that match a glob pattern, from every master. Names that are not UTF-8 are left out. */
    public NavigableSet<String> scan(String pattern, Progress progress) {
        return run(true, nodes -> {
            NavigableSet<String> keys = new TreeSet<>();
            for (Node master : nodes.masters()) {
                String cursor = "0";
                do {
                    progress.stopIfCancelled();
                    List<Reply> page = send(
                                    nodes,
                                    master,
                                    RedisCommand.near("", "SCAN", cursor, "MATCH", pattern, "COUNT", KEYS_PER_SCAN))
                            .list();
                    cursor = page.get(0).text();
                    page.get(1).values().forEach(key -> key.validText().ifPresent(keys::add));
                } while (!cursor.equals("0"));
            }
            return keys;
        });
    }

    /** Makes text stand for itself in a pattern. */
    public static String literal(String text) {
        return text.replaceAll("[\\\\*?\\[\\]]", "\\\\$0");
    }

    /** Runs a script that touches these keys and no others. It is never sent twice, since a lost answer does not mean that it did not run. */
    public Reply write(String script, List<String> keys, List<?> arguments) {
        return run(false, nodes -> {
            requireOneSlot(nodes, keys);
            return send(
                    nodes,
                    nodes.owner(keys.get(0)),
                    RedisCommand.near(keys.get(0), "EVAL", script, keys.size(), keys, arguments));
        });
    }

    private static void requireOneSlot(Topology nodes, List<String> keys) {
        if (nodes.isCluster()
                && keys.stream().map(JedisClusterCRC16::getSlot).distinct().count() > 1) {
            throw new StokerException(
                    "This Redis is a cluster, and the keys " + String.join(", ", keys)
                            + " lie in different slots, so they cannot be changed together.",
                    "Nothing was changed. The application must put a hash tag, such as {default}, in the queue's name or key prefix.");
        }
    }

    @Override
    public ConnectionStatus status() {
        return link.status();
    }

    @Override
    public void check() {
        link.check();
    }

    @Override
    public void close() {
        link.close();
    }

    private static Reply send(Topology nodes, Node node, RedisCommand command) {
        try (Connection connection = nodes.borrow(node)) {
            return new Reply(connection.executeCommand(command.arguments()));
        }
    }

    private static Reply reply(@Nullable Object answer) {
        if (answer instanceof JedisDataException error) {
            if (!String.valueOf(error.getMessage()).startsWith("WRONGTYPE")) {
                throw error;
            }
            return new Reply(null);
        }
        return new Reply(answer);
    }

    private <T> T run(boolean repeatable, Function<Topology, T> work) {
        Topology nodes = link.get();
        try {
            return work.apply(nodes);
        } catch (JedisException failure) {
            if (RedisFailures.isPassing(failure)) {
                link.lose(nodes);
                if (repeatable) {
                    return run(false, work);
                }
            }
            throw RedisFailures.explain(failure, address);
        }
    }
}
