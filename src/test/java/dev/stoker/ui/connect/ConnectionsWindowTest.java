package dev.stoker.ui.connect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.connect.Connections;
import dev.stoker.connect.database.settings.Driver;
import dev.stoker.testing.TestProject;
import dev.stoker.testing.WindowTest;
import dev.stoker.testing.database.Relay;
import dev.stoker.testing.database.TestDatabase;
import dev.stoker.testing.database.TestDatabase.Created;
import dev.stoker.testing.database.TestServers;
import dev.stoker.testing.database.TestSessions;
import dev.stoker.ui.common.Workspace;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ConnectionsWindowTest extends WindowTest {
    private Connections connections;
    private ActiveEnvironment active;
    private Workspace workspace;

    @AfterEach
    void closeProject() {
        interact(() -> workspace.slots().onClose().forEach(Runnable::run));
    }

    @Test
    void unlockingAFreshCloneSaysWhyItCountsAsProduction() {
        open(TestProject.in(temp));

        click("Unlock…");

        waitForText("put CI_ENVIRONMENT = development in .env");
        assertThat(active.session().get().gate().isLocked()).isTrue();
    }

    @Test
    void aFreshCloneCanBeMarkedAsProductionAndASaveKeepsTheMark() {
        open(TestProject.in(temp));
        waitFor("Unlock…");
        choose("Connections…");
        assertThat(((CheckBox) waitFor("#production")).isSelected()).isFalse();
        screenshot("connection-local");

        click("#production");
        click("Save");
        waitUntil("the lock on upgrades", active.checkout().locked()::get);
        choose("Connections…");
        assertThat(((CheckBox) waitFor("#production")).isSelected()).isTrue();
        fill("#timeZone", "Europe/Paris");
        click("Save");

        waitUntil("the save", () -> connections.environments().get(0).timeZone().equals("Europe/Paris"));
        assertThat(connections.checkoutGate().isLocked()).isTrue();
    }

    @Test
    void addsTestsAndUnlocksAProductionEnvironment() throws IOException {
        Created server = TestDatabase.POSTGRES.create(temp).execute("CREATE TABLE notes (id INT)");
        open(TestDatabase.SQLITE.create(temp).configure(TestProject.in(temp), ""));
        waitFor(".light.connected");

        choose("Add an environment…");
        fill("#name", "live");
        ComboBox<Driver> driver = lookup("#driver").query();
        interact(() -> driver.setValue(Driver.POSTGRES));
        fill("#host", "127.0.0.1");
        fill("#port", "54x");
        fill("#database", server.name());
        fill("#username", TestServers.USER);
        click("Test");
        waitForText("\"54x\" is not a port");
        fill("#port", String.valueOf(server.server().port()));
        fill("#password", TestServers.PASSWORD);
        click("Test");
        waitForText("Connected to PostgreSQL 14");
        screenshot("connection-dialog");
        click("Save");

        waitFor("PRODUCTION · live");
        waitFor("PostgreSQL");
        assertThat(active.session().get().gate().isLocked()).isTrue();
        click("Unlock…");
        click("Unlock production");
        active.session().get().database().write("Add a note", sql -> sql.execute("INSERT INTO notes VALUES (1)"));
        click("Lock");
        waitFor("Unlock…");
        assertThat(active.session().get().gate().isLocked()).isTrue();
        choose("Activity log");
        waitFor("Add a note");
        screenshot("activity-log");
    }

    @Test
    void connectsToAServerOnlyWhenAskedAndShowsALoss() throws IOException {
        Created server = TestDatabase.POSTGRES.create(temp);
        try (Relay relay = new Relay(server.server().port())) {
            open(server.configure(TestProject.in(temp), "'password' => vault(), 'port' => " + relay.port()));

            click("PostgreSQL: click to connect");
            fill("#secret", "wrong");
            click("Connect");
            waitForText("That was refused");
            screenshot("password");
            fill("#secret", TestServers.PASSWORD);
            click("Connect");
            waitFor(".light.connected");

            relay.cut();
            waitFor("PostgreSQL: connection lost, retrying");
            relay.mend();
            assertThat(((Button) waitFor(".light.connected")).getText()).isEqualTo("PostgreSQL");
        }
    }

    @Test
    void aHostKeyIsTrustedOnlyByItsButton() throws Exception {
        open(TestProject.in(temp));
        WindowPrompts prompts = new WindowPrompts(dialogs);
        Supplier<Boolean> question = () -> prompts.trustHost("ssh.example.com", "SHA256:abc (ssh-ed25519)");

        CompletableFuture<Boolean> declined = CompletableFuture.supplyAsync(question);
        waitFor("SHA256:abc (ssh-ed25519)");
        type(KeyCode.ESCAPE);
        assertThat(declined.get(60, TimeUnit.SECONDS)).isFalse();

        CompletableFuture<Boolean> accepted = CompletableFuture.supplyAsync(question);
        click("Trust and connect");
        assertThat(accepted.get(60, TimeUnit.SECONDS)).isTrue();
    }

    private void open(TestProject project) {
        connections = TestSessions.connections(project.open(), home());
        workspace = workspace(project.open());
        show(() -> {
            active = ActiveEnvironment.install(workspace, connections);
            Workspace.Slots slots = workspace.slots();
            return new BorderPane(
                    null,
                    new VBox(slots.header().get(0), slots.banners().get(0)),
                    null,
                    slots.statusLeft().get(0),
                    null);
        });
    }

    private void choose(String item) {
        MenuButton picker = (MenuButton) waitFor("#environment");
        interact(() -> picker.getItems().stream()
                .filter(entry -> item.equals(entry.getText()))
                .forEach(MenuItem::fire));
    }

    private void fill(String field, String text) {
        TextField input = (TextField) waitFor(field);
        interact(() -> input.setText(text));
    }
}
