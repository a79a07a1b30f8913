package dev.stoker.campaigns.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.campaigns.MailShop;
import dev.stoker.campaigns.catalog.Campaign;
import dev.stoker.campaigns.delivery.Delivery;
import dev.stoker.core.Progress;
import dev.stoker.testing.database.TestDatabase;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OwnershipTest {
    private static final Instant TEN_IN_AMSTERDAM = Instant.parse("2026-07-01T08:00:00Z");

    @TempDir
    Path temp;

    @ParameterizedTest
    @EnumSource
    void tenOnAJulyDayInAmsterdamGoesOutAtEightUtc(TestDatabase kind) throws Exception {
        try (MailShop shop = MailShop.on(kind, temp)) {
            shop.subscribe(1);
            long id = shop.blast();
            Ownership ownership = shop.campaigns().ownership();

            ownership.schedule(id, ownership.instantOf(LocalDateTime.parse("2026-07-01T10:00")), false);

            assertThat(shop.campaigns().find(id))
                    .extracting(Campaign::status, Campaign::scheduledAt)
                    .containsExactly("draft", "2026-07-01 10:00:00");
            shop.pass(Duration.between(MailShop.START, TEN_IN_AMSTERDAM).minusSeconds(1));
            assertThat(shop.campaigns().delivery().sendIfDue(id, Progress.NONE).sent())
                    .isZero();
            assertThat(shop.phase(id)).isEqualTo(Phase.TIMED);
            shop.pass(Duration.ofSeconds(1));
            assertThat(shop.campaigns().ownership().due())
                    .extracting(Campaign::id)
                    .containsExactly(id);
            assertThat(shop.campaigns().delivery().sendIfDue(id, Progress.NONE).sent())
                    .isOne();
            assertThat(shop.column("sends", "sent_at").get(0)).startsWith("2026-07-01 10:00:00");
        }
    }

    @Test
    void aTimeThatHasPassedOrDoesNotExistIsRefused() throws Exception {
        try (MailShop shop = MailShop.in(temp)) {
            long id = shop.blast();
            Ownership ownership = shop.campaigns().ownership();

            assertThatThrownBy(() -> ownership.instantOf(LocalDateTime.parse("2027-03-28T02:30")))
                    .hasMessageContaining("does not exist in Europe/Amsterdam");
            assertThatThrownBy(() -> ownership.schedule(id, MailShop.START.minusSeconds(1), false))
                    .hasMessageContaining("has passed");
        }
    }

    @Test
    void aBlastIsTakenBackFromTheCronOnlyWhileItIsSafelyAhead() throws Exception {
        try (MailShop shop = MailShop.in(temp).withCourier()) {
            shop.subscribe(1);
            long id = shop.blast();
            shop.campaigns().ownership().schedule(id, TEN_IN_AMSTERDAM, true);
            assertThat(shop.column("campaigns", "status")).containsExactly("scheduled");
            shop.campaigns().ownership().unschedule(id);
            assertThat(shop.phase(id)).isEqualTo(Phase.DRAFT);

            shop.campaigns().ownership().schedule(id, TEN_IN_AMSTERDAM, true);
            shop.pass(Duration.ofMinutes(116));

            assertThatThrownBy(() -> shop.campaigns().ownership().unschedule(id))
                    .hasMessageContaining("cron may already have it");
            assertThatThrownBy(() -> shop.send(id, 1)).hasMessageContaining("cron may already have it");
            shop.pass(Duration.ofHours(1));
            assertThat(shop.campaigns().ownership().due()).isEmpty();
        }
    }

    @Test
    void whatTheCronBeganIsTakenOverOnlyOnRequestAndOnceItIsQuiet() throws Exception {
        try (MailShop shop = MailShop.in(temp)) {
            shop.subscribe(3);
            long id = shop.blast();
            shop.execute("UPDATE #campaigns SET status = 'sending'");
            shop.execute(
                    "INSERT INTO #sends (contact_id, campaign_id, status, updated_at) VALUES (1, 1, 'sent', '2026-07-01 07:59:30'), (2, 1, 'pending', '2026-07-01 07:59:30')");

            assertThatThrownBy(() -> shop.send(id, 1)).hasMessageContaining("begun by something other than Stoker");
            assertThatThrownBy(() -> shop.send(id, 1, Delivery.Extra.TAKE_OVER))
                    .hasMessageContaining("last two minutes");
            shop.pass(Duration.ofMinutes(3));
            shop.send(id, 1, Delivery.Extra.TAKE_OVER);

            assertThat(shop.smtp.recipients()).containsExactly(MailShop.address(3));
            assertThat(shop.campaigns().reports().funnel(id).uncertain()).isOne();
        }
    }

    @Test
    void aBlastThatCannotBeSentStaysADraft() throws Exception {
        try (MailShop shop = MailShop.in(temp)) {
            long id = shop.blast();
            assertThatThrownBy(() -> shop.send(id, 1)).hasMessageContaining("Nobody is in the audience");
            shop.subscribe(1);
            shop.execute("UPDATE #campaigns SET mailable = 'App\\Mail\\News'");
            assertThatThrownBy(() -> shop.send(id, 1)).hasMessageContaining("PHP class App\\Mail\\News");

            assertThat(shop.phase(id)).isEqualTo(Phase.DRAFT);
        }
    }
}
