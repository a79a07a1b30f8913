package dev.stoker.ui.events;

import dev.stoker.ui.WholeWindow;
import org.junit.jupiter.api.Test;

class DemoEventsTest extends WholeWindow {
    @Test
    void showsTheMapAndOneEventsListeners() {
        startOnDemo();
        selectTab("Events");
        waitForText("any order");
        moveTo(".status-bar");
        screenshot("events");

        clickOn(pointIn(".nav-list", "OrderPlaced"));
        waitForText("Fulfilment::renew()");
        moveTo(".status-bar");
        screenshot("events-order");
    }
}
