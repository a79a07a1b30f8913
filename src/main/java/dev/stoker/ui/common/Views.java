package dev.stoker.ui.common;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import javafx.fxml.FXMLLoader;
import javafx.scene.Parent;

/** Loads the FXML and CSS files that lie beside a class. */
public final class Views {
    private Views() {}

    /** The FXML names no {@code fx:controller}: the caller builds the controller with what it needs. */
    public static Parent load(Object controller, String fxml) {
        FXMLLoader loader = new FXMLLoader(resource(controller.getClass(), fxml));
        loader.setController(controller);
        try {
            return loader.load();
        } catch (IOException broken) {
            throw new UncheckedIOException(broken);
        }
    }

    /** Gives a view built in code its own stylesheet; in FXML, write {@code stylesheets="@name.css"}. */
    public static void addStylesheet(Parent view, Class<?> beside, String css) {
        view.getStylesheets().add(resource(beside, css).toExternalForm());
    }

    public static URL resource(Class<?> beside, String name) {
        return requireNonNull(beside.getResource(name), () -> name + " is missing beside " + beside.getName());
    }
}
