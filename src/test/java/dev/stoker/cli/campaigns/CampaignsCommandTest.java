package dev.stoker.cli.campaigns;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.campaigns.MailShop;
import dev.stoker.testing.CommandRun;
import dev.stoker.testing.database.TestDatabase;
import dev.stoker.testing.mail.ReadMail;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CampaignsCommandTest {
    @TempDir
    Path temp;

    @Test
    void setupCreatesTheTablesOnlyWhereCourierWillNot() throws Exception {
        try (MailShop shop = MailShop.withoutTables(TestDatabase.SQLITE, temp);
                MailShop installed = MailShop.withoutTables(TestDatabase.SQLITE, temp.resolve("other"))
                        .withCourier()) {
            assertThat(shop.command("campaigns", "setup", "--dry-run").out())
                    .contains("CREATE TABLE \"shop_courier_contacts\"");
            assertThat(shop.command("campaigns", "list").err()).contains("none of Courier's tables", "campaigns setup");

            assertThat(shop.command("campaigns", "setup", "--yes").status()).isZero();

            assertThat(shop.command("campaigns", "list", "--json").json()).containsEntry("campaigns", List.of());
            assertThat(installed.command("campaigns", "setup", "--yes").err()).contains("php spark migrate");
        }
    }

    @Test
    void sendAsksFirstAndMailsNobodyWhenRunAgain() throws Exception {
        try (MailShop shop = MailShop.in(temp)) {
            shop.subscribe(3);
            long id = shop.blast();

            assertThat(shop.command("campaigns", "send", id).status()).isEqualTo(2);
            assertThat(shop.smtp.connections()).isZero();
            assertThat(shop.command("campaigns", "send", id, "--yes"))
                    .extracting(CommandRun::status, CommandRun::out)
                    .containsExactly(0, "News: 3 mailed now; in all 3 sent, 0 failed, 0 uncertain. Finished.\n");
            assertThat(shop.command("campaigns", "send", id, "--yes", "--json").json())
                    .containsEntry("mailed", 0)
                    .containsEntry("sent", 3);
            assertThat(shop.command("campaigns", "report", id).out()).startsWith("News: 3 sent, 0 opened");
            assertThat(shop.command("campaigns", "send", 99, "--yes").err()).contains("There is no campaign 99");
        }
    }

    @Test
    void aTestIsUntrackedAndRecordsNothing() throws Exception {
        try (MailShop shop = MailShop.in(temp)) {
            shop.subscribe(1);

            assertThat(shop.command("campaigns", "test", shop.blast(), "--to", MailShop.address(1), "--yes")
                            .status())
                    .isZero();

            ReadMail mail = ReadMail.of(shop.smtp.received().get(0).mime());
            assertThat(mail.mime().getSubject()).isEqualTo("[Test] July news");
            assertThat(mail.link("offer")).isEqualTo("https://shop.example.com/offer");
            assertThat(mail.link("Unsubscribe")).endsWith("/test");
            assertThat(shop.column("sends", "id")).isEmpty();
        }
    }

    @Test
    void runSendsTheBlastsAndStepsThatAreDueAndNoOthers() throws Exception {
        try (MailShop shop = MailShop.in(temp)) {
            shop.subscribe(2);
            long later = shop.blast();
            long due = shop.blast();
            long drip = shop.drip(24);
            assertThat(shop.command("campaigns", "schedule", later, "--at", "2999-07-01 10:00+02:00", "--yes")
                            .out())
                    .contains("2999-07-01T08:00:00Z");
            shop.pass(Duration.ofDays(-20_000));
            shop.campaigns().ownership().schedule(due, shop.campaigns().store().instant(), false);
            shop.command("contacts", "tag", "vip", "--email", MailShop.address(1), "--yes");
            assertThat(shop.command("contacts", "enrol", drip, "--tagged", "vip", "--yes")
                            .out())
                    .isEqualTo("1 changed.\n");

            CommandRun run = shop.command("campaigns", "run", "--yes");

            assertThat(run.out()).contains("News: 2 mailed now", "Drip steps: 1 sent");
            assertThat(run.status()).isZero();
            assertThat(shop.command("campaigns", "cancel", later, "--yes", "--json")
                            .json())
                    .containsEntry("status", "cancelled");
            assertThat(shop.command("campaigns", "pause", drip, "--json").json())
                    .containsEntry("status", "paused");
        }
    }

    @Test
    void unsubscribingNeedsAFilter() throws Exception {
        try (MailShop shop = MailShop.in(temp)) {
            shop.subscribe(2);

            assertThat(shop.command("contacts", "unsubscribe", "--yes").status())
                    .isEqualTo(2);
            shop.command("contacts", "unsubscribe", "--email", "READER2@example.com", "--yes");

            assertThat(shop.command("contacts", "export", "--status", "subscribed")
                            .out())
                    .contains(MailShop.address(1))
                    .doesNotContain(MailShop.address(2));
        }
    }
}
