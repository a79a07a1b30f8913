package dev.stoker.connect.redis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import dev.stoker.connect.Connections;
import dev.stoker.connect.Environment;
import dev.stoker.connect.ScriptedPrompts;
import dev.stoker.connect.ServiceOverride;
import dev.stoker.connect.Session;
import dev.stoker.connect.link.ConnectionStatus;
import dev.stoker.connect.link.Prompts;
import dev.stoker.connect.link.RejectedSecretException;
import dev.stoker.connect.ssh.SshSettings;
import dev.stoker.core.Progress;
import dev.stoker.queues.JobQueue;
import dev.stoker.queues.QueueFixture;
import dev.stoker.queues.Queues;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.job.NewJob;
import dev.stoker.queues.plan.Action;
import dev.stoker.queues.source.QueueSettings;
import dev.stoker.queues.work.Worker;
import dev.stoker.testing.Eventually;
import dev.stoker.testing.TestRedis;
import dev.stoker.testing.database.MapKeychain;
import dev.stoker.testing.database.TestCertificate;
import dev.stoker.testing.database.TestSessions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.sshd.server.SshServer;
import org.apache.sshd.server.forward.AcceptAllForwardingFilter;
import org.apache.sshd.server.keyprovider.SimpleGeneratorHostKeyProvider;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RedisTest {
    @TempDir
    Path temp;

    private final List<AutoCloseable> opened = new ArrayList<>();
    private QueueFixture fixture;

    @BeforeEach
    void open() {
        fixture = keep(new QueueFixture(QueueFixture.Kind.STW, temp));
    }

    @AfterEach
    void close() throws Exception {
        for (AutoCloseable each : opened) {
            each.close();
        }
    }

    private <T extends AutoCloseable> T keep(T closeable) {
        opened.add(closeable);
        return closeable;
    }

    private Redis at(String url) {
        return Redis.in(fixture.session(), RedisAddress.parse(url), false);
    }

    private JobQueue queueAt(String url, String name) {
        fixture.files.config("RedisQueue", "public $redis_url = '" + url + "';");
        return fixture.queues().sources().get(0).queue(name);
    }

    @Test
    void aUserWhoMayOnlyReadCanWatchTheChosenDatabase() {
        TestRedis server = keep(
                TestRedis.start(temp, "requirepass all-secret", "user reader on >read-secret ~* +@read +time +select"));
        String host = "@127.0.0.1:" + server.port();
        queueAt("redis://:all-secret" + host + "/3", "default").publish(new NewJob("email", "[]"));
        assertThat(QueueFixture.counts(queueAt("redis://:all-secret" + host, "default")))
                .isEmpty();

        JobQueue reader = queueAt("redis://reader:read-secret" + host + "/3", "default");
        assertThat(QueueFixture.counts(reader)).isEqualTo("1 ready");
        assertThatThrownBy(reader::clear).hasMessageContaining("NOPERM");
        for (String login : List.of("reader:wrong-secret", "")) {
            assertThatThrownBy(at("redis://" + login + host)::time)
                    .isInstanceOf(RejectedSecretException.class)
                    .hasMessageNotContaining("secret")
                    .hasNoCause();
        }
    }

    @Test
    void anAddedRedisKeepsItsPasswordOutOfTheSettings() throws IOException {
        TestRedis server = keep(TestRedis.start(temp, "requirepass all-secret"));
        Connections connections = TestSessions.connections(fixture.files.open(), fixture.home, new MapKeychain());
        Queues first = Queues.open(keep(connections.open(Environment.LOCAL, Prompts.NONE)), fixture.home);
        assertThatThrownBy(() -> first.addRedis("live", RedisAddress.parse(server.url()), QueueSettings.Layout.STW, ""))
                .hasMessageContaining("Redis password needed");
        first.addRedis(
                        "live",
                        RedisAddress.parse("redis://:all-secret@127.0.0.1:" + server.port()),
                        QueueSettings.Layout.STW,
                        "")
                .source("live")
                .queue("mail")
                .publish(new NewJob("email", "[]"));

        Queues later = Queues.open(keep(connections.open(Environment.LOCAL, Prompts.NONE)), fixture.home);
        assertThat(later.source("live").discover(Progress.NONE))
                .extracting(JobQueue::name)
                .containsExactly("mail");
        try (Stream<Path> files = Files.walk(temp.resolve("home"))) {
            files.filter(Files::isRegularFile)
                    .forEach(file -> assertThat(file).content().doesNotContain("all-secret"));
        }
        assertThat(later.removeRedis("live").sources()).hasSize(1);
    }

    @Test
    void verifiesTheCertificateAlsoThroughATunnel() throws Exception {
        TestCertificate certificate = TestCertificate.create(temp.resolve("tls"), "dns:localhost");
        int port = TestRedis.freePort();
        keep(TestRedis.start(
                temp,
                "tls-port " + port,
                "tls-cert-file " + certificate.certificate(),
                "tls-key-file " + certificate.key(),
                "tls-auth-clients no"));
        String trusted = ":" + port + "?cafile=" + certificate.certificate();

        assertThatThrownBy(at("rediss://localhost:" + port)::time).hasMessageContaining("No secure connection");
        assertThatThrownBy(at("rediss://127.0.0.1" + trusted)::time).hasMessageContaining("No secure connection");
        assertThat(at("rediss://localhost" + trusted).time()).isPositive();

        SshServer ssh = keep(SshServer.setUpDefaultServer());
        ssh.setHost("127.0.0.1");
        ssh.setKeyPairProvider(new SimpleGeneratorHostKeyProvider());
        ssh.setPasswordAuthenticator((user, password, session) -> password.equals("open sesame"));
        ssh.setForwardingFilter(AcceptAllForwardingFilter.INSTANCE);
        ssh.start();
        Environment live = new Environment(
                "live",
                false,
                List.of(),
                List.of(new ServiceOverride("redis", Map.of("address", "rediss://localhost" + trusted), false)),
                new SshSettings("127.0.0.1", ssh.getPort(), "deploy", ""),
                "");
        Session session = keep(TestSessions.connections(fixture.files.open(), fixture.home)
                .open(live, new ScriptedPrompts("open sesame")));

        assertThat(new RedisKind().test(session)).startsWith("Redis at rediss://localhost");
        assertThat(ssh.getActiveSessions()).hasSize(1);
    }

    @Test
    void reachesAUnixSocket() {
        keep(TestRedis.start(temp, "unixsocket " + temp.resolve("r.sock")));

        assertThat(Redis.in(
                                fixture.session(),
                                RedisAddress.of("tcp", temp.resolve("r.sock").toString(), 6379, "", "", 1),
                                false)
                        .time())
                .isPositive();
    }

    @Test
    void followsTheMasterThatTheSentinelsName() {
        TestRedis first = keep(TestRedis.start(temp));
        TestRedis second = keep(TestRedis.start(temp));
        TestRedis sentinel = keep(TestRedis.start(temp, "sentinel monitor main 127.0.0.1 " + first.port() + " 1"));
        TestRedis stopped = keep(TestRedis.start(temp));
        stopped.stop();
        JobQueue queue = queueAt(
                "redis+sentinel://127.0.0.1:" + stopped.port() + ",127.0.0.1:" + sentinel.port() + "/main", "default");
        queue.publish(new NewJob("email", "[1]"));
        assertThat(first.client().zcard("default")).isOne();

        sentinel.client().sentinelRemove("main");
        sentinel.client().sentinelMonitor("main", "127.0.0.1", second.port(), 1);
        first.stop();
        queue.publish(new NewJob("email", "[2]"));

        assertThat(second.client().zcard("default")).isOne();
    }

    @Test
    void readsEveryMasterOfAClusterAndWritesOnlyWithinASlot() {
        List<TestRedis> nodes = List.of(
                keep(TestRedis.start(temp, "cluster-enabled yes")), keep(TestRedis.start(temp, "cluster-enabled yes")));
        nodes.get(0).client().clusterAddSlots(IntStream.range(0, 4000).toArray());
        nodes.get(1).client().clusterAddSlots(IntStream.range(4000, 16_384).toArray());
        nodes.get(0).client().clusterMeet("127.0.0.1", nodes.get(1).port());
        Eventually.await(
                "the cluster",
                () -> nodes.stream()
                        .allMatch(node -> node.client().clusterInfo().contains("cluster_state:ok")));
        nodes.get(1).client().zadd("default", 1, "a");
        nodes.get(0).client().hset("default:jobs", "a", QueueFixture.stwRecord("a", "pending", 1));
        JobQueue split = queueAt(nodes.get(0).url(), "default");
        JobQueue tagged = split.source().queue("{default}");

        QueueFixture.fail(tagged, "[]", "No");
        QueueFixture.all(tagged, Action.RETRY, JobState.FAILED);

        assertThat(split.source().discover(Progress.NONE))
                .extracting(queue -> queue.name() + " " + QueueFixture.counts(queue))
                .containsExactly("default 1 ready", "{default} 1 ready");
        assertThatThrownBy(() -> split.publish(new NewJob("email", "[]"))).hasMessageContaining("different slots");
    }

    @Test
    void aWorkerWaitsOutALossWithItsJobInHand() {
        TestRedis server = keep(TestRedis.start(temp));
        JobQueue queue = queueAt(server.url(), "default");
        queue.publish(new NewJob("email", "[]"));
        List<String> log = new ArrayList<>();

        new Worker(queue, new Worker.Options(List.of(), 1, 0, true), line -> {
                    log.add(line);
                    if (log.size() == 1) {
                        assertThat(fixture.session().statuses()).anyMatch(ConnectionStatus::isDown);
                        assertDoesNotThrow(server::resume);
                    }
                })
                .run(job -> {
                    server.client().save();
                    server.stop();
                    return Optional.empty();
                });

        assertThat(log).hasSize(2);
        assertThat(log.get(0)).contains("cannot be reached");
        assertThat(log.get(1)).endsWith("completed");
        assertThat(server.client().dbSize()).isZero();
    }
}
