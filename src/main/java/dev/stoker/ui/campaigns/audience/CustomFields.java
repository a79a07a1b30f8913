package dev.stoker.ui.campaigns.audience;

import atlantafx.base.theme.Styles;
import dev.stoker.campaigns.store.StoredJson;
import dev.stoker.core.StokerException;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.input.Fields;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** Edits a contact's custom fields. A value that is not touched keeps its JSON type. */
final class CustomFields extends VBox {
    private final List<Entry> entries = new ArrayList<>();

    private record Entry(
            TextField key,
            TextField value,
            String shown,
            @Nullable Object stored) {}

    CustomFields(Map<String, Object> fields) {
        super(6);
        getChildren().add(Nodes.button("Add a field", () -> add("", "").requestFocus(), Styles.SMALL));
        fields.forEach(this::add);
    }

    Map<String, Object> values() {
        Map<String, Object> values = new LinkedHashMap<>();
        for (Entry entry : entries) {
            String key = entry.key().getText();
            String text = entry.value().getText();
            if (key.isBlank() && text.isBlank()) {
                continue;
            }
            if (key.isBlank() || values.containsKey(key)) {
                throw new StokerException("A custom field has no name, or the name of another.", "Give each its own.");
            }
            values.put(key, text.equals(entry.shown()) ? entry.stored() : StoredJson.typed(text));
        }
        return values;
    }

    private TextField add(String key, @Nullable Object stored) {
        TextField name = Fields.text("fieldName", key, "Name");
        TextField value = Fields.text("fieldValue", StoredJson.shown(stored), "Value");
        name.setAccessibleText("Name of the field");
        value.setAccessibleText("Value");
        Entry entry = new Entry(name, value, value.getText(), stored);
        HBox row = Nodes.line(name, Nodes.wide(value));
        row.getChildren().add(Nodes.iconButton(Feather.X, "Remove the field", () -> {
            entries.remove(entry);
            getChildren().remove(row);
        }));
        entries.add(entry);
        getChildren().add(getChildren().size() - 1, row);
        return name;
    }
}
