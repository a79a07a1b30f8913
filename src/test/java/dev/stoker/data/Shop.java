package dev.stoker.data;

import dev.stoker.connect.Session;
import dev.stoker.data.relations.Relation;
import dev.stoker.data.rows.DataRow;
import dev.stoker.data.rows.RowQuery;
import dev.stoker.data.rows.Rows;
import dev.stoker.project.Project;
import dev.stoker.testing.TestProject;
import dev.stoker.testing.database.TestDatabase;
import dev.stoker.testing.database.TestDatabase.Created;
import dev.stoker.testing.database.TestSessions;
import java.nio.file.Path;
import java.util.List;

/** A small database with a prefix, models and every kind of relation, in SQL that all three servers take. */
public record Shop(Created database, Session session, DataBrowser data) implements AutoCloseable {

    public static Shop open(TestDatabase kind, Path temp, String... further) {
        String date = kind == TestDatabase.POSTGRES ? "TIMESTAMP" : "DATETIME";
        Created database = kind.create(temp)
                .execute(
                        "CREATE TABLE x_users (id INT PRIMARY KEY, name VARCHAR(40) NOT NULL, password_hash VARCHAR(80), age INT,"
                                + " updated_at %1$s, deleted_at %1$s)".formatted(date),
                        "CREATE TABLE x_posts (id INT PRIMARY KEY, title VARCHAR(40), user_id INT, FOREIGN KEY (user_id) REFERENCES x_users (id))",
                        "CREATE TABLE x_groups (id INT PRIMARY KEY, name VARCHAR(40))",
                        "CREATE TABLE x_groups_users (group_id INT, user_id INT, note VARCHAR(20), created_at " + date
                                + " NOT NULL)",
                        "CREATE TABLE unprefixed (id INT PRIMARY KEY, user_id INT)",
                        "INSERT INTO x_users VALUES (1, 'Ann', 'hunter2', 30, NULL, NULL), (2, 'Bo 100%', NULL, NULL, NULL, NULL),"
                                + " (3, 'Cy', NULL, 9, NULL, '2026-01-01 10:00:00')",
                        "INSERT INTO x_posts VALUES (1, 'a', 1), (2, 'b', 1), (3, 'c', 1), (4, 'd', 1), (5, '=e', 3), (6, 'f', NULL)",
                        "INSERT INTO x_groups VALUES (1, 'staff'), (2, 'guests'), (3, 'owners')",
                        "INSERT INTO x_groups_users SELECT 1, id, 'kept', '2026-01-01 10:00:00' FROM x_users",
                        "INSERT INTO x_groups_users VALUES (1, 1, 'twice', '2026-01-01 10:00:00')")
                .execute(further);
        Project project = database.configure(TestProject.in(temp), "'DBPrefix' => 'x_'")
                .file("app/Models/People/MemberModel.php", """
                        <?php
                        namespace App\\Models\\People;
                        class MemberModel extends \\App\\Models\\Careful { protected $table = 'users'; }
                        """)
                .file("app/Models/Careful.php", """
                        <?php
                        namespace App\\Models;
                        abstract class Careful extends \\CodeIgniter\\Model {
                            protected $useSoftDeletes = true;
                            protected $useTimestamps = true;
                        }
                        """)
                .open();
        Session session = TestSessions.open(project, temp.resolve("home"));
        return new Shop(database, session, DataBrowser.open(session));
    }

    public RowQuery all(String table) {
        return RowQuery.of(data.catalog().table(table));
    }

    public DataRow row(String table, String... key) {
        return data.row(table, List.of(key), Rows.DETAILED);
    }

    public Relation relation(String table, String name) {
        return data.relations().named(table, name);
    }

    @Override
    public void close() {
        session.close();
    }
}
