package dev.stoker.ui.common.input;

import java.util.List;
import java.util.function.Function;
import javafx.scene.control.ComboBox;
import javafx.util.StringConverter;
import org.jspecify.annotations.Nullable;

/** Fills a combo box with values that are not their own labels. */
public final class Choices {
    private Choices() {}

    public static <T> ComboBox<T> fill(ComboBox<T> box, List<T> values, Function<T, String> label) {
        box.setConverter(new StringConverter<>() {
            @Override
            public String toString(@Nullable T value) {
                return value == null ? "" : label.apply(value);
            }

            @Override
            public T fromString(String text) {
                return box.getValue();
            }
        });
        box.getItems().setAll(values);
        return box;
    }
}
