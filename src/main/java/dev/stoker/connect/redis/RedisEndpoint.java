package dev.stoker.connect.redis;

import dev.stoker.connect.Access;
import dev.stoker.connect.link.ConnectionStatus;
import dev.stoker.connect.link.Endpoint;
import dev.stoker.connect.link.Prompts;
import dev.stoker.connect.link.RejectedSecretException;
import dev.stoker.connect.secrets.SecretId;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import redis.clients.jedis.exceptions.JedisException;

/** Makes and tests the connections to one address. With a secret's name, a missing password is looked up or asked for. */
record RedisEndpoint(RedisAddress address, @Nullable SecretId secret, Access access) implements Endpoint<Topology> {
    @Override
    public ConnectionStatus idle() {
        return new ConnectionStatus("Redis", ConnectionStatus.State.IDLE, address.toString());
    }

    @Override
    public Topology connect(Prompts prompts) {
        try {
            return connect(address, prompts);
        } catch (RejectedSecretException refused) {
            if (secret == null) {
                throw refused;
            }
            return access.secrets()
                    .use(secret, prompts, password -> connect(address.signedIn(address.user(), password), prompts));
        }
    }

    private Topology connect(RedisAddress signedIn, Prompts prompts) {
        try {
            return Topology.discover(
                    signedIn, new RedisSockets(signedIn, node -> access.route(node.host(), node.port(), prompts)));
        } catch (JedisException failure) {
            throw RedisFailures.explain(failure, signedIn);
        }
    }

    @Override
    public ConnectionStatus connected(Topology nodes) {
        return new ConnectionStatus(
                "Redis",
                ConnectionStatus.State.CONNECTED,
                address
                        + (nodes.isCluster()
                                ? ", a cluster of " + nodes.masters().size() + " masters"
                                : ""));
    }

    @Override
    public boolean answers(Topology nodes) {
        return nodes.answers();
    }

    @Override
    public void close(Topology nodes) {
        nodes.close();
    }

    boolean remember(String password) {
        access.secrets().keep(Objects.requireNonNull(secret), new Prompts.Answer(password, true));
        return access.secrets().canRemember();
    }

    void forget() {
        access.secrets().forget(Objects.requireNonNull(secret));
    }
}
