package dev.stoker.ui.overview;

import dev.stoker.ui.common.Glance;
import dev.stoker.ui.common.Nodes;
import java.util.Locale;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;

/** Draws one {@link Glance}. Its title and each of its lines lead on. */
final class Card extends VBox {
    private static final int MAX_LINES = 4;
    private final Button heading;
    private final Runnable open;

    Card(String title, Ikon icon, Runnable open) {
        this.open = open;
        getStyleClass().add("overview-card");
        setId("card-" + title.toLowerCase(Locale.ROOT));
        heading = RowButton.of(
                "Open " + title,
                open,
                new HBox(
                        Nodes.icon(icon, "muted"),
                        Nodes.label(title, "card-title"),
                        Nodes.spacer(),
                        Nodes.icon(Feather.CHEVRON_RIGHT, "muted")));
    }

    void show(Glance glance) {
        Label headline = Nodes.paragraph(glance.headline(), "card-headline", glance.tone());
        getChildren().setAll(heading, headline);
        if (!glance.remark().isEmpty()) {
            getChildren().add(Nodes.paragraph(glance.remark(), "hint", "card-remark"));
        }
        glance.lines().stream().limit(MAX_LINES).map(this::line).forEach(getChildren()::add);
    }

    private Button line(Glance.Line line) {
        Label figure = Nodes.label(line.figure(), "card-figure", line.tone());
        figure.setMinWidth(USE_PREF_SIZE);
        Button button = RowButton.of(
                line.name() + ": " + line.figure(),
                () -> {
                    open.run();
                    line.open().run();
                },
                new HBox(Nodes.label(line.name()), Nodes.spacer(), figure));
        button.setTooltip(new Tooltip(button.getAccessibleText()));
        return button;
    }
}
