package dev.stoker.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.permissions.App;
import dev.stoker.permissions.Permissions;
import dev.stoker.permissions.edit.Draft;
import dev.stoker.permissions.impact.Impact;
import dev.stoker.testing.Benchmarks;
import dev.stoker.testing.database.TestDatabase;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Who gains and who loses among 100,000 users, against reading their two link tables with plain JDBC. */
class PermissionPreviewBenchmark {
    private static final int USERS = 100_000;
    private static final int GROUPS = 50;
    private static final int PERMISSIONS = 2_000;
    private static final int RUNS = 15;

    @TempDir
    Path temp;

    @ParameterizedTest
    @EnumSource(TestDatabase.class)
    void previewsAChange(TestDatabase kind) throws Exception {
        try (App app = App.shield(kind, temp).largeMatrix(GROUPS, PERMISSIONS);
                Connection connection = app.database().connect()) {
            populate(connection, kind == TestDatabase.MARIADB ? "`group`" : "\"group\"");
            Permissions permissions = app.read();
            Draft draft = App.toggle(
                    App.toggle(permissions.draft(), "group0", "scope3.do1", false), "group7", "scope1.do2", true);
            long before = app.session().database().statementCount();
            Impact impact = permissions.impact(draft);
            long queries = app.session().database().statementCount() - before;
            assertThat(impact.usersGaining()).isGreaterThan(1_000);
            assertThat(impact.usersLosing()).isGreaterThan(1_000);

            double[] plain = new double[RUNS];
            double[] preview = new double[RUNS];
            for (int run = -RUNS; run < RUNS; run++) {
                plain[Math.max(0, run)] = Benchmarks.millis(() -> readLinks(connection, kind));
                preview[Math.max(0, run)] = Benchmarks.millis(() -> permissions.impact(draft));
            }
            String name = "permission preview, " + kind + ": ";
            Benchmarks.figure(name + "plain read", Benchmarks.median(plain), "ms");
            Benchmarks.figure(name + "who gains and loses", Benchmarks.median(preview), "ms");
            Benchmarks.atMost(name + "ratio", Benchmarks.median(preview) / Benchmarks.median(plain), 3, "times");
            Benchmarks.figure(name + "queries", (double) queries, "");
            Benchmarks.figure(
                    name + "with the file's diff and the check for outside changes",
                    Benchmarks.medianMillis(5, () -> permissions.plan(draft)),
                    "ms");
        }
    }

    /** Everyone is in one group, half are in a second, and a tenth have a direct grant. */
    private static void populate(Connection connection, String group) throws SQLException {
        Random random = new Random(4);
        List<String> users = new ArrayList<>();
        List<String> members = new ArrayList<>();
        List<String> grants = new ArrayList<>();
        for (int id = 10; id < USERS + 10; id++) {
            users.add(id + ", 'user" + id + "'");
            for (int each = random.nextInt(2); each < 2; each++) {
                members.add(id + ", 'group" + random.nextInt(GROUPS) + "', '2026-01-01'");
            }
            if (random.nextInt(10) == 0) {
                grants.add(id + ", '" + App.largeName(random.nextInt(PERMISSIONS)) + "', '2026-01-01'");
            }
        }
        insert(connection, "users (id, username)", users);
        insert(connection, "auth_groups_users (user_id, " + group + ", created_at)", members);
        insert(connection, "auth_permissions_users (user_id, permission, created_at)", grants);
    }

    private static void insert(Connection connection, String into, List<String> rows) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            for (int from = 0; from < rows.size(); from += 10_000) {
                statement.execute("INSERT INTO " + into + " VALUES ("
                        + String.join("), (", rows.subList(from, Math.min(rows.size(), from + 10_000))) + ")");
            }
        }
    }

    private static void readLinks(Connection connection, TestDatabase kind) throws SQLException {
        long sum = 0;
        String group = kind == TestDatabase.MARIADB ? "`group`" : "\"group\"";
        for (String source : List.of(group + " FROM auth_groups_users", "permission FROM auth_permissions_users")) {
            try (Statement statement = connection.createStatement();
                    ResultSet rows = statement.executeQuery("SELECT user_id, " + source)) {
                while (rows.next()) {
                    sum += rows.getLong(1) + rows.getString(2).length();
                }
            }
        }
        assertThat(sum).isPositive();
    }
}
