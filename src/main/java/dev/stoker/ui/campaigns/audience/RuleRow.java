package dev.stoker.ui.campaigns.audience;

import dev.stoker.campaigns.audience.Rule;
import dev.stoker.campaigns.store.StoredJson;
import dev.stoker.core.StokerException;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.input.Choices;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Control;
import javafx.scene.control.TextField;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.feather.Feather;

/** One rule of a segment, as a sentence of controls. It offers only what Courier can evaluate. */
final class RuleRow extends HBox {
    private static final Map<String, String> FIELDS = Map.of(
            Rule.TAG,
            "Tag",
            "email",
            "E-mail address",
            "first_name",
            "First name",
            "last_name",
            "Last name",
            "status",
            "Status",
            "source",
            "Source",
            "subscribed_at",
            "Subscribed",
            "unsubscribed_at",
            "Unsubscribed");
    private static final Map<String, String> COMPARISONS = Map.of(
            "eq",
            "is",
            "neq",
            "is not",
            "gt",
            "is more than",
            "gte",
            "is at least",
            "lt",
            "is less than",
            "lte",
            "is at most");
    private static final Map<String, String> FOR_DATES = Map.of(
            "eq", "exactly at", "neq", "not at", "gt", "after", "gte", "on or after", "lt", "before", "lte", "up to");

    private final Rule original;
    private final ComboBox<String> field = new ComboBox<>();
    private final ComboBox<String> comparison = new ComboBox<>();
    private final ComboBox<String> tag = new ComboBox<>();
    private final TextField value = new TextField();
    private final CheckBox asText = new CheckBox("as text");
    private final String originalText;
    private final boolean wasText;

    RuleRow(Rule rule, List<String> fields, List<String> tags, Runnable changed, Consumer<RuleRow> remove) {
        original = rule;
        getStyleClass().addAll("line", "rule");
        Choices.fill(
                field,
                including(fields, rule.field()),
                name -> FIELDS.getOrDefault(name, name.replace(Rule.CUSTOM, "Field: ")));
        field.setValue(rule.field());
        value.setText(StoredJson.shown(rule.value()));
        originalText = value.getText();
        Choices.fill(tag, isTag() && !originalText.isEmpty() ? including(tags, originalText) : tags, slug -> slug);
        tag.setValue(isTag() ? originalText : tags.stream().findFirst().orElse(""));
        wasText = rule.value() instanceof String text && !(StoredJson.typed(text) instanceof String);
        asText.setSelected(wasText);
        asText.setMinWidth(USE_PREF_SIZE);
        asText.setTooltip(new Tooltip(
                "The database tells the number 10 from the text \"10\". Tick this if the field is stored as text."));
        describe(field, "Field", "rule-field", 150);
        describe(comparison, "Comparison", "rule-comparison", 136);
        describe(Nodes.wide(tag), "Tag", "rule-tag", 80);
        describe(Nodes.wide(value), "Value", "rule-value", 80);
        getChildren()
                .addAll(
                        field,
                        comparison,
                        tag,
                        value,
                        asText,
                        Nodes.iconButton(Feather.X, "Remove the rule", () -> remove.accept(this)));
        offerComparisons(rule.op());
        arrange();
        field.valueProperty().subscribe((before, now) -> offerComparisons(isDate() ? "gte" : "eq"));
        Stream.<ObservableValue<?>>of(
                        field.valueProperty(),
                        comparison.valueProperty(),
                        tag.valueProperty(),
                        value.textProperty(),
                        asText.selectedProperty())
                .forEach(part -> part.subscribe((before, now) -> {
                    arrange();
                    changed.run();
                }));
    }

    /** Refuses a date that is not one, which the database would compare as text. */
    Rule rule() {
        String text = isTag() ? tag.getValue() : value.getText();
        String op = isTag() && original.field().equals(Rule.TAG)
                ? original.op()
                : Objects.requireNonNullElse(comparison.getValue(), "eq");
        if (field.getValue().equals(original.field()) && text.equals(originalText) && asText.isSelected() == wasText) {
            return new Rule(original.field(), op, original.value());
        }
        if (isDate() && !isTime(text)) {
            throw new StokerException(
                    "\"" + text + "\" is not a date.", "Write it like 2026-03-01, or 2026-03-01 10:00:00.");
        }
        return new Rule(
                field.getValue(), op, asText.isVisible() && !asText.isSelected() ? StoredJson.typed(text) : text);
    }

    private static boolean isTime(String text) {
        try {
            DateTimeFormatter.ofPattern("uuuu-MM-dd[ HH:mm:ss]")
                    .withResolverStyle(ResolverStyle.STRICT)
                    .parse(text);
            return true;
        } catch (DateTimeParseException other) {
            return false;
        }
    }

    private boolean isTag() {
        return field.getValue().equals(Rule.TAG);
    }

    private boolean isDate() {
        return field.getValue().endsWith("subscribed_at") && !field.getValue().startsWith(Rule.CUSTOM);
    }

    /** A bare date means its first second, so the other comparisons would not do what they say. */
    private void offerComparisons(String chosen) {
        Map<String, String> words = isTag() ? Map.of("eq", "includes") : isDate() ? FOR_DATES : COMPARISONS;
        List<String> offered =
                isTag() ? List.of("eq") : including(isDate() ? List.of("gte", "lt") : Rule.OPERATORS, chosen);
        comparison.setValue(null);
        Choices.fill(comparison, offered, op -> words.getOrDefault(op, op));
        comparison.setValue(isTag() ? "eq" : chosen);
    }

    private void arrange() {
        Nodes.show(tag, isTag());
        Nodes.show(value, !isTag());
        Nodes.show(
                asText,
                field.getValue().startsWith(Rule.CUSTOM) && !(StoredJson.typed(value.getText()) instanceof String));
        value.setPromptText(isDate() ? "YYYY-MM-DD" : "");
    }

    private static List<String> including(List<String> offered, String present) {
        return Stream.concat(offered.stream(), Stream.of(present)).distinct().toList();
    }

    private static void describe(Control control, String name, String styleClass, double width) {
        control.setAccessibleText(name);
        control.getStyleClass().add(styleClass);
        control.setPrefWidth(width);
    }
}
