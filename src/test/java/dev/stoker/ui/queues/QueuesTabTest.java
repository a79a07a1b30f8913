package dev.stoker.ui.queues;

import static dev.stoker.queues.QueueFixture.counts;
import static dev.stoker.queues.QueueFixture.jobs;
import static dev.stoker.queues.QueueFixture.numbered;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.core.Finding;
import dev.stoker.core.Progress;
import dev.stoker.queues.QueueFindings;
import dev.stoker.queues.QueueFixture;
import dev.stoker.queues.QueueFixture.Kind;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.job.QueuedJob;
import dev.stoker.queues.job.Times;
import dev.stoker.testing.TestProject;
import dev.stoker.testing.TestRedis;
import dev.stoker.ui.common.Glance;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javafx.scene.control.skin.VirtualFlow;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

class QueuesTabTest extends QueuesWindow {
    @Test
    void findsInspectsAndRetriesAJobWithEveryDigit() {
        create(Kind.STW);
        queue.publish(numbered(30), Progress.NONE);
        QueueFixture.failReady(queue, job -> "Timed out");
        QueueFixture.fail(queue, "{\"payment\":248480010225057793}", "Card declined");
        openJobs("failed");
        waitForRows(31);

        push(KeyCode.SHORTCUT, KeyCode.F).write("2484800");
        waitForRows(1);
        push(KeyCode.DOWN);
        waitForText("248480010225057793");
        waitForText("1 of 3 failed");
        screenshot("queues-inspect");
        push(KeyCode.SHORTCUT, KeyCode.R);

        waitForText("Retried 1 job.");
        waitForText("This is how it was last seen.");
        assertThat(jobs(queue, JobState.READY))
                .extracting(QueuedJob::payload)
                .containsExactly("{\"payment\":248480010225057793}");
    }

    @Test
    void deleteAllSparesFailuresThatWereNeverShown() {
        create(Kind.STW);
        fixture.stwFailures(3);
        openJobs("failed");
        waitForRows(3);
        click("#pause");
        interact(tab::hidden);

        QueueFixture.fail(queue, "[\"before the click\"]", "Late");
        click("Delete all…");
        waitFor("Delete 3 jobs in default?");
        QueueFixture.fail(queue, "[\"before the answer\"]", "Later");
        screenshot("queues-delete");
        click("#submit");

        waitForText("Deleted 3 jobs.");
        assertThat(jobs(queue, JobState.FAILED)).extracting(QueuedJob::error).containsExactly("Later", "Late");
    }

    @Test
    void aRefreshKeepsTheSelectionAndTheScrollPosition() {
        create(Kind.STW);
        fixture.stwFailures(80);
        openJobs("failed");
        waitForRows(80);
        interact(() -> table().scrollTo(40));
        clickRow("Mailbox job35 ");
        VirtualFlow<?> rows = lookup(".table-view .virtual-flow").query();
        Object top = onFx(() -> ((QueuedJob) rows.getFirstVisibleCell().getItem()).id());

        QueueFixture.fail(queue, "[]", "New");
        waitForRows(81);

        assertThat(onFx(() -> ((QueuedJob) table().getSelectionModel().getSelectedItem()).id()))
                .isEqualTo("job35");
        assertThat(onFx(() -> ((QueuedJob) rows.getFirstVisibleCell().getItem()).id()))
                .isEqualTo(top);
    }

    @Test
    void anUnreadableJobShowsAsTextAndDeletingTheLastRowShowsThePageBefore() {
        create(Kind.STW);
        fixture.redis.client().lpush("default:failed", "{not json");
        fixture.stwFailures(100);
        openJobs("any");
        waitForText("1–100 of 101");
        click(".next-page");
        clickRow("{not json");
        waitFor("AS STORED");
        screenshot("queues-damaged");

        push(KeyCode.DELETE);
        click("#submit");

        waitForText("1–100 of 100");
        assertThat(counts(queue)).isEqualTo("100 failed");
    }

    @Test
    void anOldJobWarnsOfExpiryAndIsEditedBeforeItsRetry() {
        create(Kind.STW);
        long now = queue.source().now();
        fixture.redis.client().lpush("default:failed", QueueFixture.stwRecord("old", "failed", now - 2 * Times.DAY));
        openJobs("failed");
        clickRow("Mailbox old");
        click("Edit and retry…");
        waitForText("it may delete it before it runs");
        enter("#payload", "{\"to\": ");
        click("#submit");
        waitForText("not valid JSON at line 1");
        screenshot("queues-edit");

        enter("#payload", "{\n  \"to\": \"é@example.com\"\n}");
        click("Give a fresh creation time");
        click("#submit");

        waitForText("Retried 1 job.");
        QueuedJob retried = jobs(queue, JobState.READY).get(0);
        assertThat(retried.payload()).isEqualTo("{\"to\":\"\\u00e9@example.com\"}");
        assertThat(retried.createdAt()).isGreaterThanOrEqualTo(now);
    }

    @Test
    void saysThatRedisIsAwayAndRecovers() throws IOException {
        try (TestRedis redis = TestRedis.start(temp)) {
            use(new QueueFixture(Kind.STW, temp, redis));
            queue.publish(numbered(7), Progress.NONE);
            redis.client().save();
            openJobs("ready");
            waitForRows(7);

            redis.stop();
            waitFor("Redis queue does not answer");
            waitFor("No answer");
            assertThat(onFx(this::texts)).doesNotContain("0", "7", "Ready  0");
            screenshot("queues-lost");

            redis.resume();
            waitFor("Ready  7");
            waitForRows(7);
        }
    }

    @Test
    void publishesRunsNowExportsAndClears() throws IOException {
        create(Kind.SQLITE);
        openJobs("delayed");
        click("Publish…");
        enter("#payload", "{\"order\": 7}");
        enter("#delay", "soon");
        click("#submit");
        waitForText("is not a length of time");
        screenshot("queues-publish");
        enter("#delay", "2h");
        click("#submit");
        waitForRows(1);
        clickRow("{\"order\":7}");
        click("Run now");
        waitFor("Ready  1");

        host.files.add(Files.writeString(
                temp.resolve("jobs.jsonl"), "{\"type\":\"report\"}\n{\"type\":\"email\",\"delay\":600}\n"));
        menu("Publish from a file…");
        click("Publish 2 jobs");
        waitFor("All  3");
        Path export = temp.resolve("out.jsonl");
        host.files.add(export);
        menu("Export all jobs…");
        waitForText("Exported 3 jobs");
        assertThat(export).content().hasLineCount(3).contains("\"data\":{\"order\":7}");

        menu("Clear the queue…");
        waitForText("2 ready, 1 delayed");
        click("Clear the queue");
        waitFor("All  0");
    }

    @Test
    void groupsFailuresOpensTheirLineAndRetriesOneCause() {
        create(Kind.SQLITE);
        fixture.files.file("app/Jobs/Email.php", "<?php\n\nthrow new Exception('the marked line');\n");
        queue.publish(numbered(9), Progress.NONE);
        QueueFixture.failReady(
                queue,
                job -> job.payload().matches(".*[0-5]}")
                        ? "Order " + job.id() + " is gone in /srv/releases/41/app/Jobs/Email.php on line 3"
                        : "Timed out");
        openJobs("any");
        click("Failures");
        waitForRows(2);
        click("app/Jobs/Email.php:3");
        waitForText("the marked line");
        click("Close");

        click("Retry these…");
        click("#submit");

        waitForRows(1);
        assertThat(counts(queue)).isEqualTo("6 ready, 3 failed");
    }

    @Test
    void repairsExpiresAndAlerts() {
        create(Kind.STW);
        fixture.redis.client().hset("default:jobs", "orphan", QueueFixture.stwRecord("orphan", "pending", 1000));
        queue.publish(numbered(2), Progress.NONE);
        openJobs("orphan");
        click("Repair all…");
        click("#submit");
        waitFor("Ready  3");
        menu("Expire old jobs…");
        click("Find them");
        click("Delete 1 job");
        waitFor("Ready  2");

        click("Alerts…");
        enter("#ready-jobs", "1");
        screenshot("queues-alerts");
        click("#submit");

        waitUntil(
                "the notification",
                () -> lookup(".notification.warning")
                        .lookup("default has 2 jobs ready; the limit is 1.")
                        .tryQuery()
                        .isPresent());
        assertThat(fixture.run("check").status()).isEqualTo(1);
    }

    @Test
    void aProjectWithNoPackageCanAddARedisAndAQueue() {
        TestRedis redis = TestRedis.empty();
        open(TestProject.in(temp.resolve("bare"))
                .file(".env", "CI_ENVIRONMENT = development\n")
                .open());
        waitFor("This project has no queue package");
        screenshot("queues-empty");
        click("Add a Redis…");
        enter("#address", redis.url());
        enter("#name", "billing");
        screenshot("queues-add-redis");
        click("#submit");
        waitFor("No queue holds a job");

        click("#addQueue");
        enter("#name", "task:email");
        click("#submit");
        waitFor("No jobs here");
        push(KeyCode.SHORTCUT, KeyCode.N);
        clickOn(waitFor("#type")).write("invoice");
        click("#submit");

        waitFor("Ready  1");
        assertThat(redis.client().zcard("task:email")).isEqualTo(1);
    }

    @Test
    void theOverviewsCardAndFindingsLeadToTheirJobs() {
        create(Kind.STW);
        fixture.stwFailures(2);
        fixture.redis.client().hset("task:email:jobs", "orphan", QueueFixture.stwRecord("orphan", "pending", 1000));
        open();

        Glance card = tab.glance().orElseThrow().read(fixture.session(), Progress.NONE);
        assertThat(card.headline()).isEqualTo("2 failed jobs");
        interact(card.lines().get(0).open());
        waitFor("Retry these…");

        Finding finding =
                QueueFindings.findings(fixture.session(), home(), Progress.NONE).get(0);
        interact(() -> tab.reveal(finding));
        waitFor("Repair all…");
        waitFor("Mailbox orphan is full");
    }

    @Test
    void productionAsksBeforeAnyChange() {
        create(Kind.SQLITE);
        QueueFixture.fail(queue, "[]", "No");
        fixture.files.file(".env", "CI_ENVIRONMENT = production\n");
        openJobs("failed");
        clickRow("No");

        click("#retry");
        click("Cancel");
        assertThat(counts(queue)).isEqualTo("1 failed");
        click("#retry");
        click("Unlock production");
        waitFor("Ready  1");
    }
}
