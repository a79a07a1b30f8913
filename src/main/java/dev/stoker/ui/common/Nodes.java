package dev.stoker.ui.common;

import atlantafx.base.theme.Styles;
import dev.stoker.core.Finding;
import java.util.Map;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Tooltip;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Shorthands for the small pieces that screens build in code. */
public final class Nodes {
    private Nodes() {}

    public static <N extends Node> N styled(N node, String... styleClasses) {
        node.getStyleClass().addAll(styleClasses);
        return node;
    }

    public static Label label(String text, String... styleClasses) {
        return styled(new Label(text), styleClasses);
    }

    /** A label that wraps and is never cut short. */
    public static Label paragraph(String text, String... styleClasses) {
        Label label = label(text, styleClasses);
        label.setWrapText(true);
        label.setMinHeight(Region.USE_PREF_SIZE);
        return label;
    }

    /** A short word on a tinted pill. The tone is {@code accent}, {@code success}, {@code warning}, {@code danger} or {@code neutral}. */
    public static Label badge(String text, String tone) {
        Label badge = label(text, "badge", tone);
        badge.setMinWidth(Region.USE_PREF_SIZE);
        return badge;
    }

    public static String tone(Finding.Severity severity) {
        return switch (severity) {
            case ERROR -> "danger";
            case WARNING -> "warning";
            case NOTE -> "neutral";
        };
    }

    /** A sentence in a tinted box, with an icon. The tone is as for {@link #badge}. */
    public static Label callout(String text, String tone) {
        Label callout = paragraph(text, "callout", tone);
        callout.setMaxWidth(Double.MAX_VALUE);
        callout.setGraphic(icon(
                switch (tone) {
                    case "success" -> Feather.CHECK_CIRCLE;
                    case "warning", "danger" -> Feather.ALERT_TRIANGLE;
                    default -> Feather.INFO;
                }));
        return callout;
    }

    public static Label keyCap(String keys) {
        Label cap = label(keys, "key-cap");
        cap.setMinWidth(Region.USE_PREF_SIZE);
        return cap;
    }

    public static FontIcon icon(Ikon ikon, String... styleClasses) {
        return styled(new FontIcon(ikon), styleClasses);
    }

    public static Button button(String text, Runnable action, String... styleClasses) {
        Button button = styled(new Button(text), styleClasses);
        button.setMnemonicParsing(false);
        button.setMinWidth(Region.USE_PREF_SIZE);
        button.setOnAction(event -> action.run());
        return button;
    }

    /** The description is both the tooltip and what a screen reader says. */
    public static Button iconButton(Ikon ikon, String description, Runnable action) {
        Button button = button("", action, Styles.BUTTON_ICON, Styles.FLAT, "quiet");
        button.setGraphic(icon(ikon));
        button.setTooltip(new Tooltip(description));
        button.setAccessibleText(description);
        return button;
    }

    /** A link within text or a row, which is underlined only under the pointer or the focus. */
    public static Hyperlink link(String text, Runnable action, String... styleClasses) {
        Hyperlink link = styled(styled(new Hyperlink(text), "inline-link"), styleClasses);
        link.setMnemonicParsing(false);
        link.setOnAction(event -> action.run());
        return link;
    }

    public static MenuItem menuItem(String text, Runnable action) {
        MenuItem item = new MenuItem(text);
        item.setMnemonicParsing(false);
        item.setOnAction(event -> action.run());
        return item;
    }

    public static MenuItem menuItem(String text, Ikon icon, Runnable action) {
        MenuItem item = menuItem(text, action);
        item.setGraphic(icon(icon));
        return item;
    }

    /** The content takes the pane's width. */
    public static ScrollPane scrolling(Node content) {
        ScrollPane pane = new ScrollPane(content);
        pane.setFitToWidth(true);
        pane.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
        return pane;
    }

    public static Region spacer() {
        Region spacer = new Region();
        HBox.setHgrow(spacer, Priority.ALWAYS);
        return spacer;
    }

    /** A hidden node takes no room. */
    public static void show(Node node, boolean shown) {
        node.setVisible(shown);
        node.setManaged(shown);
    }

    public static void showWhen(Node node, ObservableValue<Boolean> shown) {
        node.visibleProperty().bind(shown);
        node.managedProperty().bind(shown);
    }

    public static void copyToClipboard(String text) {
        Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, text));
    }

    /** Side by side, centred on one line. */
    public static HBox line(Node... nodes) {
        return styled(new HBox(nodes), "line");
    }

    /** It takes the room that is left in a row. */
    public static <N extends Node> N wide(N node) {
        HBox.setHgrow(node, Priority.ALWAYS);
        if (node instanceof Region region) {
            region.setMaxWidth(Double.MAX_VALUE);
        }
        return node;
    }

    /** It takes the room that is left in a column. */
    public static <N extends Node> N tall(N node) {
        VBox.setVgrow(node, Priority.ALWAYS);
        return node;
    }

    /** The cause and the next step in a red box. */
    public static Label problem(Throwable failure) {
        return callout(Problem.of(failure).text(), "danger");
    }
}
