package dev.stoker.queues;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.connect.redis.ProjectRedis;
import dev.stoker.core.Json;
import dev.stoker.core.Progress;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.job.PhpJson;
import dev.stoker.queues.job.QueuedJob;
import dev.stoker.queues.plan.Action;
import dev.stoker.testing.Samples;
import dev.stoker.testing.database.TestDatabase;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Storage that the PHP packages themselves wrote. */
class SnapshotsTest {
    private static final long NOW = 1_767_268_800;

    @TempDir
    Path temp;

    private Map<String, Object> expected;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "stw-0.1.3",
                "stw-0.1.4",
                "stw-0.1.21",
                "stw-0.1.22",
                "stw-upgraded-damaged",
                "ci4-c1-database",
                "ci4-c1-redis",
                "ci4-c2-database",
                "ci4-c2-redis"
            })
    void statsGivesTheRightCountsAndIds(String name) throws Exception {
        try (QueueFixture fixture = load(name)) {
            Map<String, Object> wanted = at(expected, "stoker", "queues");
            Map<String, Object> found =
                    at(fixture.run("stats", "--json", "--at", NOW).json(), "queues");

            assertThat(found.keySet()).isEqualTo(wanted.keySet());
            for (String queue : wanted.keySet()) {
                assertThat(at(found, queue, "counts")).as(queue).isEqualTo(at(wanted, queue, "counts"));
                assertThat(at(found, queue).get("damaged_entries"))
                        .isEqualTo(at(wanted, queue).getOrDefault("unreadable_failed_elements", 0));
                at(wanted, queue, "ids")
                        .forEach((state, ids) -> assertThat(ids(
                                        source(fixture).queue(queue), JobState.valueOf(state.toUpperCase(Locale.ROOT))))
                                .as(queue + " " + state)
                                .containsExactlyInAnyOrderElementsOf(texts(ids)));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"stw-0.1.21", "stw-0.1.22", "stw-upgraded-damaged"})
    void retryWritesTheBytesThatPhpWrites(String name) throws Exception {
        try (QueueFixture fixture = load(name)) {
            int compared = 0;
            for (JobQueue queue : source(fixture).discover(Progress.NONE)) {
                List<String> running = ids(queue, JobState.PROCESSING, JobState.READY);
                QueueFixture.all(queue, Action.RETRY, JobState.FAILED);
                for (var record : at(expected, "library", "queues", queue.name(), "retryFailedJobs", "records_after")
                        .entrySet()) {
                    if (running.contains(record.getKey())) {
                        assertThat(ids(queue, JobState.FAILED)).contains(record.getKey());
                        continue;
                    }
                    assertThat(fixture.redis.client().hget(queue.name() + ":jobs", record.getKey()))
                            .isEqualTo(record.getValue());
                    assertThat(fixture.redis.client().zscore(queue.name(), record.getKey()))
                            .isEqualTo((double) NOW);
                    compared++;
                }
            }
            assertThat(compared).isPositive();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ci4-c1-database", "ci4-c1-redis", "ci4-c2-database", "ci4-c2-redis"})
    void jobsAreListedInPhpsOrderAndRetriedWithTheirPayloads(String name) throws Exception {
        try (QueueFixture fixture = load(name)) {
            for (JobQueue queue : source(fixture).discover(Progress.NONE)) {
                Map<String, Object> php = at(expected, "library", "queues", queue.name());
                assertThat(ids(queue, JobState.READY)).isEqualTo(texts(php.get("pop_order_ids")));
                assertThat(ids(queue, JobState.FAILED)).isEqualTo(texts(php.get("listFailed_ids")));

                List<QueuedJob> failed = QueueFixture.jobs(queue, JobState.FAILED);
                QueueFixture.all(queue, Action.RETRY, JobState.FAILED);

                assertThat(ids(queue, JobState.FAILED)).isEmpty();
                for (QueuedJob job : failed) {
                    String payload = name.endsWith("redis")
                            ? PhpJson.rewrite(job.stored().text(), PhpJson.Style.ESCAPED)
                                    .orElseThrow()
                            : job.stored().text();
                    assertThat(QueueFixture.jobs(queue, JobState.READY))
                            .anyMatch(ready -> ready.time() == NOW
                                    && ready.priority().equals(job.priority())
                                    && ready.stored().text().contains(payload));
                }
            }
        }
    }

    @Test
    void repairAndRetryLeaveADamagedQueueSound() throws Exception {
        try (QueueFixture fixture = load("stw-upgraded-damaged")) {
            JobQueue queue = source(fixture).queue("default");

            QueueFixture.all(queue, Action.REPAIR, JobState.BROKEN.toArray(JobState[]::new));
            QueueFixture.all(queue, Action.RETRY, JobState.FAILED);

            assertThat(QueueFixture.counts(queue)).isEqualTo("13 ready, 2 delayed, 2 retrying, 1 processing");
            assertThat(fixture.redis.client().exists("default:failed")).isFalse();
            assertThat(fixture.redis.client().hlen("default:jobs")).isEqualTo(18);
        }
    }

    private QueueFixture load(String name) throws Exception {
        Path folder = Samples.folder("queues").resolve(name);
        expected = Json.readObject(Files.readString(folder.resolve("expected.json")), name);
        QueueFixture fixture =
                new QueueFixture(name.startsWith("stw") ? QueueFixture.Kind.STW : QueueFixture.Kind.SQLITE, temp);
        if (Files.exists(folder.resolve("redis.resp"))) {
            try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), fixture.redis.port())) {
                socket.getOutputStream().write(Files.readAllBytes(folder.resolve("redis.resp")));
                socket.getOutputStream().write("QUIT\r\n".getBytes(UTF_8));
                assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                        .doesNotContain("-ERR");
            }
        }
        if (name.startsWith("stw")) {
            return fixture.installed(
                    ProjectRedis.STW_PACKAGE, expected.get("version").toString().replaceFirst(".* ", ""));
        }
        TestDatabase.Created database = TestDatabase.SQLITE.create(temp);
        try (java.sql.Connection connection = database.connect();
                java.sql.Statement script = connection.createStatement()) {
            script.executeUpdate(Files.readString(folder.resolve("database.sql")));
        }
        database.configure(fixture.files, "'DBPrefix' => '" + expected.get("table_prefix") + "'")
                .config("Queue", """
                public string $defaultHandler = '%1$s';
                public array $%1$s = ['host' => '127.0.0.1', 'port' => %2$d, 'prefix' => '%3$s'];
                public array $queuePriorities = ['emails' => ['high', 'low']];
                """.formatted(
                        expected.get("handler"), fixture.redis.port(), expected.getOrDefault("key_prefix", "")));
        return fixture;
    }

    private static QueueSource source(QueueFixture fixture) {
        return fixture.queues().at(NOW).sources().get(0);
    }

    private static List<String> ids(JobQueue queue, JobState... states) {
        return QueueFixture.jobs(queue, states).stream().map(QueuedJob::id).toList();
    }

    private static List<String> texts(Object list) {
        return ((List<?>) list).stream().map(Object::toString).toList();
    }

    @SuppressWarnings("unchecked")
    private static Map<String, Object> at(Map<String, Object> json, String... path) {
        Map<String, Object> found = json;
        for (String key : path) {
            found = (Map<String, Object>) found.getOrDefault(key, Map.of());
        }
        return found;
    }
}
