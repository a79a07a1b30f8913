package dev.stoker.connect.redis;

import dev.stoker.connect.redis.RedisAddress.Node;
import dev.stoker.core.StokerException;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.pool2.impl.GenericObjectPoolConfig;
import redis.clients.jedis.ClientSetInfoConfig;
import redis.clients.jedis.Connection;
import redis.clients.jedis.ConnectionFactory;
import redis.clients.jedis.ConnectionPool;
import redis.clients.jedis.DefaultJedisClientConfig;
import redis.clients.jedis.JedisClientConfig;
import redis.clients.jedis.exceptions.JedisConnectionException;
import redis.clients.jedis.exceptions.JedisDataException;
import redis.clients.jedis.exceptions.JedisException;
import redis.clients.jedis.util.JedisClusterCRC16;

/**
 * The masters behind an address at one moment, with a pool for each. Jedis's own cluster and sentinel clients are not
 * used: they send a write again after a lost answer, and cannot verify a certificate through a tunnel.
 */
final class Topology implements AutoCloseable {
    private final RedisAddress address;
    private final RedisSockets sockets;
    private final Map<Node, ConnectionPool> pools = new ConcurrentHashMap<>();
    private final NavigableMap<Integer, Node> byFirstSlot = new TreeMap<>();
    private boolean cluster;

    private Topology(RedisAddress address, RedisSockets sockets) {
        this.address = address;
        this.sockets = sockets;
    }

    static Topology discover(RedisAddress address, RedisSockets sockets) {
        JedisException last = new JedisConnectionException("no node is named");
        for (Node node : address.nodes()) {
            Topology topology = new Topology(address, sockets);
            try {
                topology.readSlots(address.master().isEmpty() ? node : topology.askSentinel(node));
                return topology;
            } catch (StokerException noTunnel) {
                topology.close();
                throw noTunnel;
            } catch (JedisException failure) {
                topology.close();
                last = failure;
            }
        }
        throw last;
    }

    boolean answers() {
        try (Connection connection = borrow(owner(""))) {
            return ask(connection, "TIME").isPresent();
        } catch (JedisException failure) {
            return !RedisFailures.isPassing(failure);
        }
    }

    boolean isCluster() {
        return cluster;
    }

    Node owner(String key) {
        Map.Entry<Integer, Node> range = byFirstSlot.floorEntry(cluster ? JedisClusterCRC16.getSlot(key) : 0);
        if (range == null) {
            throw new JedisDataException("CLUSTERDOWN no node serves the key " + key);
        }
        return range.getValue();
    }

    List<Node> masters() {
        return byFirstSlot.values().stream().distinct().toList();
    }

    Connection borrow(Node node) {
        return pools.computeIfAbsent(node, this::pool).getResource();
    }

    @Override
    public void close() {
        pools.values().forEach(ConnectionPool::close);
    }

    private Node askSentinel(Node sentinel) {
        List<Reply> master;
        try {
            master = masterAccordingTo(sentinel, client().build());
        } catch (JedisDataException refused) {
            master = masterAccordingTo(sentinel, signedIn().build());
        }
        if (master.size() < 2) {
            throw new JedisDataException("the sentinel " + sentinel + " knows no master named " + address.master());
        }
        return new Node(master.get(0).text(), (int) master.get(1).number());
    }

    private List<Reply> masterAccordingTo(Node sentinel, JedisClientConfig client) {
        try (Connection connection = new Connection(() -> sockets.open(sentinel), client)) {
            return ask(connection, "SENTINEL", "get-master-addr-by-name", address.master())
                    .list();
        }
    }

    private void readSlots(Node node) {
        try (Connection connection = borrow(node)) {
            try {
                for (Reply range : ask(connection, "CLUSTER", "SLOTS").list()) {
                    List<Reply> master = range.list().get(2).list();
                    String host = master.get(0).text();
                    byFirstSlot.put(
                            (int) range.list().get(0).number(), new Node(host.isEmpty() ? node.host() : host, (int)
                                    master.get(1).number()));
                }
                cluster = true;
            } catch (JedisDataException singleServer) {
                if (RedisFailures.isAboutPassword(singleServer)) {
                    throw singleServer;
                }
                byFirstSlot.put(0, node);
            }
        }
    }

    private static Reply ask(Connection connection, String command, Object... arguments) {
        return new Reply(connection.executeCommand(
                RedisCommand.near("", command, arguments).arguments()));
    }

    private ConnectionPool pool(Node node) {
        GenericObjectPoolConfig<Connection> limits = new GenericObjectPoolConfig<>();
        limits.setJmxEnabled(false);
        limits.setMaxTotal(-1);
        return new ConnectionPool(
                new ConnectionFactory(
                        () -> sockets.open(node),
                        signedIn().database(address.database()).build()),
                limits);
    }

    private DefaultJedisClientConfig.Builder signedIn() {
        DefaultJedisClientConfig.Builder client = client();
        if (!address.password().isEmpty() || !address.user().isEmpty()) {
            client.password(address.password()).user(address.user().isEmpty() ? null : address.user());
        }
        return client;
    }

    private static DefaultJedisClientConfig.Builder client() {
        return DefaultJedisClientConfig.builder()
                .serverDefaultProtocol()
                .socketTimeoutMillis(RedisSockets.ANSWER_MILLIS)
                .clientSetInfoConfig(ClientSetInfoConfig.DISABLED);
    }
}
