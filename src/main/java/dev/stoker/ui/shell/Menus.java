package dev.stoker.ui.shell;

import static java.util.Objects.requireNonNull;

import dev.stoker.ui.common.Action;
import dev.stoker.ui.common.ProjectTab;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.input.KeyCombination;
import org.jspecify.annotations.Nullable;

/** Keeps the menu bar, and with it the window's shortcuts, in step with what is open. */
final class Menus {
    private final MenuBar bar;
    private final WindowActions actions;
    private final Map<String, Menu> menus = new LinkedHashMap<>();
    private final Menu tabMenu = new Menu("Actions");

    Menus(MenuBar bar, WindowActions actions) {
        this.bar = bar;
        this.actions = actions;
        actions.ofWindow().forEach(group -> menus.put(group.title(), new Menu(group.title())));
        bar.getMenus().addAll(menus.values());
        bar.getMenus().add(2, tabMenu);
    }

    void showWindow() {
        actions.ofWindow().forEach(group -> fill(requireNonNull(menus.get(group.title())), group, true));
    }

    void showTab(@Nullable ProjectTab tab) {
        // A tab handles its own keys; as accelerators they would act twice.
        fill(tabMenu, tab == null ? new WindowActions.Group("", List.of()) : actions.of(tab), false);
    }

    private void fill(Menu menu, WindowActions.Group group, boolean withKeys) {
        // Removing an item leaves its accelerator's listeners behind in the scene.
        menu.getItems().forEach(item -> {
            item.setAccelerator(null);
            item.setOnAction(null);
        });
        List<MenuItem> items = new ArrayList<>();
        for (List<Action> section : group.sections()) {
            if (!items.isEmpty() && !section.isEmpty()) {
                items.add(new SeparatorMenuItem());
            }
            section.forEach(action -> items.add(item(action, withKeys)));
        }
        menu.getItems().setAll(items);

        menu.setVisible(!items.isEmpty());
    }

    MenuItem item(Action action, boolean withKeys) {
        MenuItem item = new MenuItem(action.title());
        item.setMnemonicParsing(false);
        if (withKeys && action.keys() != null) {
            item.setAccelerator(KeyCombination.valueOf(action.keys()));
        }
        item.setOnAction(event -> {
            // Accelerators fire even while a sheet has disabled the window.
            if (!bar.isDisabled()) {
                action.run().run();
            }
        });
        return item;
    }
}
