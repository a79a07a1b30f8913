package dev.stoker.ui.shell;

import dev.stoker.ui.common.Action;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.ProjectTab;
import dev.stoker.ui.common.Theme;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.task.Tasks;
import dev.stoker.ui.shell.menu.ScreenActions;
import java.io.File;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.collections.ObservableList;
import javafx.css.PseudoClass;
import javafx.fxml.FXML;
import javafx.scene.AccessibleRole;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.Labeled;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuButton;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.TransferMode;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** What surrounds every screen: the menus and the tab bar above, the status bar below, and the folder that may be dropped on it. */
final class Frame {
    private static final PseudoClass DROPPING = PseudoClass.getPseudoClass("dropping");
    private static final PseudoClass NARROW = PseudoClass.getPseudoClass("narrow");
    private static final double WIDTH_FOR_TAB_ICONS = 1200;

    private final ShellModel model;
    private final SettingsModel settings;
    private final WindowActions actions;
    private final StatusLine status;
    private final Map<ProjectTab, Node> views = new HashMap<>();
    private final ToggleGroup tabGroup = new ToggleGroup();
    private final List<Runnable> unbindSlots = new ArrayList<>();

    @FXML
    private BorderPane root;

    @FXML
    private MenuBar menuBar;

    @FXML
    private Label paletteKeys;

    @FXML
    private HBox projectBar;

    @FXML
    private MenuButton projectMenu;

    @FXML
    private HBox header;

    @FXML
    private HBox tabBar;

    @FXML
    private Button themeButton;

    @FXML
    private VBox banners;

    @FXML
    private StackPane content;

    Frame(ShellModel model, SettingsModel settings, Tasks tasks, WindowActions actions) {
        this.model = model;
        this.settings = settings;
        this.actions = actions;
        this.status = new StatusLine(tasks.running());
    }

    Node view(Node welcome) {
        Views.load(this, "frame.fxml");
        root.setBottom(status.view());
        Menus menus = new Menus(menuBar, actions);
        paletteKeys.setText(KeyCombination.valueOf("Shortcut+K").getDisplayText());
        model.project().subscribe(open -> {
            showProject(open, welcome);
            fillMenus(menus);
        });
        model.selected().subscribe(tab -> {
            showTab(tab);
            menus.showTab(tab);
        });
        settings.theme()
                .subscribe(
                        theme -> themeButton.setGraphic(Nodes.icon(theme == Theme.DARK ? Feather.SUN : Feather.MOON)));
        settings.current().subscribe((before, now) -> fillMenus(menus));
        root.widthProperty()
                .subscribe(width -> root.pseudoClassStateChanged(NARROW, width.doubleValue() < WIDTH_FOR_TAB_ICONS));
        acceptDroppedFolders();
        return root;
    }

    /** What can be pressed on the selected tab. */
    List<Action> actionsOnScreen() {
        return model.selected().getValue() == null ? List.of() : ScreenActions.in(content);
    }

    private void showProject(@Nullable OpenProject open, Node welcome) {
        unbindSlots.forEach(Runnable::run);
        unbindSlots.clear();
        views.clear();
        tabGroup.getToggles().clear();
        tabBar.getChildren().clear();
        Nodes.show(projectBar, open != null);
        if (open == null) {
            content.getChildren().setAll(welcome);
            return;
        }
        content.getChildren().clear();
        projectMenu.setText(open.name());
        projectMenu.setTooltip(
                open.folder().map(folder -> new Tooltip(folder.toString())).orElse(null));
        Workspace.Slots slots = open.slots();
        fill(header, slots.header());
        fill(banners, slots.banners());
        fill(status.left(), slots.statusLeft());
        fill(status.right(), slots.statusRight());
        for (ProjectTab tab : open.tabs()) {
            tabBar.getChildren().add(tabButton(tab, tabBar.getChildren().size()));
        }
    }

    private void fill(Pane place, ObservableList<Node> slot) {
        Bindings.bindContent(place.getChildren(), slot);
        unbindSlots.add(() -> {
            Bindings.unbindContent(place.getChildren(), slot);
            place.getChildren().clear();
        });
    }

    private ToggleButton tabButton(ProjectTab tab, int index) {
        ToggleButton button = new ToggleButton(tab.title(), Nodes.icon(tab.icon()));
        button.getStyleClass().setAll("frame-tab");
        button.setAccessibleRole(AccessibleRole.TAB_ITEM);
        button.setUserData(tab);
        button.setToggleGroup(tabGroup);
        button.selectedProperty().subscribe((was, selected) -> {
            if (selected) {
                model.select(index);
            }
        });
        // A click on the selected tab would otherwise leave none selected.
        button.setOnAction(event -> button.setSelected(true));
        return button;
    }

    private void showTab(@Nullable ProjectTab tab) {
        if (tab != null) {
            Node view = views.computeIfAbsent(tab, ProjectTab::view);
            if (view.getAccessibleText() == null && !(view instanceof Labeled)) {
                view.setAccessibleText(tab.title());
            }
            content.getChildren().setAll(view);
            // The tab's keys work at once, unless the arrow keys are still walking along the tab bar.
            if (tabBar.getChildren().stream().noneMatch(Node::isFocusVisible)) {
                view.requestFocus();
            }
            tabGroup.getToggles().forEach(button -> button.setSelected(tab.equals(button.getUserData())));
        }
    }

    private void fillMenus(Menus menus) {
        menus.showWindow();
        projectMenu
                .getItems()
                .setAll(Stream.of(
                                actions.recent(),
                                List.of(
                                        new Action("Open a project…", model::chooseAndOpen),
                                        new Action("Close", model::closeProject)))
                        .flatMap(List::stream)
                        .map(action -> menus.item(action, false))
                        .toList());
    }

    private void acceptDroppedFolders() {
        root.setOnDragOver(drag -> {
            if (drag.getDragboard().hasFiles()) {
                drag.acceptTransferModes(TransferMode.COPY, TransferMode.LINK);
                root.pseudoClassStateChanged(DROPPING, true);
            }
        });
        root.setOnDragExited(drag -> root.pseudoClassStateChanged(DROPPING, false));
        root.setOnDragDropped(drop -> {
            List<File> files = drop.getDragboard().getFiles();
            if (files != null && !files.isEmpty()) {
                model.open(files.get(0).toPath());
                drop.setDropCompleted(true);
            }
        });
    }

    @FXML
    void showPalette() {
        actions.showPalette();
    }

    @FXML
    void switchTheme() {
        settings.switchTheme();
    }

    @FXML
    void showSettings() {
        actions.showSettings();
    }
}
