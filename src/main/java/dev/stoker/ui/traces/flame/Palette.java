package dev.stoker.ui.traces.flame;

import java.util.EnumMap;
import java.util.Map;
import javafx.application.Platform;
import javafx.scene.Group;
import javafx.scene.layout.Region;
import javafx.scene.paint.Color;

/** Reads the inks from the stylesheet, because a canvas cannot be styled. It must be in the scene. */
final class Palette extends Group {
    private final Map<Ink, Color> colours = new EnumMap<>(Ink.class);
    private boolean announced;

    Palette(Runnable changed) {
        setVisible(false);
        setManaged(false);
        for (Ink ink : Ink.values()) {
            Region probe = ink.swatch();
            probe.backgroundProperty().addListener((property, before, now) -> {
                if (now != null && now.getFills().get(0).getFill() instanceof Color colour) {
                    colours.put(ink, colour);
                    announce(changed);
                }
            });
            getChildren().add(probe);
        }
    }

    Color get(Ink ink) {
        return colours.getOrDefault(ink, Color.TRANSPARENT);
    }

    /** Another theme changes every ink in one go. */
    private void announce(Runnable changed) {
        if (!announced) {
            announced = true;
            Platform.runLater(() -> {
                announced = false;
                changed.run();
            });
        }
    }
}
