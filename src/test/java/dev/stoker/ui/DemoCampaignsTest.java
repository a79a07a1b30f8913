package dev.stoker.ui;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** A newcomer's tour of the demo's campaigns, in the whole window. */
class DemoCampaignsTest extends WholeWindow {
    @Test
    void designsSendsAndReadsACampaign() {
        startOnDemo();

        selectTab("Campaigns");
        waitFor("The new harvest has landed");
        screenshot("campaigns-list");
        clickOn(pointIn(".table-view", "The new harvest has landed"));
        waitForText(" clicks · ");
        screenshot("campaigns-report");
        click("Welcome series");
        waitFor("Wait 2 days");
        waitFor(".web-view");
        screenshot("campaigns-drip");
        click("Report");
        waitFor("Step by step");
        screenshot("campaigns-drip-report");
        click("Contacts");
        clickOn(pointIn(".table-view", "ruben.okafor@example.com"));
        waitFor("Mailed");
        screenshot("campaigns-contacts");
        click("Espresso at home");
        waitFor("AMONG THEM");
        screenshot("campaigns-segment");
        click("Delivery");
        waitForText("nothing leaves this computer");
        screenshot("campaigns-delivery");

        click("Grinder week");
        waitFor(".web-view");
        screenshot("campaigns-draft");
        click("Design…");
        click("#addText");
        write("See you soon!");
        assertThat(onFx(this::texts)).containsSubsequence("Hello {first_name},", "See you soon!");
        waitFor(".web-view");
        screenshot("campaigns");
        click("Save");
        waitFor("Send a test…");
        click("Back");
        click("Schedule…");
        waitForText("goes to");
        screenshot("campaigns-schedule");
        click("Cancel");
        click("Send now…");
        waitForText("through the local outbox");
        screenshot("campaigns-send");
        click("#confirmSend");
        waitFor("Duplicate");
        click("Outbox");
        waitFor(".web-view");
        assertThat(onFx(this::texts)).contains("A fifth off every grinder");
        screenshot("campaigns-outbox");
        click("All campaigns");
        click("New campaign…");
        waitFor(".web-view");
        screenshot("campaigns-new");
    }
}
