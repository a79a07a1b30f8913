package dev.stoker.ui.shell;

import dev.stoker.project.Project;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.ProjectTab;
import dev.stoker.ui.common.Theme;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.task.Tasks;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javafx.beans.binding.Bindings;
import javafx.collections.ObservableList;
import javafx.css.PseudoClass;
import javafx.fxml.FXML;
import javafx.scene.AccessibleRole;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.RadioMenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.control.Tooltip;
import javafx.scene.input.TransferMode;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** What surrounds every screen: the tab bar above, the status bar below, and the folder that may be dropped on it. */
final class Frame {
    private static final PseudoClass DROPPING = PseudoClass.getPseudoClass("dropping");
    private static final PseudoClass NARROW = PseudoClass.getPseudoClass("narrow");
    private static final double WIDTH_FOR_TAB_ICONS = 1260;

    private final ShellModel model;
    private final SettingsModel settings;
    private final Help help;
    private final Node welcome;
    private final StatusLine status;
    private final Map<ProjectTab, Node> views = new HashMap<>();
    private final ToggleGroup tabGroup = new ToggleGroup();
    private final List<Runnable> unbindSlots = new ArrayList<>();

    @FXML
    private BorderPane root;

    @FXML
    private Label brand;

    @FXML
    private MenuButton projectMenu;

    @FXML
    private HBox header;

    @FXML
    private HBox tabBar;

    @FXML
    private Button themeButton;

    @FXML
    private Menu themeMenu;

    @FXML
    private VBox banners;

    @FXML
    private StackPane content;

    Frame(ShellModel model, SettingsModel settings, Tasks tasks, Help help, Node welcome) {
        this.model = model;
        this.settings = settings;
        this.help = help;
        this.welcome = welcome;
        this.status = new StatusLine(tasks.running());
    }

    Node view() {
        Views.load(this, "frame.fxml");
        root.setBottom(status.view());
        model.project().subscribe(this::showProject);
        model.selected().subscribe(this::showTab);
        settings.theme()
                .subscribe(
                        theme -> themeButton.setGraphic(Nodes.icon(theme == Theme.DARK ? Feather.SUN : Feather.MOON)));
        settings.current().subscribe(this::fillMenus);
        root.widthProperty()
                .subscribe(width -> root.pseudoClassStateChanged(NARROW, width.doubleValue() < WIDTH_FOR_TAB_ICONS));
        acceptDroppedFolders();
        return root;
    }

    private void showProject(@Nullable OpenProject open) {
        unbindSlots.forEach(Runnable::run);
        unbindSlots.clear();
        views.clear();
        tabGroup.getToggles().clear();
        tabBar.getChildren().clear();
        Nodes.show(brand, open == null);
        Nodes.show(projectMenu, open != null);
        if (open == null) {
            content.getChildren().setAll(welcome);
            return;
        }
        content.getChildren().clear();
        Project project = open.workspace().project();
        projectMenu.setText(project.name());
        projectMenu.setTooltip(new Tooltip(project.root().toString()));
        Workspace.Slots slots = open.workspace().slots();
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
            content.getChildren().setAll(views.computeIfAbsent(tab, ProjectTab::view));
            tabGroup.getToggles().forEach(button -> button.setSelected(tab.equals(button.getUserData())));
        }
    }

    private void fillMenus(Settings current) {
        themeMenu.getItems().clear();
        ToggleGroup choice = new ToggleGroup();
        for (Appearance appearance : Appearance.values()) {
            RadioMenuItem item = new RadioMenuItem(appearance.label());
            item.setToggleGroup(choice);
            item.setSelected(appearance == current.appearance());
            item.setOnAction(event -> settings.change(all -> all.with(appearance)));
            themeMenu.getItems().add(item);
        }
        List<MenuItem> items = projectMenu.getItems();
        items.removeIf(item -> item.getStyleClass().contains("recent"));
        // The first of the recent projects is the open one.
        List<String> others = current.recent().stream().skip(1).toList();
        if (!others.isEmpty()) {
            items.add(recent(new SeparatorMenuItem()));
        }
        for (String folder : others) {
            MenuItem item = recent(new MenuItem(Welcome.shortened(folder), Nodes.icon(Feather.CLOCK)));
            item.setOnAction(event -> model.open(Path.of(folder)));
            items.add(item);
        }
    }

    private static MenuItem recent(MenuItem item) {
        item.getStyleClass().add("recent");
        item.setMnemonicParsing(false);
        return item;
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
    void openFolder() {
        model.chooseAndOpen();
    }

    @FXML
    void showFolder() {
        model.showProjectFolder();
    }

    @FXML
    void closeProject() {
        model.closeProject();
    }

    @FXML
    void switchTheme() {
        settings.switchTheme();
    }

    @FXML
    void showKeys() {
        help.showKeys(model.tabs());
    }

    @FXML
    void showLog() {
        help.showLog();
    }

    @FXML
    void showAbout() {
        help.showAbout();
    }
}
