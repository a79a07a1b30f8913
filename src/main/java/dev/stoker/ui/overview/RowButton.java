package dev.stoker.ui.overview;

import dev.stoker.ui.common.Nodes;
import javafx.geometry.Orientation;
import javafx.scene.control.Button;
import javafx.scene.control.ContentDisplay;
import javafx.scene.layout.Region;

/** A flat button whose face is as wide as the button, and may wrap. */
final class RowButton extends Button {
    private final Region face;

    private RowButton(Region face) {
        super("", face);
        this.face = face;
    }

    static Button of(String name, Runnable action, Region face) {
        RowButton button = new RowButton(Nodes.styled(face, "row-face"));
        button.getStyleClass().setAll("row-button");
        button.setContentDisplay(ContentDisplay.GRAPHIC_ONLY);
        button.setAccessibleText(name);
        button.setOnAction(event -> action.run());
        button.setMinSize(0, USE_PREF_SIZE);
        button.setMaxWidth(Double.MAX_VALUE);
        button.setPrefWidth(0);
        return button;
    }

    @Override
    public Orientation getContentBias() {
        return Orientation.HORIZONTAL;
    }

    @Override
    protected double computePrefHeight(double width) {
        return face.prefHeight(width < 0 ? -1 : width);
    }

    @Override
    protected void layoutChildren() {
        // The skin adopts the face, but sizes it without regard to wrapping.
        super.layoutChildren();
        face.resizeRelocate(0, 0, getWidth(), getHeight());
    }
}
