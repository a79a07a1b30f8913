package dev.stoker.ui.data;

import dev.stoker.ui.WholeWindow;
import java.util.List;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

class DemoDataTest extends WholeWindow {
    @Test
    void opensAnOrderWithItsItemsAndWalksTheDiagram() {
        startOnDemo();
        selectTab("Data");
        clickOn(waitFor("#table-search")).write("orders").type(KeyCode.ENTER);
        waitForText("1–100 of 240");
        MenuButton with = (MenuButton) waitFor("#with");
        interact(() -> List.copyOf(with.getItems()).stream()
                .filter(item -> item.getText().matches("(order_items|billing_address) .*"))
                .forEach(MenuItem::fire));

        waitForText("Burr grinder");
        clickOn(pointIn("#rows", "EO-1002"));
        waitFor("Edit…");
        clickOn(pointIn("#record", "order_items")).type(KeyCode.RIGHT);
        waitFor("Show in the grid");
        moveTo(".status-bar");
        screenshot("data");

        click("Diagram");
        click("#neighbour-customer");
        waitForText("through wishlists");
        moveTo(".status-bar");
        screenshot("data-diagram");
    }
}
