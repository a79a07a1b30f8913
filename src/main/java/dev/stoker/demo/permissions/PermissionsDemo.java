package dev.stoker.demo.permissions;

import dev.stoker.connect.Connections;
import dev.stoker.connect.Environment;
import dev.stoker.connect.Session;
import dev.stoker.connect.database.Database;
import dev.stoker.connect.link.Prompts;
import dev.stoker.connect.secrets.Keychain;
import dev.stoker.core.Resources;
import dev.stoker.core.StokerHome;
import dev.stoker.demo.DemoFiles;
import dev.stoker.demo.DemoPart;
import dev.stoker.permissions.Permissions;
import dev.stoker.permissions.edit.Draft;
import dev.stoker.permissions.rules.Link;
import dev.stoker.project.Project;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The shop's staff and customers under Shield, and three tables that Permits 3 guards. */
public final class PermissionsDemo implements DemoPart {
    private static final List<String> GIVEN_NAMES =
            List.of("ada", "bruno", "carmen", "dev", "elif", "femi", "greta", "hana", "ivo", "june", "kofi", "lena");
    private static final List<String> FAMILY_NAMES = List.of("oak", "alder", "birch", "cedar", "maple");
    private static final int USERS = GIVEN_NAMES.size() * FAMILY_NAMES.size();
    private static final long BANNED_USER = 23;

    @Override
    public String step() {
        return "Adding users and permissions";
    }

    @Override
    public void files(DemoFiles files) {
        files.bundle(PermissionsDemo.class, "permissions.txt")
                .requires("codeigniter4/shield", "1.1.0", "CodeIgniter\\Shield")
                .requires("codeigniter4/settings", "2.4.0", "CodeIgniter\\Settings")
                .requires("tatter/permits", "3.0.0-rc.2", "Tatter\\Permits");
    }

    @Override
    public void data(Project project, StokerHome home) {
        try (Session session = new Connections(project, home, Keychain.NONE).open(Environment.LOCAL, Prompts.NONE)) {
            Database database = session.database();
            database.write("Added the demo's users", sql -> {
                Stream.of(Resources.text(PermissionsDemo.class, "tables.sql").split(";\n"))
                        .forEach(sql::execute);
                for (int id = 1; id <= USERS; id++) {
                    String name = GIVEN_NAMES.get((id - 1) % GIVEN_NAMES.size()) + "."
                            + FAMILY_NAMES.get((id - 1) % FAMILY_NAMES.size());
                    String joined = database.timestamp(Instant.now().minus(Duration.ofDays(5L * (USERS - id))));
                    sql.execute(
                            "INSERT INTO users (id, username, status, active, created_at, updated_at) VALUES (?, ?, ?, 1, ?, ?)",
                            id,
                            name,
                            id == BANNED_USER ? "banned" : null,
                            joined,
                            joined);
                    sql.execute(
                            "INSERT INTO auth_identities (user_id, type, secret) VALUES (?, 'email_password', ?)",
                            id,
                            name + "@example.com");
                }
                // A group that was removed from the config while it still had members, for the findings.
                return sql.execute(
                        "INSERT INTO auth_groups_users (user_id, `group`, created_at) VALUES (11, 'seasonal', ?), (12, 'seasonal', ?)",
                        database.now(),
                        database.now());
            });
            Permissions permissions = Permissions.require(session);
            Draft draft = permissions.draft();
            draft = give(draft, Link.group("admin"), 1, 1);
            draft = give(draft, Link.group("manager"), 2, 3);
            draft = give(draft, Link.group("roaster"), 4, 6);
            draft = give(draft, Link.group("support"), 6, 8);
            draft = give(draft, Link.group("packer"), 9, 11);
            draft = give(draft, Link.group("wholesale"), 13, 18);
            draft = give(draft, Link.group("customer"), 13, USERS);
            draft = give(draft, Link.grant("reports.sales"), 4, 4);
            permissions.save(permissions.plan(draft));
        }
    }

    private static Draft give(Draft draft, Link link, long firstUser, long lastUser) {
        return draft.withLink(
                LongStream.rangeClosed(firstUser, lastUser)
                        .boxed()
                        .collect(Collectors.toMap(user -> user, user -> List.of())),
                link,
                true);
    }
}
