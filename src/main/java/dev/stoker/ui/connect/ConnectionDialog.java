package dev.stoker.ui.connect;

import atlantafx.base.theme.Styles;
import dev.stoker.connect.Connections;
import dev.stoker.connect.Environment;
import dev.stoker.connect.ServiceKind;
import dev.stoker.connect.link.Prompts;
import dev.stoker.connect.link.Prompts.Answer;
import dev.stoker.connect.secrets.SecretId;
import dev.stoker.core.StokerException;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Problem;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.dialog.Sheet;
import dev.stoker.ui.common.input.Choices;
import dev.stoker.ui.common.task.Job;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import javafx.beans.binding.Bindings;
import javafx.fxml.FXML;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.PasswordField;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** Edits, tests, saves and deletes one environment. */
final class ConnectionDialog {
    static final String NO_KEYCHAIN =
            "This computer has no keychain, so passwords are held in memory until the project closes.";

    private final Workspace workspace;
    private final Connections connections;
    private final Prompts prompts;
    private final ConnectionForm form;
    private final Consumer<String> open;
    private final Sheet sheet;
    private final Label outcome = Nodes.paragraph("");
    private final ToggleGroup part = new ToggleGroup();
    private @Nullable Job test;

    @FXML
    private TextField name;

    @FXML
    private CheckBox production;

    @FXML
    private Label productionReason;

    @FXML
    private ComboBox<DatabaseForm> group;

    @FXML
    private HBox parts;

    @FXML
    private StackPane partFields;

    @FXML
    private CheckBox tunnel;

    @FXML
    private VBox sshFields;

    @FXML
    private TextField sshHost;

    @FXML
    private TextField sshPort;

    @FXML
    private TextField sshUser;

    @FXML
    private TextField sshKeyFile;

    @FXML
    private Label sshSecretLabel;

    @FXML
    private PasswordField sshSecret;

    @FXML
    private TextField timeZone;

    @FXML
    private CheckBox remember;

    @FXML
    private Label noKeychain;

    /** @param open told which environment to work in after a save or delete */
    ConnectionDialog(
            Workspace workspace, Connections connections, Prompts prompts, ConnectionForm form, Consumer<String> open) {
        this.workspace = workspace;
        this.connections = connections;
        this.prompts = prompts;
        this.form = form;
        this.open = open;
        sheet = new Sheet(form.formerName == null ? "New environment" : "Connections of " + form.formerName);
    }

    void show() {
        sheet.width(940);
        Views.addStylesheet(sheet, ConnectionDialog.class, "connect.css");
        sheet.content(Views.load(this, "connection.fxml"));
        // Outside the part that scrolls, so that it is seen in a small window.
        outcome.setMaxWidth(Double.MAX_VALUE);
        VBox.setMargin(outcome, new Insets(8, 24, 0, 24));
        sheet.getChildren().add(sheet.getChildren().size() - 1, outcome);
        Nodes.show(outcome, false);
        bind();
        if (form.formerName != null && !form.isLocal()) {
            String former = form.formerName;
            Nodes.styled(sheet.stayingButton("Delete…", () -> delete(former)), Styles.DANGER, Styles.FLAT);
        }
        sheet.stayingButton("Test", () -> attempt(this::test));
        sheet.cancelButton("Cancel");
        sheet.submitButton("Save", () -> attempt(this::save));
        workspace.dialogs().show(sheet);
    }

    private void bind() {
        name.textProperty().bindBidirectional(form.name);
        name.setDisable(form.isLocal());
        production.selectedProperty().bindBidirectional(form.production);
        Nodes.show(productionReason, form.productionByProject);
        Choices.fill(group, form.databases, database -> "Group: " + database.group);
        group.setValue(form.databases.get(0));
        group.valueProperty().addListener((property, before, now) -> showPart());
        addPart("Database", null);
        form.services.forEach(service -> addPart(service.kind.title(), service));
        part.selectedToggleProperty().addListener((property, before, now) -> {
            if (now == null) {
                before.setSelected(true);
            } else {
                showPart();
            }
        });
        part.getToggles().get(0).setSelected(true);
        tunnel.selectedProperty().bindBidirectional(form.tunnel);
        sshFields.disableProperty().bind(form.tunnel.not());
        sshHost.textProperty().bindBidirectional(form.sshHost);
        sshPort.textProperty().bindBidirectional(form.sshPort);
        sshUser.textProperty().bindBidirectional(form.sshUser);
        sshKeyFile.textProperty().bindBidirectional(form.sshKeyFile);
        sshSecret.textProperty().bindBidirectional(form.sshSecret);
        sshSecretLabel
                .textProperty()
                .bind(Bindings.when(form.sshKeyFile.isEmpty()).then("Password").otherwise("Passphrase"));
        timeZone.textProperty().bindBidirectional(form.timeZone);
        remember.selectedProperty().bindBidirectional(form.remember);
        Nodes.show(remember, form.canRemember);
        noKeychain.setText(NO_KEYCHAIN);
        Nodes.show(noKeychain, !form.canRemember);
    }

    /** Call after {@link #show}. */
    void turnTo(ServiceKind kind) {
        part.getToggles().stream()
                .filter(chip -> chip.getUserData() instanceof ServiceForm service
                        && service.kind.id().equals(kind.id()))
                .forEach(part::selectToggle);
    }

    private void addPart(String title, @Nullable ServiceForm service) {
        ToggleButton chip = Nodes.styled(new ToggleButton(title), "chip");
        chip.setUserData(service);
        chip.setToggleGroup(part);
        parts.getChildren().add(chip);
    }

    private Optional<ServiceForm> shownService() {
        return Optional.ofNullable((ServiceForm) part.getSelectedToggle().getUserData());
    }

    private void showPart() {
        DatabaseForm database = group.getValue();
        Nodes.show(group, shownService().isEmpty() && form.databases.size() > 1);
        partFields
                .getChildren()
                .setAll(shownService()
                        .<Node>map(service -> new ServiceFields(service, form.unsetMeaningOf(service)))
                        .orElseGet(() -> DatabaseFields.of(database, form.unsetMeaning(database), workspace.host())));
    }

    @FXML
    void chooseKeyFile() {
        workspace.host().chooseFile("SSH private key").map(Path::toString).ifPresent(sshKeyFile::setText);
    }

    private void attempt(BiConsumer<Environment, Map<SecretId, String>> action) {
        if (test != null) {
            test.abandon();
        }
        try {
            action.accept(form.environment(), form.typedSecrets());
        } catch (StokerException incomplete) {
            showFailure(incomplete);
        }
    }

    private void test(Environment environment, Map<SecretId, String> typed) {
        String tested = group.getValue().group;
        Optional<ServiceForm> service = shownService();
        show("Connecting…", Feather.CLOCK, "neutral");
        test = workspace
                .tasks()
                .of(
                        "Testing the connection",
                        progress -> service.isPresent()
                                ? connections.testService(environment, service.get().kind, typed, prompts)
                                : connections.test(environment, tested, typed, prompts))
                .quiet()
                .onDone(answer -> show("Connected to " + answer, Feather.CHECK_CIRCLE, "success"))
                .onFailure(this::showFailure)
                .start();
    }

    private void save(Environment environment, Map<SecretId, String> typed) {
        Map<SecretId, Answer> answers = new HashMap<>();
        typed.forEach((id, secret) -> answers.put(id, new Answer(secret, form.remember.get())));
        change(() -> connections.save(form.formerName, environment, answers), environment.name());
    }

    private void delete(String former) {
        workspace
                .dialogs()
                .confirmDanger(
                        "Delete " + former + "?",
                        "Stoker forgets its connections and passwords. Its database is not touched.",
                        "Delete environment",
                        () -> change(() -> connections.delete(former), Environment.LOCAL));
    }

    private void change(Runnable change, String thenOpen) {
        sheet.setDisable(true);
        workspace
                .tasks()
                .doing("Saving the connections", progress -> change.run())
                .onDone(done -> {
                    sheet.close();
                    open.accept(thenOpen);
                })
                .onFailure(failure -> {
                    sheet.setDisable(false);
                    sheet.requestFocus();
                    showFailure(failure);
                })
                .start();
    }

    private void showFailure(Throwable failure) {
        Problem problem = Problem.of(failure);
        show(problem.lines(), Feather.ALERT_TRIANGLE, "danger");
    }

    private void show(String text, Feather icon, String tone) {
        outcome.setText(text);
        outcome.setGraphic(Nodes.icon(icon));
        outcome.getStyleClass().setAll("label", "callout", tone);
        Nodes.show(outcome, true);
    }
}
