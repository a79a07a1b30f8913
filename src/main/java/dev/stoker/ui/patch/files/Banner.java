package dev.stoker.ui.patch.files;

import dev.stoker.ui.common.Nodes;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import org.kordamp.ikonli.feather.Feather;

/** A tinted strip above an editor, with what the user must know about the file. */
public final class Banner {
    private Banner() {}

    /** The tone is as for {@link Nodes#badge}. */
    public static Node of(Label text, String tone, Button... actions) {
        HBox banner = Nodes.styled(
                new HBox(
                        Nodes.icon(tone.equals("accent") ? Feather.INFO : Feather.ALERT_TRIANGLE),
                        text,
                        Nodes.spacer()),
                "callout",
                "banner",
                tone);
        banner.getChildren().addAll(actions);
        banner.setMinHeight(Region.USE_PREF_SIZE);
        return banner;
    }

    /** The same as a box within a page. */
    public static Node box(String text, String tone, Button... actions) {
        Node box = of(Nodes.paragraph(text), tone, actions);
        box.getStyleClass().remove("banner");
        return box;
    }
}
