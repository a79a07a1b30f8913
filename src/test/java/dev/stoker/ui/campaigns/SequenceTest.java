package dev.stoker.ui.campaigns;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.campaigns.MailShop;
import dev.stoker.campaigns.checks.CampaignFindings;
import javafx.scene.Node;
import org.junit.jupiter.api.Test;

class SequenceTest extends CampaignsWindow {
    @Test
    void addsReordersAndRunsTheSteps() {
        subscribe(3);
        shop.drip(48);
        open();
        goTo("Welcome");
        click("Add a step…");
        fill("#stepSubject", "Step 3");
        click("#submit");
        click("Back");
        waitFor("Wait 3 days");

        Node second = all(".step-card").get(1);
        drag(all(".grip").get(2)).moveBy(0, -12).dropTo(onFx(() -> second.localToScreen(100, 4)));
        waitForColumn("drip_steps", "position", "1", "3", "2");
        waitUntil("the new order", () -> texts().indexOf("Step 3") < texts().indexOf("Step 2"));
        click("Wait 3 days");
        fill("#days", "1");
        fill("#hours", "6");
        click("#submit");
        waitFor("Wait 1 day 6 hours");

        click("Enrol…");
        waitFor("3 subscribers at present");
        click("#submit");
        waitFor("3 waiting here");
        chooseItem("#more", "Send the steps");
        click("Send them");
        waitForText("3 sent · 0.0% opened");
        screenshot("campaigns-timeline");
        assertThat(shop.smtp.recipients()).containsExactlyInAnyOrderElementsOf(MailShop.addresses(3));
        click("Pause");
        waitForColumn("drip_enrollments", "status", "paused", "paused", "paused");
    }

    @Test
    void aFindingLeadsToTheYamlFileAndItsProblem() {
        subscribe(1);
        String file = "app/courier/campaigns/tour.yaml";
        shop.project.file(file, """
                name: Tour
                from_name: Shop
                from_email: news@example.com
                steps:
                  - {position: 1, subject: First stop, view: one.md, delay_hours: 0}
                  - {position: 3, subject: Last stop, view: two.md, delay_hours: 36}
                """);
        open();
        interact(() ->
                tab.reveal(CampaignFindings.findings(shop.session(), shop.home).get(0)));

        waitForText("The positions have a gap");
        waitFor("Wait 1 day 12 hours");
        screenshot("campaigns-yaml");
        assertThat(onFx(this::texts)).contains("Invalid", "Last stop");
    }
}
