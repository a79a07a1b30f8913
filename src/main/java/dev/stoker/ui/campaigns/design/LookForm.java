package dev.stoker.ui.campaigns.design;

import dev.stoker.campaigns.design.Look;
import dev.stoker.ui.common.input.Choices;
import dev.stoker.ui.common.input.Fields;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.ColorPicker;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import javafx.scene.paint.Color;

/** The brand, colour, style and footer around a mail. */
final class LookForm extends VBox {
    private final TextField brand = Fields.text("brand", "", "Your name");
    private final TextArea footer = new GrowingText("");
    private final ColorPicker colour = new ColorPicker();
    private final ComboBox<Look.Style> style = new ComboBox<>();
    private boolean filling;

    LookForm(Consumer<Look> changed) {
        super(8);
        Choices.fill(
                style,
                List.of(Look.Style.values()),
                one -> one.name().charAt(0) + one.name().substring(1).toLowerCase(Locale.ROOT));
        style.setId("lookStyle");
        getChildren()
                .addAll(
                        Fields.labelled("Style", style),
                        Fields.labelled("Colour", colour),
                        Fields.labelled("Brand", brand),
                        Fields.labelled("Footer", footer));
        Stream.<ObservableValue<?>>of(
                        brand.textProperty(), footer.textProperty(), colour.valueProperty(), style.valueProperty())
                .forEach(part -> part.subscribe((before, now) -> {
                    if (!filling) {
                        changed.accept(
                                new Look(brand.getText(), hex(colour.getValue()), footer.getText(), style.getValue()));
                    }
                }));
    }

    void fill(Look look) {
        filling = true;
        brand.setText(look.brand());
        footer.setText(look.footer());
        colour.setValue(Color.web(look.accent()));
        style.setValue(look.style());
        filling = false;
    }

    private static String hex(Color colour) {
        return "#%02x%02x%02x"
                .formatted(
                        Math.round(colour.getRed() * 255),
                        Math.round(colour.getGreen() * 255),
                        Math.round(colour.getBlue() * 255));
    }
}
