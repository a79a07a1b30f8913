package dev.stoker.ui;

import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

/** From the demo's slowest actions to the line that makes one of them slow, in the whole window. */
class DemoTracesTest extends WholeWindow {
    @Test
    void findsWhatTheNewReleaseMadeSlow() {
        startOnDemo();

        selectTab("Traces");
        waitForText("140 stored traces");
        waitFor(".spark");
        screenshot("traces-actions");

        clickOn(pointIn(".nav-list", "GET /account/orders"));
        waitForText("1–35 of 35");
        screenshot("traces-action");
        click("Compare versions…");
        click("Compare");
        waitForText("2.4.0, mean of");
        waitFor("OrderHistory::total");
        screenshot("traces-compare");
        click("Functions");
        waitForText("0 ns → ");
        screenshot("traces-compare-table");
        click(".back");

        clickOn(pointIn(".table-view", "Stoker recorder")).push(KeyCode.ENTER);
        waitForText("N+1: the same query runs");
        moveTo(".status-bar");
        screenshot("traces");
        click("OrderHistory.php:24");
        waitFor("app/Controllers/OrderHistory.php:24");
        waitForText("× · ");
        screenshot("traces-source");
        click("Close");
        click("In waterfall");
        waitForText("Starts at");
        screenshot("traces-waterfall");
        click("Functions");
        waitForText("CALLERS");
        screenshot("traces-functions");
        click("Graph its calls");
        waitFor("Show the whole run");
        screenshot("traces-focus");

        click(".back");
        clickOn(pointIn(".nav-list", "Set-up"));
        click("Install the recorder…");
        waitFor("Install");
        screenshot("traces-install");
        click("Install");
        waitFor("Would it be profiled?");
        screenshot("traces-setup");
    }
}
