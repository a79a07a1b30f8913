package dev.stoker.campaigns.delivery;

import static dev.stoker.campaigns.MailShop.address;
import static dev.stoker.testing.mail.SmtpSink.HANG_UP;
import static dev.stoker.testing.mail.SmtpSink.OK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.stoker.campaigns.Campaigns;
import dev.stoker.campaigns.MailShop;
import dev.stoker.campaigns.audience.Selection;
import dev.stoker.campaigns.catalog.Campaign;
import dev.stoker.campaigns.catalog.Drips;
import dev.stoker.campaigns.catalog.Step;
import dev.stoker.campaigns.reports.Funnel;
import dev.stoker.core.Progress;
import dev.stoker.testing.database.TestDatabase;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(180)
class DripTest {
    @TempDir
    Path temp;

    @ParameterizedTest
    @EnumSource
    void eachStepGoesOutOnceAfterItsDelay(TestDatabase kind) throws Exception {
        try (MailShop shop = MailShop.on(kind, temp)) {
            long id = enrolled(shop, 3, 24);
            assertThat(shop.campaigns().drips().enrol(Selection.EVERYONE, id)).isZero();

            assertThat(shop.sendDrips().run().sent()).isEqualTo(3);
            assertThat(shop.column("drip_enrollments", "next_send_at"))
                    .allMatch(time -> time.startsWith("2026-07-02 08:00:00"));
            shop.pass(Duration.ofHours(23));
            assertThat(shop.sendDrips().run().sent()).isZero();
            shop.execute("UPDATE #contacts SET status = 'unsubscribed' WHERE id = 2");
            shop.pass(Duration.ofHours(1));
            assertThat(shop.sendDrips().run().sent()).isEqualTo(2);

            Campaigns campaigns = shop.campaigns();
            Campaign drip = campaigns.find(id);
            assertThat(campaigns.drips().standing(drip).ended()).isEqualTo(Map.of("completed", 2, "cancelled", 1));
            assertThat(campaigns.drips().steps(drip))
                    .extracting(step ->
                            campaigns.reports().funnel(id, step).orElseThrow().sent())
                    .containsExactly(3, 2);
            assertThat(shop.smtp.received().get(4).mime().getSubject()).isEqualTo("Step 2");
        }
    }

    @ParameterizedTest
    @EnumSource
    void twoRunnersSendEachStepOnce(TestDatabase kind) throws Exception {
        try (MailShop shop = MailShop.on(kind, temp)) {
            enrolled(shop, 40, 24);
            CountDownLatch both = new CountDownLatch(2);
            shop.smtp.onMessage(to -> {
                both.countDown();
                both.await();
                return OK;
            });
            Delivery other = MailShop.delivery(shop.campaigns(shop.anotherSession()), 1);

            CompletableFuture<Delivery.DripRun> second =
                    CompletableFuture.supplyAsync(() -> other.sendDrips(false, Progress.NONE));
            Run first = MailShop.delivery(shop.campaigns(), 1)
                    .sendDrips(false, Progress.NONE)
                    .run();

            assertThat(first.sent() + second.join().run().sent()).isEqualTo(40);
            assertThat(shop.smtp.recipients()).containsExactlyInAnyOrderElementsOf(MailShop.addresses(40));
        }
    }

    @ParameterizedTest
    @EnumSource
    void besideTheCronARowStaysLockedForAMinuteAndTheCronsLocksAreLeft(TestDatabase kind) throws Exception {
        try (MailShop shop = MailShop.on(kind, temp).withCourier()) {
            enrolled(shop, 2, 24);
            shop.execute(
                    "UPDATE #drip_enrollments SET status = 'processing', locked_at = '2026-06-01 00:00:00' WHERE contact_id = 2");

            shop.sendDrips();
            assertThat(shop.column("drip_enrollments", "status")).containsOnly("processing");
            shop.pass(Duration.ofSeconds(60));
            shop.sendDrips();

            assertThat(shop.column("drip_enrollments", "status")).containsExactly("active", "processing");
            assertThat(shop.column("drip_enrollments", "current_step")).containsExactly("2", "1");
            assertThat(shop.smtp.recipients()).containsExactly(address(1));
        }
    }

    @Test
    void aDeferredStepIsRetriedUpToMaxRetriesAndARefusedOneNever() throws Exception {
        try (MailShop shop = MailShop.in(temp).set("courier.maxRetries", 2)) {
            enrolled(shop, 2, 24);
            shop.smtp.onRecipient(to -> to.equals(address(1)) ? "450 Later" : "550 Unknown");

            shop.sendDrips();
            assertThat(shop.column("drip_enrollments", "status")).containsExactly("active", "failed");
            assertThat(shop.sendDrips().run().attempts()).isEmpty();
            shop.pass(Duration.ofMinutes(5));
            shop.sendDrips();

            assertThat(shop.column("drip_enrollments", "status")).containsOnly("failed");
            assertThat(shop.column("drip_enrollments", "current_step")).containsOnly("1");
        }
    }

    @Test
    void aBrokenConnectionCostsNoStepAndAnUnconfirmedOneIsNotRepeated() throws Exception {
        try (MailShop shop = MailShop.in(temp)) {
            long id = enrolled(shop, 1, 24);
            shop.smtp.onSender(sender -> HANG_UP);
            assertThat(shop.sendDrips().run().problem()).isNotNull();
            shop.smtp.onSender(sender -> OK);
            shop.smtp.onMessage(to -> HANG_UP);

            shop.sendDrips();
            shop.sendDrips();

            assertThat(shop.smtp.recipients()).containsExactly(address(1));
            assertThat(shop.campaigns().reports().funnel(id))
                    .extracting(Funnel::uncertain, Funnel::failed)
                    .containsExactly(1, 0);
        }
    }

    @Test
    void aPausedSequenceHoldsItsEnrolmentsFromTheCronToo() throws Exception {
        try (MailShop shop = MailShop.in(temp)) {
            long id = enrolled(shop, 1, 24);
            Campaigns campaigns = shop.campaigns();

            campaigns.drips().setPaused(campaigns.find(id), true);
            assertThat(shop.column("drip_enrollments", "status")).containsExactly("paused");
            assertThat(shop.sendDrips().run().sent()).isZero();
            campaigns.drips().setPaused(campaigns.find(id), false);
            assertThat(shop.sendDrips().run().sent()).isOne();
        }
    }

    @Test
    void withoutLocksStepsAreSentOnlyOnceTheCronIsSaidToBeOff() throws Exception {
        try (MailShop shop = MailShop.migrated("beta1.sqlite", temp)) {
            enrolled(shop, 1, 24);

            assertThat(shop.sendDrips().skipped().get(0)).hasMessageContaining("cannot share");
            assertThat(shop.campaigns()
                            .delivery()
                            .sendDrips(true, Progress.NONE)
                            .run()
                            .sent())
                    .isOne();
            assertThat(shop.column("drip_enrollments", "status")).containsExactly("active");
        }
    }

    @Test
    void aStepWrittenInPhpIsLeftToTheCron() throws Exception {
        try (MailShop shop = MailShop.in(temp)) {
            enrolled(shop, 1, 24);
            shop.execute("UPDATE #drip_steps SET \"view\" = 'emails/welcome' WHERE \"position\" = 1");

            assertThat(shop.sendDrips().skipped())
                    .singleElement()
                    .extracting(Throwable::getMessage)
                    .asString()
                    .contains("PHP view emails/welcome");
            assertThat(shop.column("drip_enrollments", "status")).containsExactly("active");
        }
    }

    @ParameterizedTest
    @EnumSource
    void stepsMoveAndGoOnlyWhereNobodyWouldGetOneTwice(TestDatabase kind) throws Exception {
        try (MailShop shop = MailShop.on(kind, temp)) {
            long id = enrolled(shop, 1, 24, 48, 72);
            shop.sendDrips();
            Drips drips = shop.campaigns().drips();
            Campaign drip = shop.campaigns().find(id);
            List<Step> steps = drips.steps(drip);

            assertThatThrownBy(() -> drips.move(drip, steps.get(0), 2)).hasMessageContaining("would get it twice");
            assertThatThrownBy(() -> drips.delete(drip, steps.get(0))).hasMessageContaining("has been mailed");
            drips.move(drip, steps.get(3), 1);
            drips.delete(drip, drips.steps(drip).get(2));
            drips.setDelay(drip, drips.steps(drip).get(2), 5);

            assertThat(drips.steps(drip))
                    .extracting(Step::position, Step::subject, Step::delayHours)
                    .containsExactly(tuple(1, "Step 1", 0), tuple(2, "Step 4", 72), tuple(3, "Step 3", 5));
            assertThat(drips.standing(drip).waiting()).isEqualTo(Map.of(2, 1));
        }
    }

    private static long enrolled(MailShop shop, int contacts, int... delays) {
        shop.subscribe(contacts);
        long id = shop.drip(delays);
        assertThat(shop.campaigns().drips().enrol(Selection.EVERYONE, id)).isEqualTo(contacts);
        return id;
    }
}
