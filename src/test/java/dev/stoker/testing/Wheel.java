package dev.stoker.testing;

import javafx.scene.input.ScrollEvent;

/** Turns of the mouse wheel. Positive pixels are upwards. */
public final class Wheel {
    private Wheel() {}

    /** At a place in the scene, with both Control and Command held. */
    public static ScrollEvent withShortcut(double x, double y, double pixels) {
        return new ScrollEvent(
                ScrollEvent.SCROLL,
                x,
                y,
                x,
                y,
                false,
                true,
                false,
                true,
                false,
                false,
                0,
                pixels,
                0,
                pixels,
                ScrollEvent.HorizontalTextScrollUnits.NONE,
                0,
                ScrollEvent.VerticalTextScrollUnits.NONE,
                0,
                0,
                null);
    }
}
