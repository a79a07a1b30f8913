package dev.stoker.ui;

import org.junit.jupiter.api.Test;

/** From the demo's slowest actions to the line that makes one of them slow, in the whole window. */
class DemoTracesTest extends WholeWindow {
    @Test
    void findsWhatTheNewReleaseMadeSlow() {
        startOnDemo();
        if (Boolean.getBoolean("small")) {
            interact(() -> {
                stage.setWidth(1280);
                stage.setHeight(720);
            });
        }
        selectTab("Traces");
        waitForText("140 traces");
        waitFor(".spark");
        screenshot("traces-actions");

        click("GET /account/orders");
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

        doubleClickOn(waitFor("Stoker recorder"));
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
        click("Set-up");
        click("Install the recorder…");
        waitFor("Install");
        screenshot("traces-install");
        click("Install");
        waitFor("Would it be profiled?");
        screenshot("traces-setup");
    }
}
