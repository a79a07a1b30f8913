package dev.stoker.ui.connect;

import dev.stoker.connect.database.settings.Driver;
import dev.stoker.connect.database.settings.Tls;
import dev.stoker.ui.common.Host;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.common.input.Choices;
import java.nio.file.Path;
import java.util.List;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.value.ObservableValue;
import javafx.fxml.FXML;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.PasswordField;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** The controls for one {@link DatabaseForm}. */
final class DatabaseFields {
    @FXML
    private CheckBox asProject;

    @FXML
    private VBox fields;

    @FXML
    private ComboBox<Driver> driver;

    @FXML
    private VBox serverFields;

    @FXML
    private VBox loginFields;

    @FXML
    private TextField host;

    @FXML
    private TextField port;

    @FXML
    private Label databaseLabel;

    @FXML
    private TextField database;

    @FXML
    private Button chooseDatabase;

    @FXML
    private TextField username;

    @FXML
    private PasswordField password;

    @FXML
    private CheckBox projectPassword;

    @FXML
    private TextField prefix;

    @FXML
    private HBox schemaField;

    @FXML
    private TextField schema;

    @FXML
    private ComboBox<Tls> tls;

    @FXML
    private HBox caRow;

    @FXML
    private TextField caFile;

    @FXML
    private Button chooseCaFile;

    private DatabaseFields() {}

    static Parent of(DatabaseForm form, ObservableValue<String> unsetMeaning, Host desktop) {
        DatabaseFields controller = new DatabaseFields();
        Parent view = Views.load(controller, "database-fields.fxml");
        controller.bind(form, desktop);
        controller.asProject.textProperty().bind(unsetMeaning);
        return view;
    }

    private void bind(DatabaseForm form, Host desktop) {
        Choices.fill(driver, List.of(Driver.values()), Driver::title);
        Choices.fill(tls, List.of(Tls.values()), mode -> switch (mode) {
            case NOT_REQUIRED -> "Not required";
            case VERIFY_CERTIFICATE -> "Required; verify the certificate";
            case VERIFY_CERTIFICATE_AND_HOST -> "Required; verify the certificate and host";
        });
        asProject.selectedProperty().bindBidirectional(form.asProject);
        driver.valueProperty().bindBidirectional(form.driver);
        host.textProperty().bindBidirectional(form.host);
        port.textProperty().bindBidirectional(form.port);
        database.textProperty().bindBidirectional(form.database);
        username.textProperty().bindBidirectional(form.username);
        password.textProperty().bindBidirectional(form.password);
        projectPassword.selectedProperty().bindBidirectional(form.projectPassword);
        prefix.textProperty().bindBidirectional(form.prefix);
        schema.textProperty().bindBidirectional(form.schema);
        tls.valueProperty().bindBidirectional(form.tls);
        caFile.textProperty().bindBidirectional(form.caFile);

        BooleanBinding sqlite = form.driver.isEqualTo(Driver.SQLITE);
        fields.disableProperty().bind(form.asProject);
        password.disableProperty().bind(form.projectPassword);
        password.promptTextProperty()
                .bind(Bindings.when(form.projectPassword).then("").otherwise("Kept, or asked for"));
        databaseLabel.textProperty().bind(Bindings.when(sqlite).then("File").otherwise("Database"));
        Nodes.showWhen(serverFields, sqlite.not());
        Nodes.showWhen(loginFields, sqlite.not());
        Nodes.showWhen(chooseDatabase, sqlite);
        Nodes.showWhen(schemaField, form.driver.isEqualTo(Driver.POSTGRES));
        Nodes.showWhen(caRow, form.tls.isNotEqualTo(Tls.NOT_REQUIRED));
        chooseDatabase.setOnAction(event ->
                desktop.chooseFile("SQLite database").map(Path::toString).ifPresent(database::setText));
        chooseCaFile.setOnAction(event ->
                desktop.chooseFile("Certificate authority").map(Path::toString).ifPresent(caFile::setText));
    }
}
