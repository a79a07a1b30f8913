package dev.stoker.campaigns.delivery;

import static dev.stoker.campaigns.MailShop.address;
import static dev.stoker.campaigns.MailShop.addresses;
import static dev.stoker.testing.mail.SmtpSink.HANG_UP;
import static dev.stoker.testing.mail.SmtpSink.OK;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.Stoker;
import dev.stoker.campaigns.MailShop;
import dev.stoker.campaigns.schedule.Phase;
import dev.stoker.testing.Benchmarks;
import dev.stoker.testing.CommandRun;
import dev.stoker.testing.database.TestDatabase;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(180)
class ResumeTest {
    @TempDir
    Path temp;

    @ParameterizedTest
    @EnumSource
    void afterTheServerHangsUpResumingMailsOnlyTheOthers(TestDatabase kind) throws Exception {
        try (MailShop shop = MailShop.on(kind, temp)) {
            shop.subscribe(60);
            long id = shop.blast();
            AtomicInteger begun = new AtomicInteger();
            shop.smtp.onSender(sender -> begun.incrementAndGet() > 25 ? HANG_UP : OK);

            Run first = shop.send(id, 8);

            assertThat(first.sent()).isEqualTo(25);
            assertThat(first.problem()).hasMessageContaining("closed the connection");
            assertThat(shop.phase(id)).isEqualTo(Phase.INTERRUPTED);
            assertThat(shop.campaigns().find(id).sentAt()).isEmpty();

            shop.smtp.onSender(sender -> OK);
            assertThat(shop.send(id, 8).sent()).isEqualTo(35);
            assertThat(shop.smtp.recipients()).containsExactlyInAnyOrderElementsOf(addresses(60));
            assertThat(shop.phase(id)).isEqualTo(Phase.SENT);
            assertThat(shop.column("sends", "status")).hasSize(60).containsOnly("sent");
            assertThat(shop.send(id, 8).attempts()).isEmpty();
        }
    }

    @Test
    void aMessageUnderWayWhenTheDatabaseDropsItsConnectionsIsStillRecorded() throws Exception {
        try (MailShop shop = MailShop.on(TestDatabase.POSTGRES, temp)) {
            shop.subscribe(6);
            long id = shop.blast();
            shop.smtp.onMessage(to -> {
                if (to.equals(address(3))) {
                    shop.execute(
                            "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()");
                }
                return OK;
            });

            shop.command("campaigns", "send", id, "--yes", "--connections", 1);
            shop.command("campaigns", "send", id, "--yes", "--connections", 1);

            assertThat(shop.smtp.recipients()).isEqualTo(addresses(6));
            assertThat(shop.column("sends", "status")).containsOnly("sent");
        }
    }

    @ParameterizedTest
    @EnumSource
    void aKilledProcessLeavesOneUncertainMessageForEachConnection(TestDatabase kind) throws Exception {
        try (MailShop shop = MailShop.on(kind, temp)) {
            shop.subscribe(40);
            long id = shop.blast();
            AtomicInteger arrived = new AtomicInteger();
            CountDownLatch stuck = new CountDownLatch(3);
            CountDownLatch killed = new CountDownLatch(1);
            shop.smtp.onMessage(to -> {
                if (arrived.incrementAndGet() > 10) {
                    stuck.countDown();
                    killed.await();
                }
                return OK;
            });
            ProcessBuilder command = new ProcessBuilder(Benchmarks.java(
                            "256m",
                            Stoker.class,
                            "campaigns",
                            "send",
                            id,
                            "--yes",
                            "--connections",
                            3,
                            "--project",
                            shop.project.root()))
                    .redirectErrorStream(true)
                    .redirectOutput(temp.resolve("killed.log").toFile());
            command.environment().put("STOKER_HOME", temp.resolve("other-home").toString());
            Process sender = command.start();
            try {
                while (!stuck.await(100, TimeUnit.MILLISECONDS)) {
                    assertThat(sender.isAlive())
                            .as(Files.readString(temp.resolve("killed.log")))
                            .isTrue();
                }
            } finally {
                sender.destroyForcibly().waitFor();
                killed.countDown();
            }

            CommandRun resumed = shop.command("campaigns", "send", id, "--yes", "--json");

            assertThat(resumed.json())
                    .containsEntry("mailed", 27)
                    .containsEntry("uncertain", 3)
                    .containsEntry("status", "sent");
            assertThat(resumed.status()).isEqualTo(1);
            assertThat(shop.smtp.recipients()).containsExactlyInAnyOrderElementsOf(addresses(40));
        }
    }
}
