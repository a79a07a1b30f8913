package dev.stoker.ui;

import org.junit.jupiter.api.Test;

/** The demo's queues in the whole window. */
class DemoQueuesTest extends WholeWindow {
    @Test
    void followsAFailureToItsLineAndRetriesItsGroup() {
        startOnDemo();
        selectTab("Queues");
        waitFor("Demo traffic");
        waitForText("3 queues");
        screenshot("queues");

        clickOn(pointIn(".nav-list", "emails"));
        click("#state-failed");
        click("Failures");
        waitFor("The mail server did not answer within <*> ms");
        waitFor("app/Jobs/SendReceipt.php:17");
        screenshot("queues-failures");
        click("app/Jobs/SendReceipt.php:17");
        waitFor("Copy the path");
        click("Close");

        click("Show the jobs");
        clickOn(pointIn(".table-view", "send-receipt"));
        waitFor("Edit and retry…");
        waitFor("app/Jobs/SendReceipt.php:17");
        screenshot("queues-jobs");
        click("Retry all…");
        waitForText("new job of the database handler");
        screenshot("queues-retry");
        click("#submit");
        waitForText("Retried ");
    }
}
