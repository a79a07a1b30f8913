package dev.stoker.ui.common;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import java.util.List;
import javafx.application.Application;
import javafx.css.PseudoClass;
import javafx.scene.Scene;
import javafx.scene.text.Font;

/** The look of the window. In the dark theme the scene's root has the pseudo-class {@code :dark}. */
public enum Theme {
    LIGHT,
    DARK;

    private static final PseudoClass DARK_ROOT = PseudoClass.getPseudoClass("dark");

    static {
        for (String font : List.of(
                "inter/Inter-Regular.otf",
                "inter/Inter-Italic.otf",
                "inter/Inter-SemiBold.otf",
                "inter/Inter-Bold.otf",
                "jetbrains_mono/JetBrainsMono-Regular.ttf",
                "jetbrains_mono/JetBrainsMono-Italic.ttf",
                "jetbrains_mono/JetBrainsMono-Bold.ttf")) {
            Font.loadFont(
                    Views.resource(Theme.class, "/com/formdev/flatlaf/fonts/" + font)
                            .toExternalForm(),
                    13);
        }
    }

    public void applyTo(Scene scene) {
        Application.setUserAgentStylesheet(
                (this == DARK ? new PrimerDark() : new PrimerLight()).getUserAgentStylesheet());
        // A sheet rather than the pseudo-class holds the palette, because menus and tooltips have roots of their own.
        scene.getStylesheets().setAll(sheet("base.css"), sheet(this == DARK ? "dark.css" : "light.css"));
        scene.getRoot().pseudoClassStateChanged(DARK_ROOT, this == DARK);
    }

    private static String sheet(String name) {
        return Views.resource(Theme.class, name).toExternalForm();
    }
}
