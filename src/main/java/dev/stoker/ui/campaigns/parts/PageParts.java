package dev.stoker.ui.campaigns.parts;

import atlantafx.base.theme.Styles;
import atlantafx.base.theme.Tweaks;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Views;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** The frames that the tab's pages are built of. */
public final class PageParts {

    private PageParts() {}

    /** For a sheet, which lies outside the tab. */
    public static void addStylesheet(Parent view) {
        Views.addStylesheet(view, PageParts.class, "campaigns.css");
    }

    /** The bar at the top of a page, whose actions stand at the right. */
    public static HBox bar(String title, Node remark, Node... actions) {
        HBox bar = Nodes.styled(new HBox(Nodes.label(title, "heading"), remark, Nodes.spacer()), "action-bar");
        bar.getChildren().addAll(actions);
        return bar;
    }

    public static VBox panel(String title, Node... content) {
        VBox panel = Nodes.styled(new VBox(Nodes.label(title, "strong")), "panel");
        panel.getChildren().addAll(content);
        return panel;
    }

    public static MenuButton more(List<MenuItem> items) {
        MenuButton menu = Nodes.styled(
                new MenuButton("", Nodes.icon(Feather.MORE_HORIZONTAL)), Tweaks.NO_ARROW, Styles.BUTTON_ICON);
        menu.setId("more");
        menu.setAccessibleText("More actions");
        menu.getItems().setAll(items);
        return menu;
    }

    /** Unlike {@link Node#isFocusWithin}, this is not misled by the marked cell of a list that lacks the keyboard. */
    public static boolean holdsFocus(Node area) {
        Node owner = area.getScene() == null ? null : area.getScene().getFocusOwner();
        return Stream.iterate(owner, Objects::nonNull, Node::getParent).anyMatch(area::equals);
    }
}
