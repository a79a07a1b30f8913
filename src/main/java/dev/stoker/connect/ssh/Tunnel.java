package dev.stoker.connect.ssh;

import static java.util.Objects.requireNonNull;

import dev.stoker.connect.link.Prompts;
import dev.stoker.connect.link.RejectedSecretException;
import dev.stoker.connect.link.UnreachableException;
import dev.stoker.connect.secrets.Secrets;
import dev.stoker.core.StokerException;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.channels.UnresolvedAddressException;
import java.security.KeyPair;
import java.security.PublicKey;
import java.time.Duration;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.apache.sshd.client.SshClient;
import org.apache.sshd.client.auth.keyboard.UserAuthKeyboardInteractiveFactory;
import org.apache.sshd.client.auth.password.UserAuthPasswordFactory;
import org.apache.sshd.client.auth.pubkey.UserAuthPublicKeyFactory;
import org.apache.sshd.client.channel.ChannelDirectTcpip;
import org.apache.sshd.client.config.hosts.HostConfigEntryResolver;
import org.apache.sshd.client.session.ClientSession;
import org.apache.sshd.common.SshConstants;
import org.apache.sshd.common.SshException;
import org.apache.sshd.common.config.keys.KeyUtils;
import org.apache.sshd.common.keyprovider.KeyIdentityProvider;
import org.apache.sshd.common.util.net.SshdSocketAddress;
import org.apache.sshd.core.CoreModuleProperties;
import org.jspecify.annotations.Nullable;

/** Forwards loopback ports through an SSH server. It logs in on first use, and again after the connection broke. */
public final class Tunnel implements AutoCloseable {
    private static final Duration TIMEOUT = Duration.ofSeconds(8);

    private final SshSettings server;
    private final KnownHosts knownHosts;
    private final Secrets secrets;
    private final Map<SshdSocketAddress, Integer> forwards = new HashMap<>();
    private final AtomicReference<@Nullable PublicKey> offeredKey = new AtomicReference<>();
    private volatile @Nullable SshClient client;
    private volatile boolean closed;
    private @Nullable ClientSession session;

    public Tunnel(SshSettings server, KnownHosts knownHosts, Secrets secrets) {
        this.server = server;
        this.knownHosts = knownHosts;
        this.secrets = secrets;
    }

    public SshSettings server() {
        return server;
    }

    /** The loopback port that leads to this host and port, as the SSH server sees them. */
    public synchronized int forward(String host, int port, Prompts prompts) {
        if (session == null || !session.isOpen()) {
            forwards.clear();
            session = logIn(prompts);
        }
        SshdSocketAddress target = new SshdSocketAddress(host, port);
        SshdSocketAddress loopback =
                new SshdSocketAddress(InetAddress.getLoopbackAddress().getHostAddress(), 0);
        // A forwarded port accepts whatever lies behind it, so only a channel of its own can name the fault.
        try (ChannelDirectTcpip probe = session.createDirectTcpipChannel(loopback, target)) {
            if (!forwards.containsKey(target)) {
                probe.open().verify(TIMEOUT);
                forwards.put(
                        target,
                        session.startLocalPortForwarding(loopback, target).getPort());
            }
            return requireNonNull(forwards.get(target));
        } catch (IOException failure) {
            throw new UnreachableException(
                    "The SSH server " + server.host() + " could not reach " + host + ":" + port + ".",
                    "Give the host and port as that server sees them, and check that it allows port forwarding.");
        }
    }

    @Override
    public void close() {
        closed = true;
        SshClient started = client;
        if (started != null) {
            started.stop();
        }
    }

    private ClientSession logIn(Prompts prompts) {
        ClientSession opened = openVerified(prompts);
        if (server.keyFile().isEmpty()) {
            opened.close(true);
            return secrets.use(
                    server.secretId(),
                    prompts,
                    password -> authenticate(openVerified(prompts), login -> login.addPasswordIdentity(password)));
        }
        try {
            KeyPair key = key(prompts);
            return authenticate(
                    opened.isOpen() ? opened : openVerified(prompts), login -> login.addPublicKeyIdentity(key));
        } catch (StokerException failure) {
            opened.close(true);
            throw failure;
        }
    }

    private KeyPair key(Prompts prompts) {
        try {
            return PrivateKeys.read(server.keyFile(), null);
        } catch (RejectedSecretException encrypted) {
            return secrets.use(
                    server.secretId(), prompts, passphrase -> PrivateKeys.read(server.keyFile(), passphrase));
        }
    }

    /** The question is put between two connections, so that no timeout runs while the user compares fingerprints. */
    private ClientSession openVerified(Prompts prompts) {
        offeredKey.set(null);
        try {
            return open();
        } catch (IOException | UnresolvedAddressException failure) {
            PublicKey offered = offeredKey.get();
            if (offered == null || knownHosts.recognises(server, offered)) {
                throw unreachable(failure);
            }
            String fingerprint = KnownHosts.fingerprint(offered);
            if (!prompts.trustHost(KnownHosts.name(server), fingerprint)) {
                throw new StokerException(
                        "The SSH server " + KnownHosts.name(server) + " is not a known host. Its key is " + fingerprint
                                + ".",
                        "Connect again and accept the key, or log in once with ssh.");
            }
            knownHosts.trust(server, offered);
            return openVerified(Prompts.NONE);
        }
    }

    private ClientSession open() throws IOException {
        SshClient ssh = client();
        Set<String> known = knownHosts.keyTypes(server);
        ssh.setSignatureFactories(ssh.getSignatureFactories().stream()
                .filter(signature -> !signature.getName().contains("-cert-"))
                .sorted(Comparator.comparing(
                        signature -> !known.contains(KeyUtils.getCanonicalKeyType(signature.getName()))))
                .toList());
        ClientSession opened = ssh.connect(server.user(), server.host(), server.port())
                .verify(TIMEOUT)
                .getSession();
        Set<ClientSession.ClientSessionEvent> events = opened.waitFor(
                EnumSet.of(ClientSession.ClientSessionEvent.WAIT_AUTH, ClientSession.ClientSessionEvent.CLOSED),
                TIMEOUT);
        if (!events.contains(ClientSession.ClientSessionEvent.WAIT_AUTH) || !opened.isOpen()) {
            opened.close(true);
            throw new IOException("no SSH handshake");
        }
        return opened;
    }

    private ClientSession authenticate(ClientSession opened, Consumer<ClientSession> identity) {
        try {
            identity.accept(opened);
            opened.auth().verify(TIMEOUT.multipliedBy(2));
            return opened;
        } catch (IOException failure) {
            opened.close(true);
            if (failure instanceof SshException ssh
                    && ssh.getDisconnectCode() == SshConstants.SSH2_DISCONNECT_NO_MORE_AUTH_METHODS_AVAILABLE) {
                String secret = server.keyFile().isEmpty() ? "password" : "key";
                throw new RejectedSecretException(
                        "The SSH server refused the " + secret + " of " + server.describe() + ".",
                        "Check the user name and the " + secret + ".");
            }
            throw unreachable(failure);
        }
    }

    private UnreachableException unreachable(Exception failure) {
        String name = "the SSH server " + server.host() + ":" + server.port();
        return UnreachableException.among(failure, name)
                .orElseGet(() -> new UnreachableException(
                        "Could not reach " + name + ": it did not answer as an SSH server does.",
                        "Check the host and port."));
    }

    private SshClient client() {
        if (closed) {
            throw new CancellationException();
        }
        SshClient ssh = client;
        if (ssh == null) {
            ssh = SshClient.setUpDefaultClient();
            ssh.setHostConfigEntryResolver(HostConfigEntryResolver.EMPTY);
            ssh.setKeyIdentityProvider(KeyIdentityProvider.EMPTY_KEYS_PROVIDER);
            ssh.setUserAuthFactories(
                    server.keyFile().isEmpty()
                            ? List.of(UserAuthPasswordFactory.INSTANCE, UserAuthKeyboardInteractiveFactory.INSTANCE)
                            : List.of(UserAuthPublicKeyFactory.INSTANCE));
            ssh.setServerKeyVerifier((ignored, address, key) -> isTrusted(key));
            CoreModuleProperties.HEARTBEAT_INTERVAL.set(ssh, Duration.ofSeconds(10));
            CoreModuleProperties.HEARTBEAT_NO_REPLY_MAX.set(ssh, 2);
            ssh.start();
            client = ssh;
        }
        return ssh;
    }

    private boolean isTrusted(PublicKey key) {
        offeredKey.set(key);
        try {
            return knownHosts.recognises(server, key);
        } catch (StokerException changed) {
            return false;
        }
    }
}
