package dev.stoker.campaigns.delivery;

import static dev.stoker.campaigns.MailShop.address;
import static dev.stoker.campaigns.MailShop.addresses;
import static dev.stoker.testing.mail.SmtpSink.HANG_UP;
import static dev.stoker.testing.mail.SmtpSink.OK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.stoker.campaigns.MailShop;
import dev.stoker.campaigns.reports.Sends;
import dev.stoker.campaigns.schedule.Ownership;
import dev.stoker.campaigns.schedule.Phase;
import dev.stoker.connect.mail.Receipt;
import dev.stoker.core.Progress;
import dev.stoker.core.paging.PageRequest;
import dev.stoker.testing.Eventually;
import dev.stoker.testing.database.TestDatabase;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(180)
class BlastTest {
    @TempDir
    Path temp;

    @ParameterizedTest
    @EnumSource
    void twoSendersThatStartAtOnceShareTheWork(TestDatabase kind) throws Exception {
        try (MailShop shop = MailShop.on(kind, temp)) {
            shop.subscribe(80);
            long id = shop.blast();
            // No message is confirmed until more are under way than one sender has connections for.
            CountDownLatch both = new CountDownLatch(2);
            shop.smtp.onMessage(to -> {
                both.countDown();
                both.await();
                return OK;
            });

            List<Run> runs = Stream.of(shop.session(), shop.anotherSession())
                    .map(session -> MailShop.delivery(shop.campaigns(session), 1))
                    .toList()
                    .stream()
                    .map(delivery -> CompletableFuture.supplyAsync(
                            () -> delivery.send(id, Set.of(), Progress.NONE), task -> new Thread(task).start()))
                    .toList()
                    .stream()
                    .map(CompletableFuture::join)
                    .toList();

            assertThat(runs).allSatisfy(run -> {
                assertThat(run.problem()).isNull();
                assertThat(run.sent()).isPositive();
            });
            assertThat(shop.smtp.recipients()).containsExactlyInAnyOrderElementsOf(addresses(80));
            assertThat(shop.phase(id)).isEqualTo(Phase.SENT);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aPermanentErrorIsRecordedForThatRecipientAloneAndRetriedOnRequest(TestDatabase kind) throws Exception {
        try (MailShop shop = MailShop.on(kind, temp)) {
            shop.subscribe(2);
            long id = shop.blast();
            shop.smtp.onRecipient(to -> to.equals(address(1)) ? "554 5.7.1 Not here" : OK);

            assertThat(shop.send(id, 8).attempts())
                    .isEqualTo(Map.of(Receipt.Fate.ACCEPTED, 1, Receipt.Fate.REFUSED, 1));
            assertThat(shop.smtp.recipients()).containsExactly(address(2));
            assertThat(shop.phase(id)).isEqualTo(Phase.SENT);
            assertThat(troubles(shop, id))
                    .containsExactly(new Sends.Trouble(1, address(1), false, "554 5.7.1 Not here"));

            shop.smtp.onRecipient(to -> OK);
            shop.campaigns().contacts().add("late@example.com", "", "", "");
            shop.send(id, 8, Delivery.Extra.RETRY_FAILED);
            assertThat(shop.smtp.recipients()).containsExactly(address(2), address(1));
            assertThat(troubles(shop, id)).isEmpty();
            assertThat(shop.phase(id)).isEqualTo(Phase.SENT);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aTemporaryErrorIsRetriedUntilTheAttemptsRunOut(TestDatabase kind) throws Exception {
        try (MailShop shop = MailShop.on(kind, temp)) {
            shop.subscribe(3);
            long id = shop.blast();
            Map<String, Integer> tries = new ConcurrentHashMap<>();
            shop.smtp.onMessage(
                    to -> tries.merge(to, 1, Integer::sum) == 1 || to.equals(address(3)) ? "451 Later" : OK);

            shop.send(id, 2);

            assertThat(tries).isEqualTo(Map.of(address(1), 2, address(2), 2, address(3), 3));
            assertThat(shop.column("sends", "status")).containsExactly("sent", "sent", "failed");
        }
    }

    @ParameterizedTest
    @EnumSource
    void whoeverUnsubscribesDuringTheSendGetsNoMail(TestDatabase kind) throws Exception {
        try (MailShop shop = MailShop.on(kind, temp)) {
            shop.subscribe(4);
            long id = shop.blast();
            shop.smtp.onRecipient(to -> to.equals(address(1)) ? "450 Later" : OK);
            shop.smtp.onMessage(to -> {
                shop.execute("UPDATE #contacts SET status = 'unsubscribed' WHERE id IN (1, 3)");
                return OK;
            });

            shop.send(id, 1);

            assertThat(shop.smtp.recipients()).containsExactly(address(2), address(4));
            assertThat(shop.column("sends", "status")).containsExactly("suppressed", "sent", "sent");
        }
    }

    @Test
    void anUnconfirmedMessageIsUncertainAndGoesAgainOnlyOnRequest() throws Exception {
        try (MailShop shop = MailShop.in(temp)) {
            shop.subscribe(3);
            long id = shop.blast();
            shop.smtp.onMessage(to -> to.equals(address(2)) ? HANG_UP : OK);
            shop.send(id, 1);
            shop.smtp.onMessage(to -> OK);

            shop.send(id, 1, Delivery.Extra.RETRY_FAILED);

            assertThat(shop.smtp.recipients()).isEqualTo(addresses(3));
            assertThat(troubles(shop, id))
                    .extracting(Sends.Trouble::email, Sends.Trouble::uncertain)
                    .containsExactly(tuple(address(2), true));
            assertThat(shop.send(id, 1, Delivery.Extra.RESEND_UNCERTAIN).sent()).isOne();
            assertThat(shop.smtp.recipients()).endsWith(address(2));
        }
    }

    @Test
    void aRefusedSenderStopsTheRunWithoutUsingUpTheAudience() throws Exception {
        try (MailShop shop = MailShop.in(temp)) {
            shop.subscribe(20);
            long id = shop.blast();
            shop.smtp.onSender(sender -> "550 Not your domain");

            assertThat(shop.send(id, 1).problem()).hasMessageContaining("550 Not your domain");
            assertThat(shop.campaigns().reports().funnel(id).failed()).isZero();

            shop.smtp.onSender(sender -> OK);
            assertThat(shop.send(id, 4).sent()).isEqualTo(20);
        }
    }

    @Test
    void pausingStopsAfterTheMessageUnderWayAndCancellingIsFinal() throws Exception {
        try (MailShop shop = MailShop.in(temp)) {
            shop.subscribe(6);
            long id = shop.blast();
            Ownership elsewhere = shop.campaigns(shop.anotherSession()).ownership();
            shop.smtp.onMessage(to -> {
                if (to.equals(address(2))) {
                    elsewhere.pause(id);
                } else if (to.equals(address(4))) {
                    elsewhere.cancel(id);
                }
                return OK;
            });

            assertThat(shop.send(id, 1).sent()).isEqualTo(2);
            assertThat(shop.phase(id)).isEqualTo(Phase.PAUSED);
            assertThat(elsewhere.due()).isEmpty();
            assertThat(shop.send(id, 1).sent()).isEqualTo(2);
            assertThatThrownBy(() -> shop.send(id, 1)).hasMessageContaining("Cancelled");
            assertThat(shop.smtp.recipients()).isEqualTo(addresses(4));
        }
    }

    @Test
    void connectionsAreReusedAndClosed() throws Exception {
        try (MailShop shop = MailShop.in(temp)) {
            shop.subscribe(50);
            CountDownLatch eight = new CountDownLatch(8);
            shop.smtp.onMessage(to -> {
                eight.countDown();
                eight.await();
                return OK;
            });

            shop.campaigns().delivery().send(shop.blast(), Set.of(), Progress.NONE);

            assertThat(shop.smtp.connections()).isEqualTo(8);
            Eventually.await("the connections to close", () -> !shop.smtp.hasClients());
            Eventually.await(
                    "their threads to end",
                    () -> Thread.getAllStackTraces().keySet().stream()
                            .noneMatch(thread -> thread.getName().equals("stoker-mail")));
        }
    }

    @Test
    void theSlowerOfRateAndThrottleSpacesTheMessagesOfAllConnections() throws Exception {
        assertThat(Pace.of(SendingSettings.USUAL.withPace(8, 120), Duration.ofMillis(100))
                        .interval())
                .hasMillis(500);
        try (MailShop shop = MailShop.in(temp).set("courier.throttleMs", 150)) {
            shop.subscribe(5);
            long id = shop.blast();
            long start = System.nanoTime();

            shop.send(id, 8);

            assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThanOrEqualTo(Duration.ofMillis(600));
        }
    }

    @Test
    void testModeMarksEveryoneAndConnectsToNothing() throws Exception {
        try (MailShop shop = MailShop.in(temp).set("courier.testMode", true)) {
            shop.subscribe(3);

            shop.send(shop.blast(), 8);

            assertThat(shop.column("sends", "status")).containsExactly("sent", "sent", "sent");
            assertThat(shop.smtp.connections()).isZero();
        }
    }

    @Test
    void anInvalidStoredAddressFailsAlone() throws Exception {
        try (MailShop shop = MailShop.in(temp)) {
            shop.subscribe(3);
            shop.execute("UPDATE #contacts SET email = 'a@example.com, b@example.com' WHERE id = 1");
            shop.execute("UPDATE #contacts SET email = ' spaced@example.com ' WHERE id = 2");

            shop.send(shop.blast(), 1);

            assertThat(shop.smtp.recipients()).containsExactly("spaced@example.com", address(3));
        }
    }

    @Test
    void aSendThatStokerDidNotWriteStopsIt() throws Exception {
        try (MailShop shop = MailShop.in(temp)) {
            shop.subscribe(5);
            long id = shop.blast();
            shop.smtp.onMessage(to -> {
                shop.execute("INSERT INTO #sends (contact_id, campaign_id, status) VALUES (5, " + id + ", 'pending')");
                return OK;
            });

            Run run = shop.send(id, 1);

            assertThat(run.problem()).hasMessageContaining("Something other than Stoker");
            assertThat(shop.smtp.recipients()).containsExactly(address(1));
            assertThat(shop.phase(id)).isEqualTo(Phase.ELSEWHERE);
        }
    }

    private static List<Sends.Trouble> troubles(MailShop shop, long id) {
        return new Sends(shop.campaigns().store())
                .troubles(id, PageRequest.first(10))
                .rows();
    }
}
