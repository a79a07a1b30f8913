package dev.stoker.ui;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class DemoOverviewTest extends WholeWindow {

    @Test
    void opensFirstAndLeadsToTheTabs() {
        startOnDemo();

        waitFor("1 release behind");
        waitUntil(
                "every card",
                () -> texts().stream()
                        .noneMatch(text -> text.equals("Reading…") || text.equals("Checking the project")));
        assertThat(onFx(this::texts)).contains("Connected").doesNotContain("Could not be read", "Connect");
        screenshot("overview");
        click("Your files come from");

        waitFor("Start the upgrade");
    }
}
