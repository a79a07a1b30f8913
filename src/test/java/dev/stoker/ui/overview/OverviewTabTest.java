package dev.stoker.ui.overview;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.connect.Connections;
import dev.stoker.core.Finding;
import dev.stoker.core.SafeFiles;
import dev.stoker.project.Project;
import dev.stoker.testing.TestProject;
import dev.stoker.testing.WindowTest;
import dev.stoker.testing.database.MapKeychain;
import dev.stoker.ui.common.Glance;
import dev.stoker.ui.common.ProjectTab;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.connect.ActiveEnvironment;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import javafx.scene.Node;
import javafx.scene.control.Label;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.kordamp.ikonli.feather.Feather;

class OverviewTabTest extends WindowTest {
    private final List<String> events = new CopyOnWriteArrayList<>();
    private Workspace workspace;

    @AfterEach
    void disconnect() {
        interact(() -> workspace.slots().onClose().forEach(Runnable::run));
    }

    @Test
    void contactsNoServerUntilAskedAndRemembersTheChoice() throws Exception {
        try (ServerSocket server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
            Project project = project("""
                    database.default.DBDriver = Postgre
                    database.default.hostname = 127.0.0.1
                    database.default.database = shop
                    database.default.username = shop
                    database.default.port = %d
                    """.formatted(server.getLocalPort()));
            open(project);

            waitFor("Connect to see this.");
            server.setSoTimeout(1);
            assertThatThrownBy(server::accept).isInstanceOf(SocketTimeoutException.class);

            server.close();
            click("Connect when this project opens");
            waitFor("PostgreSQL is not available");

            disconnect();
            open(project);
            waitFor("PostgreSQL is not available");
        }
    }

    @Test
    void aFindingLeadsToItsTabOrItsLine() {
        Project project = project("# Settings\napp.baseUrl = 'http://example.com/'\n");
        SafeFiles.write(project.root().resolve("app/Config/Events.php"), """
                <?php
                \\CodeIgniter\\Events\\Events::on('unheard_of', 'strlen');
                """.getBytes(UTF_8));
        open(project);

        clickText("unheard_of");
        waitUntil("the tab", () -> events.size() == 2);
        assertThat(events).first().isEqualTo("Events selected");
        assertThat(events.get(1)).contains("unheard_of");

        clickText("overrides no config value");
        waitFor("Copy the path");
        assertThat(onFx(this::texts)).contains(".env:2");
    }

    @Test
    void foldsManyFindingsOfOneKind() {
        open(project("app.one = 1\napp.two = 2\napp.three = 3\napp.four = 4\napp.five = 5\n"));

        waitFor("Show 3 more of this kind");
        assertThat(onFx(this::texts)).noneMatch(text -> text.contains("app.five"));
        click("Show 3 more of this kind");

        waitForText("app.five");
    }

    private void clickText(String part) {
        waitForText(part);
        clickOn(onFx(() -> lookup(".finding")
                .match((Node row) -> row.getAccessibleText().contains(part))
                .<Node>query()));
    }

    private Project project(String env) {
        Path root = TestProject.in(temp.resolve("shop")).root();
        SafeFiles.write(root.resolve(".env"), env.getBytes(UTF_8));
        SafeFiles.write(root.resolve("app/Config/App.php"), """
                <?php namespace Config;
                class App extends \\CodeIgniter\\Config\\BaseConfig { public $baseURL = ''; public $appTimezone = 'UTC'; }
                """.getBytes(UTF_8));
        SafeFiles.write(root.resolve("app/Config/Database.php"), """
                <?php namespace Config;
                class Database extends \\CodeIgniter\\Database\\Config {
                    public $defaultGroup = 'default';
                    public $default = ['hostname' => '', 'username' => '', 'database' => '', 'DBDriver' => 'SQLite3', 'port' => 0];
                }
                """.getBytes(UTF_8));
        return Project.open(root);
    }

    private void open(Project project) {
        workspace = new Workspace(
                home(),
                project,
                tasks,
                dialogs,
                host,
                Workspace.Slots.of(tab -> events.add(tab.title() + " selected")));
        show(() -> {
            ActiveEnvironment active =
                    ActiveEnvironment.install(workspace, new Connections(project, home(), new MapKeychain()));
            OverviewTab overview = new OverviewTab(workspace, active, List.of(new DatabaseTab()));
            Node view = overview.view();
            overview.refresh();
            return view;
        });
    }

    private final class DatabaseTab implements ProjectTab {
        @Override
        public String title() {
            return "Events";
        }

        @Override
        public Feather icon() {
            return Feather.BOX;
        }

        @Override
        public Node view() {
            return new Label();
        }

        @Override
        public void refresh() {}

        @Override
        public void close() {}

        @Override
        public Optional<Glance.Source> glance() {
            return Optional.of((session, progress) ->
                    new Glance(session.database().address().describe(), "success", "", List.of()));
        }

        @Override
        public void reveal(Finding finding) {
            events.add(finding.problem());
        }
    }
}
