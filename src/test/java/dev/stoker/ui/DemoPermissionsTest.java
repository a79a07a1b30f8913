package dev.stoker.ui;

import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

class DemoPermissionsTest extends WholeWindow {
    @Test
    void leadsFromTheOverviewToAGroupsMembersAndToTheirRecords() {
        startOnDemo();
        waitFor("60 users, 7 groups");
        click("wholesale");
        waitFor("With group wholesale");
        waitForText("1–6 of 6");
        screenshot("permissions-members");

        click("Matrix");
        click("orders.refund");
        push(KeyCode.RIGHT).push(KeyCode.RIGHT).push(KeyCode.RIGHT).push(KeyCode.SPACE);
        waitForText("support holds orders.refund directly.");
        screenshot("permissions");

        click("Users");
        click("ada.birch@example.com");
        click("Show record");
        waitForText("auth_identities");
    }
}
