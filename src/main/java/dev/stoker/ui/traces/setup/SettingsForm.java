package dev.stoker.ui.traces.setup;

import atlantafx.base.theme.Styles;
import dev.stoker.traces.setup.Setting;
import dev.stoker.traces.setup.Tool;
import dev.stoker.traces.setup.ToolSettings;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.traces.parts.TraceLabels;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import javafx.collections.FXCollections;
import javafx.collections.ObservableMap;
import javafx.css.PseudoClass;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.PasswordField;
import javafx.scene.control.TextField;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;

/** One tool's settings. What the user has typed outlives a new reading of the files. */
final class SettingsForm extends GridPane {
    private static final PseudoClass EDITED = PseudoClass.getPseudoClass("edited");

    private final Map<Setting, TextField> fields = new EnumMap<>(Setting.class);
    private final CheckBox enabled = new CheckBox();
    private final ObservableMap<Setting, String> edits = FXCollections.observableHashMap();
    private ToolSettings saved;
    private boolean filling;

    SettingsForm(ToolSettings settings) {
        saved = settings;
        getStyleClass().add("settings-form");
        ColumnConstraints names = new ColumnConstraints();
        names.setMinWidth(USE_PREF_SIZE);
        ColumnConstraints values = new ColumnConstraints();
        values.setHgrow(Priority.ALWAYS);
        getColumnConstraints().addAll(names, values);
        enabled.selectedProperty()
                .addListener(
                        (property, before, now) -> edit(Setting.ENABLED, now.toString(), now == saved.isEnabled()));
        for (Setting setting : Setting.of(settings.tool())) {
            Control control = setting == Setting.ENABLED ? enabled : field(setting);
            control.setId("setting-" + setting.key(settings.tool()));
            control.setAccessibleText(setting.label());
            addRow(getRowCount(), new Label(setting.label()), control);
        }
    }

    private TextField field(Setting setting) {
        TextField field = Nodes.styled(setting.isSecret() ? new PasswordField() : new TextField(), Styles.SMALL);
        field.textProperty()
                .addListener((property, before, now) -> edit(
                        setting,
                        now.strip(),
                        now.strip().equals(saved.get(setting).text())));
        fields.put(setting, field);
        return field;
    }

    private void edit(Setting setting, String text, boolean asSaved) {
        if (filling) {
            return;
        } else if (asSaved) {
            edits.remove(setting);
        } else {
            edits.put(setting, text);
        }
        markEdits();
    }

    ObservableMap<Setting, String> edits() {
        return edits;
    }

    /** As the application would have them after saving. */
    ToolSettings settings() {
        return saved.with(Map.copyOf(edits));
    }

    void type(Setting setting, String text) {
        Optional.ofNullable(fields.get(setting)).ifPresent(field -> field.setText(text));
    }

    void revert() {
        edits.clear();
        show(saved, !enabled.isDisable());
    }

    void show(ToolSettings settings, boolean editable) {
        saved = settings;
        filling = true;
        enabled.setDisable(!editable);
        ToolSettings.Value switched = saved.get(Setting.ENABLED);
        enabled.setText(switched.known() ? "" : switched.origin());
        enabled.setSelected(settings().isEnabled());
        fields.forEach((setting, field) -> {
            ToolSettings.Value value = saved.get(setting);
            if (!edits.containsKey(setting) && !field.getText().equals(value.text())) {
                field.setText(value.text());
            }
            field.setEditable(editable);
            field.setPromptText(value.known() ? hint(setting, saved.tool()) : value.origin());
            field.setTooltip(TraceLabels.tip(setting.key(saved.tool()) + ": " + value.origin()));
        });
        filling = false;
        markEdits();
    }

    private void markEdits() {
        fields.forEach((setting, field) -> field.pseudoClassStateChanged(EDITED, edits.containsKey(setting)));
    }

    private static String hint(Setting setting, Tool tool) {
        return switch (setting) {
            case INCLUDE_HTTP, EXCLUDE_HTTP -> "such as /health, GET /api/*";
            case INCLUDE_CONSOLE, EXCLUDE_CONSOLE -> "such as migrate*, /^queue:/";
            case SAMPLE_RATE -> "from 0 to 1";
            case ENDPOINT -> tool == Tool.RECORDER ? "empty: write files" : "";
            default -> "";
        };
    }
}
