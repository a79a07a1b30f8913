package dev.stoker.ui;

import dev.stoker.demo.queues.DemoTraffic;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

/** The demo's queues in the whole window. */
class DemoQueuesTest extends WholeWindow {
    @Test
    void followsAFailureToItsLineAndRetriesItsGroup() throws IOException {
        startOnDemo();
        selectTab("Queues");
        waitFor("Demo traffic");
        waitForText("3 queues");
        screenshot("queues");
        // A new failure would replace what the test is about to click.
        Files.delete(temp.resolve("ember-and-oak").resolve(DemoTraffic.SWITCH));
        waitUntil("the traffic to end", () -> !texts().contains("Demo traffic"));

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
