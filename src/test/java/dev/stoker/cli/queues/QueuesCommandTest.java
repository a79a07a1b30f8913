package dev.stoker.cli.queues;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.cli.ExitStatus;
import dev.stoker.connect.redis.ProjectRedis;
import dev.stoker.core.Finding;
import dev.stoker.core.Progress;
import dev.stoker.queues.QueueFindings;
import dev.stoker.queues.QueueFixture;
import dev.stoker.queues.QueueFixture.Kind;
import dev.stoker.queues.job.JobState;
import dev.stoker.testing.CommandRun;
import dev.stoker.testing.TestRedis;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class QueuesCommandTest {
    @TempDir
    Path temp;

    private QueueFixture fixture;

    @AfterEach
    void close() {
        fixture.close();
    }

    private String out(String verb, Object... arguments) {
        CommandRun run = fixture.run(verb, arguments);
        assertThat(run.status()).as(run.err()).isZero();
        return run.out().strip();
    }

    private String refusal(String verb, Object... arguments) {
        CommandRun run = fixture.run(verb, arguments);
        assertThat(run.status()).as(run.out()).isEqualTo(ExitStatus.REFUSED);
        return run.err();
    }

    @Test
    void findsInspectsRetriesAndDeletes() {
        fixture = new QueueFixture(Kind.STW, temp);
        fixture.stwFailures(4);
        String id = out("publish", "default", "report", "{\"id\":248480010225057793}", "--delay", "1h");

        assertThat(out("stats")).contains("1 delayed, 4 failed");
        assertThat(out("jobs", "default", "--state", "failed", "--search", "job2@"))
                .contains("Mailbox job2 is full")
                .doesNotContain("job1");
        assertThat(out("show", "default", id)).contains("\"id\": 248480010225057793");
        assertThat(out("jobs", "default", id, "--json")).contains("\"data\":{\"id\":248480010225057793}");
        assertThat(out("run-now", "default", id)).isEqualTo("Brought forward 1 job.");
        assertThat(refusal("retry", "default")).contains("No jobs were chosen");
        assertThat(refusal("retry", "default", "job0", "absent")).contains("Only 1 of the 2");
        assertThat(fixture.run("retry", "default", "job0", "--payload", "new").err())
                .contains("created more than a day ago");
        assertThat(out("expire", "default", "--dry-run")).startsWith("Delete 1 job in default.");

        String group = out("failures", "default").lines().toList().get(1).substring(0, 8);
        assertThat(refusal("delete", "default", "--group", group)).contains("Delete 3 jobs", "--yes");
        assertThat(out("delete", "default", "--group", group, "--yes")).isEqualTo("Deleted 3 jobs.");
        assertThat(refusal("clear", "default")).contains("2 ready");
        assertThat(out("clear", "default", "--yes")).isEqualTo("Cleared default of 2 jobs.");
        assertThat(refusal("clear", "visits", "--yes")).contains("no queue");
    }

    @Test
    void publishesAFileWholeOrNotAtAllAndExportsIt() throws IOException {
        fixture = new QueueFixture(Kind.SQLITE, temp);
        Path file = Files.writeString(
                temp.resolve("jobs.jsonl"), "{\"type\":\"email\",\"data\":[\"é\"]}\n{\"type\":\"sms\"}\n");
        assertThat(refusal("publish", "default", "--file", file)).contains("line 2: No handler");
        assertThat(out("jobs", "default")).isEqualTo("No such jobs.");

        QueueFixture.fail(fixture.queue(), "[\"é\"]", "No");
        out("export", "default", "-o", file);
        out("export", "default", "-o", temp.resolve("jobs.csv"));
        assertThat(out("publish", "copy", "--file", file)).isEqualTo("Published 1 job.");
        assertThat(out("export", "copy")).contains("\"data\":[\"é\"]");
        assertThat(temp.resolve("jobs.csv")).content(StandardCharsets.UTF_8).contains("1,default,failed,email");

        fixture.database.execute("UPDATE app_queue_jobs SET id = 1, queue = 'default', status = 1");
        assertThat(refusal("delete", "default", "1", "--yes")).contains("1 reserved, 1 failed");
        assertThat(out("repair", "default", "--yes")).isEqualTo("There are no such jobs.");
        assertThat(out("repair", "default", "1", "--yes")).isEqualTo("Repaired 1 job.");
    }

    @Test
    void checkAndDoctorReportPassedThresholdsAndNeverZerosForALostServer() {
        fixture = new QueueFixture(Kind.STW, temp, TestRedis.start(temp));
        try (TestRedis server = fixture.installed(ProjectRedis.STW_PACKAGE, "v0.1.21").redis) {
            fixture.stwFailures(3);
            server.client().hset("default:jobs", "lost", QueueFixture.stwRecord("lost", "pending", 1));
            assertThat(out("check")).isEmpty();
            assertThat(fixture.run("check", "--max-failed", 2).status()).isOne();
            out("alerts", "default", "--max-failed", 0);
            assertThat(fixture.run("check"))
                    .extracting(CommandRun::status, CommandRun::out)
                    .containsExactly(1, "default has 3 failed; the limit is 0.\n");
            assertThat(findings()).containsExactly("queues.package-defect", "queues.alert", "queues.broken-jobs");

            server.stop();
            assertThat(refusal("check")).contains("cannot be reached");
            assertThat(findings()).contains("queues.unreadable");
        }
    }

    private List<String> findings() {
        return QueueFindings.findings(fixture.session(), fixture.home, Progress.NONE).stream()
                .map(Finding::check)
                .toList();
    }

    @Test
    void aSecondBackEndIsAddedAndChosen() {
        fixture = new QueueFixture(Kind.SQLITE, temp);
        out("add-redis", "cache", fixture.redis.url());
        out("add-queue", "default", "--source", "cache");

        assertThat(refusal("publish", "default", "email")).contains("codeigniter, cache");
        out("publish", "default", "email", "--source", "cache");
        assertThat(out("stats")).containsPattern("cache/default .* 1 ready");
        out("remove-redis", "cache");
        assertThat(out("sources")).doesNotContain("cache");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void workHandsEachJobToTheCommand() {
        fixture = new QueueFixture(Kind.STW, temp);
        Stream.of("good", "bad").forEach(type -> out("publish", "default", type, "{\"to\":\"$(é)\"}"));
        assertThat(refusal("work", "default", "--stop-when-empty", "--", temp.resolve("absent")))
                .contains("could not be started");
        Path seen = temp.resolve("seen");

        assertThat(out(
                        "work",
                        "default",
                        "--stop-when-empty",
                        "--",
                        "sh",
                        "-c",
                        "tee -a \"$0\" | grep -q good || { echo It broke >&2; exit 3; }",
                        seen))
                .isEqualTo("Completed 1, to be retried 1, failed 0.");
        assertThat(seen)
                .content(StandardCharsets.UTF_8)
                .hasLineCount(2)
                .contains("\"type\":\"good\",\"data\":{\"to\":\"$(é)\"}");
        assertThat(QueueFixture.jobs(fixture.queue(), JobState.RETRYING))
                .singleElement()
                .matches(job -> job.attempts() == 1 && job.error().equals("It broke"));

        out("run-now", "default", "--all");
        out("work", "default", "--max-jobs", 1, "--tries", 2, "--timeout", "1s", "--", "sleep", "600");
        assertThat(out("failures", "default")).contains("Timed out");
    }
}
