package dev.stoker.ui.campaigns;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.campaigns.MailShop;
import dev.stoker.campaigns.audience.Selection;
import dev.stoker.campaigns.bounces.SampleReports;
import dev.stoker.campaigns.schedule.Phase;
import dev.stoker.testing.mail.SmtpSink;
import dev.stoker.testing.mail.TestGreenMail;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;

class SendingTest extends CampaignsWindow {
    @Test
    void testsSendsAndReadsBouncesThroughTheServersOfTheConnectionDialog() throws Exception {
        subscribe(3);
        shop.campaigns().tags().add(Selection.of(List.of(1L, 2L)), "vip");
        shop.blast("Hello {email}, see the [offer](" + site() + "offer).");
        try (TestGreenMail servers = new TestGreenMail()) {
            open();
            goTo("Delivery");
            click("Mail servers…");
            name("smtp", servers.smtpPort());
            click("Bounce mailbox");
            waitFor("Not used in this environment");
            name("imap", servers.imapPort());
            screenshot("campaigns-imap");
            click("Save");
            waitFor("127.0.0.1:" + servers.smtpPort());

            goTo("News");
            click("Change…");
            click("vip");
            waitFor("2 subscribers at present");
            screenshot("campaigns-audience");
            click("#submit");
            waitFor("2 subscribers");
            click("Send a test…");
            fill("#testAddress", "me@example.com");
            click("#submit");
            waitForText("The test went to");
            assertThat(servers.mailTo("me@example.com").mime().getSubject()).isEqualTo("[Test] July news");

            click("Send now…");
            click("Send to 2 contacts");
            waitFor("Funnel");
            waitFor("Duplicate");
            assertThat(servers.count()).isEqualTo(3);
            assertThat(servers.mailTo(MailShop.address(2)).text()).startsWith("Hello reader2@example.com");

            servers.putInMailbox(SampleReports.bounce(MailShop.address(2), "failed", "5.1.1", ""));
            goTo("Delivery");
            click("Read the mailbox");
            waitForText("1 contact bounced");
            assertThat(shop.column("contacts", "status")).containsExactly("subscribed", "bounced", "subscribed");
        }
    }

    @Test
    void pausesResumesAndRetriesWithoutMailingAnyoneTwice() {
        Semaphore answers = slowServer(6);
        shop.smtp.onRecipient(address -> address.equals(MailShop.address(5)) ? "554 No such reader" : SmtpSink.OK);
        send();
        answers.release(2);
        waitFor("2 of 6 sent");
        screenshot("campaigns-sending");
        assertThat(onFx(tab::unsavedWork)).isPresent();
        click("Pause");
        waitForColumn("campaigns", "status", "paused");
        answers.release(100);
        waitFor("3 of 6 sent");

        click("Resume");
        click("Problems");
        waitForText("554 No such reader");
        shop.smtp.onRecipient(address -> SmtpSink.OK);
        waitFor("Retry 1 failed…");
        screenshot("campaigns-problems");
        click("Retry 1 failed…");
        click("Retry");
        waitForColumn("sends", "status", "sent", "sent", "sent", "sent", "sent", "sent");
        assertThat(shop.smtp.recipients()).containsExactlyInAnyOrderElementsOf(MailShop.addresses(6));
    }

    @Test
    void cancellingLeavesTheRestUnmailed() {
        Semaphore answers = slowServer(4);
        send();
        waitUntil("the first mail", () -> shop.smtp.recipients().size() == 1);
        click("Cancel the rest…");
        click("Cancel the campaign");
        waitForColumn("campaigns", "status", "cancelled");
        answers.release(100);

        waitForText("News: 1 mail sent.");
        waitFor("Cancelled");
        assertThat(shop.smtp.recipients()).containsExactly(MailShop.address(1));
    }

    @Test
    void aSendThatTheServerBreaksOffIsShownAsUnfinished() {
        slowServer(4).release(100);
        shop.smtp.onSender(address -> shop.smtp.received().size() < 2 ? SmtpSink.OK : "550 Quota used up");
        send();
        waitForText("Quota used up");
        click("OK");
        waitFor("Interrupted");
        waitFor("2 of 4 sent");
        shop.smtp.onSender(address -> SmtpSink.OK);
        click("Resume");

        waitFor("Duplicate");
        assertThat(shop.smtp.recipients()).containsExactlyInAnyOrderElementsOf(MailShop.addresses(4));
    }

    @Test
    void aTimeInTheApplicationsZoneIsSentWhenItComes() {
        subscribe(2);
        long id = shop.blast();
        open();
        goTo("News");
        click("Schedule…");
        fill("#day .text-field", "2026-07-01");
        fill("#time", "25:00");
        waitForText("That is not a day and a time.");
        fill("#time", "10:00");
        waitForText("1 Jul 2026, 08:00 UTC");
        click("#submit");
        waitForText("Stoker sends it on 1 Jul 2026, 10:00 (Europe/Amsterdam)");
        assertThat(shop.phase(id)).isEqualTo(Phase.TIMED);
        assertThat(shop.smtp.recipients()).isEmpty();

        now.set(Instant.parse("2026-07-01T08:00:00Z"));
        interact(tab::refresh);
        waitFor("Duplicate");
        assertThat(shop.smtp.recipients()).containsExactlyInAnyOrderElementsOf(MailShop.addresses(2));
    }

    @Test
    void openingTheTabSendsNothingThatIsOverdue() {
        subscribe(2);
        long id = shop.blast();
        shop.campaigns().ownership().schedule(id, MailShop.START.plusSeconds(60), false);
        now.set(MailShop.START.plusSeconds(3600));
        open();
        goTo("News");

        waitForText("It was due on");
        click("Unschedule");
        waitFor("Schedule…");
        assertThat(shop.smtp.connections()).isZero();
    }

    @Test
    void productionSendsNothingUntilItIsUnlocked() {
        subscribe(1);
        shop.blast();
        shop.set("CI_ENVIRONMENT", "production");
        open();
        send();
        waitForText("Unlock local?");
        click("Cancel");
        assertThat(shop.column("campaigns", "status")).containsExactly("draft");

        send();
        click("Unlock production");
        waitFor("Duplicate");
        assertThat(shop.smtp.recipients()).containsExactly(MailShop.address(1));
    }

    /** One connection, to a server that answers a message only when the test allows it. */
    private Semaphore slowServer(int readers) {
        subscribe(readers);
        shop.blast();
        Semaphore answers = new Semaphore(0);
        shop.smtp.onMessage(address -> {
            answers.acquire();
            return SmtpSink.OK;
        });
        open();
        goTo("Delivery");
        click("Change the settings…");
        fill("#connections", "1");
        click("#submit");
        waitFor("1 at once");
        return answers;
    }

    private void send() {
        goTo("News");
        click("Send now…");
        click("#confirmSend");
    }

    private void name(String id, int port) {
        click("#asProject");
        fill("#" + id + "-host", "127.0.0.1");
        fill("#" + id + "-port", String.valueOf(port));
        pick("#" + id + "-security", "None");
        fill("#" + id + "-user", TestGreenMail.USER);
        click("The project's");
        fill("#" + id + "-password", TestGreenMail.PASSWORD);
        click("Test");
        waitForText("Connected to");
    }
}
