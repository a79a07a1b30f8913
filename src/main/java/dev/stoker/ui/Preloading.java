package dev.stoker.ui;

import java.io.StringReader;
import java.util.List;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;

/**
 * Loads what the first window needs while the toolkit starts on another core. Classes are linked and not initialised,
 * because a control's initialiser needs the toolkit.
 */
final class Preloading {
    private static final List<String> CLASSES = List.of(
            "javafx.fxml.FXMLLoader",
            "javafx.beans.binding.Bindings",
            "javafx.css.Stylesheet",
            "javafx.css.CssParser",
            "javafx.scene.image.ImageView",
            "javafx.scene.text.Text",
            "javafx.scene.layout.HBox",
            "javafx.scene.layout.VBox",
            "javafx.scene.layout.BorderPane",
            "javafx.scene.layout.GridPane",
            "javafx.scene.control.Tooltip",
            "javafx.scene.control.Menu",
            "javafx.scene.control.SeparatorMenuItem",
            "javafx.scene.control.skin.LabelSkin",
            "javafx.scene.control.skin.ButtonSkin",
            "javafx.scene.control.skin.HyperlinkSkin",
            "javafx.scene.control.skin.MenuBarSkin",
            "javafx.scene.control.skin.MenuButtonSkin",
            "javafx.scene.control.skin.ScrollPaneSkin",
            "javafx.scene.control.skin.ScrollBarSkin",
            "javafx.scene.control.skin.ProgressBarSkin",
            "javafx.scene.control.skin.ContextMenuSkin",
            "org.controlsfx.control.StatusBar",
            "org.kordamp.ikonli.javafx.FontIcon",
            "dev.stoker.ui.shell.Shell",
            "dev.stoker.ui.shell.Frame",
            "dev.stoker.ui.shell.ShellModel",
            "dev.stoker.ui.shell.WindowActions",
            "dev.stoker.ui.common.Nodes");

    private Preloading() {}

    static void run() {
        try {
            XMLInputFactory.newFactory()
                    .createXMLStreamReader(new StringReader("<a b='c'/>"))
                    .next();
            for (String name : CLASSES) {
                // Asking for members links the class, which verifies it and loads those that it names.
                var unused = Class.forName(name, false, Preloading.class.getClassLoader())
                        .getDeclaredMethods();
            }
        } catch (ClassNotFoundException | XMLStreamException unexpected) {
            throw new IllegalStateException(unexpected);
        }
    }
}
