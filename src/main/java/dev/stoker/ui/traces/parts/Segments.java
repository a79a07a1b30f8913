package dev.stoker.ui.traces.parts;

import static java.util.Objects.requireNonNull;

import atlantafx.base.theme.Styles;
import dev.stoker.traces.profile.Metric;
import dev.stoker.traces.profile.Profile;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;

/** A row of joined buttons of which one is always chosen. */
public final class Segments<T> extends HBox {
    private final Map<T, ToggleButton> buttons = new LinkedHashMap<>();
    private final ObjectProperty<T> chosen;

    /** The first value is chosen. */
    public Segments(List<T> values, Function<T, String> label) {
        chosen = new SimpleObjectProperty<>(values.get(0));
        getStyleClass().add("segments");
        setMinWidth(USE_PREF_SIZE);
        for (T value : values) {
            int at = buttons.size();
            ToggleButton button = new ToggleButton(label.apply(value));
            if (values.size() > 1) {
                button.getStyleClass()
                        .add(
                                at == 0
                                        ? Styles.LEFT_PILL
                                        : at == values.size() - 1 ? Styles.RIGHT_PILL : Styles.CENTER_PILL);
            }
            button.setOnAction(pressed -> {
                chosen.set(value);
                button.setSelected(true);
            });
            buttons.put(value, button);
            getChildren().add(button);
        }
        chosen.subscribe(now -> buttons.forEach((value, button) -> button.setSelected(value.equals(now))));
    }

    /** Time or samples, and memory where the profile has it. */
    public static Segments<Metric> ofMetrics(Profile profile) {
        String cost = switch (profile.unit()) {
            case NANOSECONDS -> "Time";
            case SAMPLES -> "Samples";
            case BYTES -> "Bytes";
        };
        Segments<Metric> metrics =
                new Segments<>(List.of(Metric.values()), metric -> metric == Metric.COST ? cost : "Memory");
        requireNonNull(metrics.buttons.get(Metric.MEMORY)).setDisable(!profile.hasMemory());
        return metrics;
    }

    public ObjectProperty<T> chosen() {
        return chosen;
    }
}
