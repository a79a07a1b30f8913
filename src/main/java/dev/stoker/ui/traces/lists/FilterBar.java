package dev.stoker.ui.traces.lists;

import atlantafx.base.theme.Styles;
import dev.stoker.traces.store.TraceFilter;
import dev.stoker.traces.store.TraceFilter.Field;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.StateView;
import dev.stoker.ui.common.input.Choices;
import dev.stoker.ui.traces.model.Period;
import dev.stoker.ui.traces.model.TracesModel;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import javafx.css.PseudoClass;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.feather.Feather;

/** The filters that apply to every list of the tab. */
public final class FilterBar extends HBox {
    private static final PseudoClass SET = PseudoClass.getPseudoClass("set");
    private static final List<String> STATUS_CLASSES = List.of(TraceFilter.FAILED, "2xx", "3xx", "4xx", "5xx");

    private final TracesModel model;
    private final Map<Field, ComboBox<String>> boxes = new EnumMap<>(Field.class);
    private final ComboBox<Period> period = Choices.fill(new ComboBox<>(), List.of(Period.values()), Period::label);
    private final Button clear;
    private boolean filling;

    public FilterBar(TracesModel model) {
        this.model = model;
        getStyleClass().add("filter-bar");
        period.setId("period");
        period.setAccessibleText("Time");
        period.valueProperty().bindBidirectional(model.period());
        getChildren().add(period);
        Stream.of(Field.SOURCE, Field.STATUS, Field.ENVIRONMENT, Field.VERSION, Field.USER)
                .forEach(this::add);
        clear = Nodes.button("Clear", model::clearFilters, Styles.FLAT, Styles.SMALL);
        getChildren().add(clear);
        Stream.of(model.contents(), model.filter(), model.period())
                .forEach(state -> state.addListener((property, before, now) -> fill()));
        fill();
    }

    private void add(Field field) {
        String name = field.name().toLowerCase(Locale.ROOT);
        ComboBox<String> box = new ComboBox<>();
        if (field == Field.USER) {
            // There can be more users than a list holds.
            box.setEditable(true);
            box.setPromptText("Any user");
        } else {
            Choices.fill(box, List.of(), value -> value.isEmpty() ? "Any " + name : value);
        }
        box.setId(name);
        box.setAccessibleText(name);
        box.valueProperty().addListener((property, before, now) -> {
            if (!filling && now != null) {
                model.filter().set(model.filter().get().with(field, now.strip()));
            }
        });
        boxes.put(field, box);
        getChildren().add(box);
    }

    private void fill() {
        TracesModel.Contents contents = model.contents().get();
        TraceFilter filter = model.filter().get();
        filling = true;
        boxes.forEach((field, box) -> {
            List<String> known =
                    contents == null ? List.of() : contents.choices().getOrDefault(field, List.of());
            List<String> values = Stream.of(
                            List.of(""),
                            field == Field.STATUS ? STATUS_CLASSES : List.<String>of(),
                            field == Field.VERSION
                                    ? known
                                    : known.stream().sorted().toList())
                    .flatMap(List::stream)
                    .toList();
            // New traces must not disturb a list that is open or a name that is half typed.
            if (!values.equals(box.getItems()) && !box.isShowing() && !(box.isEditable() && box.isFocused())) {
                box.getItems().setAll(values);
            }
            box.setValue(filter.get(field));
            box.pseudoClassStateChanged(SET, !filter.get(field).isEmpty());
        });
        filling = false;
        period.pseudoClassStateChanged(SET, model.period().get() != Period.ANY);
        Nodes.show(clear, !filter.values().isEmpty() || model.period().get() != Period.ANY);
    }

    /** For a list that the filters have emptied. */
    static StateView nothingPasses(TracesModel model) {
        return StateView.empty(
                        Feather.FILTER, "No trace passes the filters", "Widen them, or clear them to see every trace.")
                .with(Nodes.button("Clear the filters", model::clearFilters));
    }
}
