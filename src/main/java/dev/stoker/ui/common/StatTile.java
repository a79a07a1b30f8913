package dev.stoker.ui.common;

import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;

/** One figure with its name, and a remark below. */
public final class StatTile extends VBox {
    private final Label value = Nodes.label("–", "stat-value");
    private final Label remark = Nodes.label("", "hint");

    /** The tone colours the figure, and is as for {@link Nodes#badge}. */
    public StatTile(String name, String tone) {
        getStyleClass().addAll("stat-tile", tone);
        getChildren().addAll(Nodes.label(name, "stat-name"), value, remark);
        Nodes.showWhen(remark, remark.textProperty().isNotEmpty());
        HBox.setHgrow(this, Priority.ALWAYS);
    }

    public StatTile show(String figure, String remarkText) {
        value.setText(figure);
        remark.setText(remarkText);
        return this;
    }
}
