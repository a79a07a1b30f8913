package dev.stoker.ui.shell.menu;

import dev.stoker.ui.common.Action;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.Cell;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.RadioMenuItem;
import javafx.scene.control.SplitMenuButton;

/** Finds what can be pressed on a screen, so that the palette misses no action. */
public final class ScreenActions {
    private ScreenActions() {}

    public static List<Action> in(Node screen) {
        return find(screen)
                .filter(action -> action.title().codePoints().anyMatch(Character::isLetter))
                .toList();
    }

    private static Stream<Action> find(Node node) {
        // A row's buttons mean nothing without their row.
        if (!node.isVisible() || node.isDisabled() || node instanceof Cell) {
            return Stream.empty();
        }
        if (node instanceof MenuButton menu) {
            Stream<Action> own =
                    menu instanceof SplitMenuButton ? Stream.of(new Action(name(menu), menu::fire)) : Stream.empty();
            return Stream.concat(own, items(name(menu), menu.getItems()));
        }
        if (node instanceof ButtonBase button) {
            return Stream.of(new Action(name(button), button::fire));
        }
        return node instanceof Parent parent
                ? parent.getChildrenUnmodifiable().stream().flatMap(ScreenActions::find)
                : Stream.empty();
    }

    private static Stream<Action> items(String menu, List<MenuItem> items) {
        return items.stream()
                .filter(item -> item.isVisible() && !item.isDisable() && item.getText() != null)
                .flatMap(item -> item instanceof Menu inner
                        ? items(inner.getText(), inner.getItems())
                        : Stream.of(
                                new Action((menu.isEmpty() ? "" : menu + " › ") + item.getText(), () -> choose(item))));
    }

    private static void choose(MenuItem item) {
        if (item instanceof CheckMenuItem check) {
            check.setSelected(!check.isSelected());
        } else if (item instanceof RadioMenuItem radio) {
            radio.setSelected(true);
        }
        item.fire();
    }

    private static String name(ButtonBase button) {
        return Stream.of(button.getAccessibleText(), button.getText())
                .filter(name -> name != null && !name.isBlank())
                .findFirst()
                .orElse("");
    }
}
