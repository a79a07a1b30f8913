package dev.stoker.connect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.connect.link.ConnectionStatus;
import dev.stoker.connect.link.Prompts;
import dev.stoker.connect.ssh.SshSettings;
import dev.stoker.core.SafeFiles;
import dev.stoker.core.StokerHome;
import dev.stoker.testing.TestProject;
import dev.stoker.testing.database.Relay;
import dev.stoker.testing.database.TestDatabase;
import dev.stoker.testing.database.TestDatabase.Created;
import dev.stoker.testing.database.TestServers;
import dev.stoker.testing.database.TestSessions;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.sshd.common.config.keys.KeyUtils;
import org.apache.sshd.common.config.keys.PublicKeyEntry;
import org.apache.sshd.common.config.keys.writer.openssh.OpenSSHKeyEncryptionContext;
import org.apache.sshd.common.config.keys.writer.openssh.OpenSSHKeyPairResourceWriter;
import org.apache.sshd.common.keyprovider.KeyPairProvider;
import org.apache.sshd.server.SshServer;
import org.apache.sshd.server.forward.AcceptAllForwardingFilter;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TunnelTest {
    private static final String SSH_PASSWORD = "open sesame";

    @TempDir
    Path temp;

    private final AtomicInteger passwordsReceived = new AtomicInteger();
    private KeyPair hostKey;
    private KeyPair secondHostKey;
    private KeyPair userKey;
    private SshServer server;
    private Connections connections;

    @BeforeEach
    void startServer() throws Exception {
        hostKey = KeyUtils.generateKeyPair("ssh-ed25519", 256);
        secondHostKey = KeyUtils.generateKeyPair("ecdsa-sha2-nistp256", 256);
        userKey = KeyUtils.generateKeyPair("ssh-ed25519", 256);
        start(0);
        use(TestDatabase.POSTGRES, "");
    }

    @AfterEach
    void stopServer() throws IOException {
        server.stop(true);
    }

    @ParameterizedTest
    @EnumSource(names = {"POSTGRES", "MARIADB"})
    void asksOnceAboutANewHostAndReachesTheDatabase(TestDatabase kind) {
        use(kind, "");
        ScriptedPrompts prompts = new ScriptedPrompts("wrong", SSH_PASSWORD);

        assertThat(test("", prompts)).endsWith("1 table");
        assertThat(test("", prompts)).endsWith("1 table");

        assertThat(prompts.fingerprints).singleElement().asString().startsWith("SHA256:");
        assertThat(prompts.requests).hasSize(2);
    }

    @Test
    void sendsNoPasswordToAHostThatIsUnknownOrChanged() throws Exception {
        ScriptedPrompts prompts = new ScriptedPrompts(SSH_PASSWORD);
        prompts.trusts = false;
        assertThatThrownBy(() -> test("", prompts)).hasMessageContaining("is not a known host");

        prompts.trusts = true;
        know("", KeyUtils.generateKeyPair("ssh-ed25519", 256));
        assertThatThrownBy(() -> test("", prompts)).hasMessageContaining("has changed");
        know("@revoked ", hostKey, secondHostKey);
        assertThatThrownBy(() -> test("", prompts)).hasMessageContaining("is revoked");

        assertThat(prompts.requests).isEmpty();
        assertThat(passwordsReceived).hasValue(0);
    }

    @Test
    void logsInWithAnEncryptedKeyToAHostThatOpenSshKnows() throws Exception {
        know("", hostKey);
        OpenSSHKeyEncryptionContext encryption = new OpenSSHKeyEncryptionContext();
        encryption.setPassword("pass phrase");
        encryption.setCipherType("256");
        Path keyFile = temp.resolve("id_ed25519");
        try (OutputStream out = Files.newOutputStream(keyFile)) {
            OpenSSHKeyPairResourceWriter.INSTANCE.writePrivateKey(userKey, "test", encryption, out);
        }
        ScriptedPrompts prompts = new ScriptedPrompts("wrong", "pass phrase");

        assertThat(test(keyFile.toString(), prompts)).endsWith("1 table");

        assertThat(prompts.fingerprints).isEmpty();
        assertThat(prompts.requests).hasSize(2);
    }

    @ParameterizedTest
    @EnumSource(names = {"POSTGRES", "MARIADB"})
    void checksTheCertificateAgainstTheDatabasesOwnName(TestDatabase kind) throws Exception {
        use(
                kind,
                "'hostname' => 'localhost', 'sslmode' => 'verify-full', 'sslrootcert' => '%1$s', 'encrypt' => ['ssl_ca' => '%1$s']"
                        .formatted(TestServers.certificate().certificate()));

        assertThatThrownBy(() -> test("", new ScriptedPrompts(SSH_PASSWORD)))
                .hasMessageContaining("could not be verified");
    }

    @Test
    void namesWhichHopFailed() throws Exception {
        use(TestDatabase.POSTGRES, "'port' => " + Relay.closedPort());
        assertThatThrownBy(() -> test("", new ScriptedPrompts(SSH_PASSWORD)))
                .hasMessageStartingWith("The SSH server 127.0.0.1 could not reach");

        Environment environment = environment("");
        server.stop(true);
        assertThatThrownBy(() -> connections.test(environment, null, Map.of(), Prompts.NONE))
                .hasMessageMatching("Could not reach the SSH server .*: the port is closed.");
    }

    @Test
    void logsInAgainAfterTheServerRestarts() throws Exception {
        try (Session session = connections.open(environment(""), new ScriptedPrompts(SSH_PASSWORD))) {
            session.database().tables();
            int port = server.getPort();
            server.stop(true);
            session.database().check();
            assertThat(session.database().status().state()).isEqualTo(ConnectionStatus.State.LOST);

            start(port);
            session.database().check();

            assertThat(session.database().status().state()).isEqualTo(ConnectionStatus.State.CONNECTED);
        }
    }

    private void start(int port) throws IOException {
        server = SshServer.setUpDefaultServer();
        server.setHost("127.0.0.1");
        server.setPort(port);
        server.setKeyPairProvider(KeyPairProvider.wrap(secondHostKey, hostKey));
        server.setPasswordAuthenticator(
                (user, password, session) -> passwordsReceived.incrementAndGet() > 0 && password.equals(SSH_PASSWORD));
        server.setPublickeyAuthenticator((user, key, session) -> KeyUtils.compareKeys(key, userKey.getPublic()));
        server.setForwardingFilter(AcceptAllForwardingFilter.INSTANCE);
        server.start();
    }

    private void use(TestDatabase kind, String entries) {
        Created created = kind.create(temp).execute("CREATE TABLE notes (id INT)");
        connections = TestSessions.connections(
                created.configure(TestProject.in(temp), entries).open(), StokerHome.under(temp.resolve("home")));
    }

    private void know(String marker, KeyPair... keys) {
        String lines = Stream.of(keys)
                .map(key -> marker + "[127.0.0.1]:" + server.getPort() + " " + PublicKeyEntry.toString(key.getPublic()))
                .collect(Collectors.joining("\r\n", "# comment\r\nnot an entry\r\n", "\r\n"));
        SafeFiles.write(temp.resolve("home/config/openssh_known_hosts"), lines.getBytes(UTF_8));
    }

    private Environment environment(String keyFile) {
        return new Environment(
                "live",
                true,
                List.of(),
                List.of(),
                new SshSettings("127.0.0.1", server.getPort(), "deploy", keyFile),
                "");
    }

    private String test(String keyFile, Prompts prompts) {
        return connections.test(environment(keyFile), null, Map.of(), prompts);
    }
}
