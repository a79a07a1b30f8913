package dev.stoker.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.connect.Connections;
import dev.stoker.connect.DatabaseOverride;
import dev.stoker.connect.Environment;
import dev.stoker.connect.Session;
import dev.stoker.connect.database.settings.Address;
import dev.stoker.connect.link.Prompts;
import dev.stoker.core.StokerHome;
import dev.stoker.project.Project;
import dev.stoker.testing.CommandRun;
import dev.stoker.testing.TestProject;
import dev.stoker.testing.database.TestDatabase;
import dev.stoker.testing.database.TestSessions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConnectionsCommandTest {
    @TempDir
    Path temp;

    @Test
    void listsTestsAndShowsActivity() {
        StokerHome home = StokerHome.under(temp.resolve("home"));
        Project project = TestDatabase.SQLITE
                .create(temp)
                .execute("CREATE TABLE notes (id INT)")
                .configure(TestProject.in(temp), "")
                .open();
        DatabaseOverride absent = new DatabaseOverride(
                "default", Address.sqlite(temp.resolve("absent.db").toString(), ""), false);
        Connections connections = TestSessions.connections(project, home);
        connections.save(null, new Environment("live", true, List.of(absent), List.of(), null, ""), Map.of());
        try (Session session = connections.open("local", Prompts.NONE)) {
            session.gate().run("Grant shop.view to editor", () -> {});
        }

        assertThat(CommandRun.of(home, "connections", "list", "--project", temp).out())
                .contains("local\n  SQLite ", "live (production)");
        assertThat(CommandRun.of(home, "connections", "list", "--json", "--project", temp)
                        .out())
                .contains("\"production\": true");
        assertThat(CommandRun.of(home, "connections", "test", "--json", "--project", temp)
                        .json())
                .containsEntry("connected", true);
        CommandRun failed = CommandRun.of(home, "connections", "test", "--environment", "live", "--project", temp);
        assertThat(failed.status()).isEqualTo(1);
        assertThat(failed.err()).contains("absent.db does not exist");
        assertThat(CommandRun.of(home, "connections", "test", "--environment", "x", "--project", temp)
                        .status())
                .isEqualTo(2);
        assertThat(CommandRun.of(home, "connections", "activity", "--project", temp)
                        .out())
                .contains("local  Grant shop.view to editor");
    }
}
