package dev.stoker.ui.connect;

import dev.stoker.connect.ServiceKind;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.input.Choices;
import javafx.beans.binding.Bindings;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Control;
import javafx.scene.control.PasswordField;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;

/** The controls for one {@link ServiceForm}. */
final class ServiceFields extends VBox {
    ServiceFields(ServiceForm form, ObservableValue<String> unsetMeaning) {
        CheckBox asProject = new CheckBox();
        asProject.setId("asProject");
        asProject.textProperty().bind(unsetMeaning);
        asProject.selectedProperty().bindBidirectional(form.asProject);

        VBox fields = Nodes.styled(new VBox(), "fields");
        fields.disableProperty().bind(form.asProject);
        for (ServiceKind.Setting setting : form.kind.settings()) {
            Control control = control(setting, form.value(setting));
            control.setId(form.kind.id() + "-" + setting.key());
            fields.getChildren().add(row(setting.label(), control));
        }

        PasswordField password = new PasswordField();
        password.setId(form.kind.id() + "-password");
        password.textProperty().bindBidirectional(form.password);
        password.disableProperty().bind(form.projectPassword);
        password.promptTextProperty()
                .bind(Bindings.when(form.projectPassword).then("").otherwise("Kept, or asked for"));
        CheckBox projectPassword = new CheckBox("The project's");
        projectPassword.setMinWidth(USE_PREF_SIZE);
        projectPassword.selectedProperty().bindBidirectional(form.projectPassword);
        HBox passwordRow = row("Password", password);
        passwordRow.getChildren().add(projectPassword);
        fields.getChildren().add(passwordRow);

        getStyleClass().add("fields");
        getChildren().addAll(asProject, fields);
    }

    private static Control control(ServiceKind.Setting setting, StringProperty value) {
        if (setting.choices().isEmpty()) {
            TextField text = new TextField();
            text.setPromptText(setting.hint());
            text.textProperty().bindBidirectional(value);
            return text;
        }
        ComboBox<String> list = Choices.fill(new ComboBox<>(), setting.choices(), choice -> choice);
        list.valueProperty().bindBidirectional(value);
        return list;
    }

    private static HBox row(String label, Control control) {
        control.setAccessibleText(label);
        control.setMaxWidth(Double.MAX_VALUE);
        HBox.setHgrow(control, Priority.ALWAYS);
        return Nodes.styled(new HBox(Nodes.label(label), control), "field");
    }
}
