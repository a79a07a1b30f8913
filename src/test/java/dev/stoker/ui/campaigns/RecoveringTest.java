package dev.stoker.ui.campaigns;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.campaigns.MailShop;
import dev.stoker.testing.mail.SmtpSink;
import org.junit.jupiter.api.Test;

/** Blasts that missed their time, were left by Courier's sender, or may not have arrived. */
class RecoveringTest extends CampaignsWindow {
    @Test
    void aBlastThatFellDueBeforeTheTabOpenedIsPointedOutAndCanBeSent() {
        subscribe(2);
        shop.campaigns().ownership().schedule(shop.blast(), MailShop.START.plusSeconds(60), false);
        now.set(MailShop.START.plusSeconds(120));
        open();

        waitForText("“News” is overdue.");
        goTo("News");
        waitForText("It was due on 1 Jul 2026, 08:01");
        assertThat(shop.smtp.connections()).isZero();
        click("Send now…");
        click("#confirmSend");

        waitFor("Duplicate");
        assertThat(shop.smtp.recipients()).containsExactlyInAnyOrderElementsOf(MailShop.addresses(2));
    }

    @Test
    void couriersSendIsTakenOverOnceItIsQuietAndMailsOnlyTheRest() {
        subscribe(3);
        shop.blast();
        shop.execute("UPDATE #campaigns SET status = 'sending'");
        shop.execute("INSERT INTO #sends (contact_id, campaign_id, status, open_token, updated_at)"
                + " VALUES (1, 1, 'sent', 'couriers', '2026-07-01 07:59:30')");
        open();
        goTo("News");
        waitFor("1 of 3 sent");

        takeOver();
        waitForText("have changed in the last two minutes");
        click("OK");
        assertThat(shop.smtp.connections()).isZero();

        now.set(MailShop.START.plusSeconds(120));
        takeOver();
        waitFor("Duplicate");
        assertThat(shop.smtp.recipients()).containsExactlyInAnyOrder(MailShop.address(2), MailShop.address(3));
    }

    @Test
    void anUncertainMailIsLeftOutOnResumingAndGoesAgainOnRequest() {
        subscribe(3);
        shop.smtp.onMessage(to -> to.equals(MailShop.address(2)) ? SmtpSink.HANG_UP : SmtpSink.OK);
        shop.send(shop.blast(), 1);
        shop.smtp.onMessage(to -> SmtpSink.OK);
        open();
        goTo("News");

        click("Resume");
        waitForText("1 recipient may not have the mail");
        assertThat(shop.column("sends", "status")).containsExactly("sent", "pending", "sent");

        click("Problems");
        click("Resend to 1 uncertain…");
        click("Resend");
        waitForColumn("sends", "status", "sent", "sent", "sent");
        assertThat(shop.smtp.recipients())
                .containsExactly(MailShop.address(1), MailShop.address(2), MailShop.address(3), MailShop.address(2));
    }

    private void takeOver() {
        click("Take it over…");
        click("It is not running; send");
    }
}
