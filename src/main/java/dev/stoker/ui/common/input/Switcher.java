package dev.stoker.ui.common.input;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;

/** Joined buttons of which exactly one is on. */
public final class Switcher<T> extends HBox {

    private final Map<T, ToggleButton> buttons = new LinkedHashMap<>();
    private final ObjectProperty<T> chosen;

    /** The first value is chosen. */
    public Switcher(List<T> values, Function<T, String> label) {
        this(values, label, new SimpleObjectProperty<>(values.get(0)));
    }

    public Switcher(List<T> values, Function<T, String> label, ObjectProperty<T> chosen) {
        this.chosen = chosen;
        getStyleClass().add("switcher");
        setMinWidth(USE_PREF_SIZE);
        setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
        for (T value : values) {
            ToggleButton button = new ToggleButton(label.apply(value));
            button.setMinWidth(USE_PREF_SIZE);
            button.setOnAction(pressed -> {
                button.setSelected(true);
                chosen.set(value);
            });
            buttons.put(value, button);
            getChildren().add(button);
        }
        chosen.subscribe(now -> buttons.forEach((value, button) -> button.setSelected(value.equals(now))));
    }

    public ObjectProperty<T> chosen() {
        return chosen;
    }

    public void setAvailable(T value, boolean available) {
        requireNonNull(buttons.get(value)).setDisable(!available);
    }
}
