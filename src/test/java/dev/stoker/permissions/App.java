package dev.stoker.permissions;

import dev.stoker.connect.Session;
import dev.stoker.core.Json;
import dev.stoker.core.Progress;
import dev.stoker.core.SafeFiles;
import dev.stoker.permissions.decide.Decision;
import dev.stoker.permissions.edit.Draft;
import dev.stoker.permissions.edit.Toggles;
import dev.stoker.permissions.rules.Link;
import dev.stoker.testing.TestProject;
import dev.stoker.testing.database.TestDatabase;
import dev.stoker.testing.database.TestSessions;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A small application on a real database, for tests of permissions. */
public final class App implements AutoCloseable {
    public static final String AUTH_GROUPS = "app/Config/AuthGroups.php";
    private static final String ID = "id INTEGER PRIMARY KEY AUTOINCREMENT";
    private static final String THEN = "'2026-01-01 00:00:00'";

    private final TestProject files;
    private final TestDatabase.Created database;
    private final Path home;
    private @Nullable Session session;

    public App(TestDatabase kind, Path temp, String connectionEntries, String... packages) {
        database = kind.create(temp.resolve("database"));
        files = database.configure(TestProject.in(temp.resolve("app")), connectionEntries);
        home = temp.resolve("home");
        requires(packages);
    }

    /** Ada is the only admin, Ben and Cy are clerks, Dee is a guest with a direct grant, and Eve was deleted. */
    public static App shield(TestDatabase kind, Path temp) {
        App app = new App(kind, temp, "", "codeigniter4/shield 1.1.0");
        app.authGroups("""
                    public array $matrix = [
                        'admin' => ['admin.*', 'shop.*'], // everything
                        'clerk' => [
                            'shop.view', // the till
                            'legacy.export',
                        ],
                    ];
                """);
        return app.sql(
                        "CREATE TABLE users (" + ID
                                + ", username varchar, status varchar, active tinyint NOT NULL DEFAULT 1, deleted_at datetime)",
                        "CREATE TABLE auth_identities (" + ID + ", user_id int, type varchar, secret varchar)",
                        "CREATE TABLE auth_groups_users (" + ID
                                + ", user_id int NOT NULL, `group` varchar NOT NULL, created_at datetime NOT NULL)",
                        "CREATE TABLE auth_permissions_users (" + ID
                                + ", user_id int NOT NULL, permission varchar NOT NULL, created_at datetime NOT NULL)",
                        "CREATE TABLE settings (" + ID
                                + ", class varchar NOT NULL, `key` varchar NOT NULL, value text, type varchar NOT NULL, context varchar, created_at datetime NOT NULL, updated_at datetime NOT NULL)",
                        "INSERT INTO users (id, username, deleted_at) VALUES (1, 'ada', NULL), (2, 'ben', NULL), (3, 'cy', NULL), (4, 'dee', NULL), (5, 'eve', "
                                + THEN + ")",
                        "INSERT INTO auth_identities (user_id, type, secret) VALUES (2, 'email_password', 'till@example.com'), (2, 'access_token', 'hidden-token')")
                .member(1, "admin")
                .member(2, "clerk")
                .member(3, "clerk")
                .member(4, "guest")
                .member(5, "admin")
                .direct(4, "shop.refund");
    }

    /** Ada is an editor and Ben a writer. Cy has a direct grant, spelled with a capital. */
    public static App myth(TestDatabase kind, Path temp, String connectionEntries) {
        return new App(kind, temp, connectionEntries, "myth/auth 1.2.1")
                .sql(
                        "CREATE TABLE users (" + ID
                                + ", email varchar, username varchar, status varchar, active tinyint NOT NULL DEFAULT 1, deleted_at datetime)",
                        "CREATE TABLE auth_groups (" + ID + ", name varchar NOT NULL, description varchar NOT NULL)",
                        "CREATE TABLE auth_permissions (" + ID
                                + ", name varchar NOT NULL, description varchar NOT NULL)",
                        "CREATE TABLE auth_groups_users (group_id int NOT NULL, user_id int NOT NULL)",
                        "CREATE TABLE auth_groups_permissions (group_id int NOT NULL, permission_id int NOT NULL)",
                        "CREATE TABLE auth_users_permissions (user_id int NOT NULL, permission_id int NOT NULL)",
                        "INSERT INTO users (id, email, username) VALUES (1, 'ada@example.com', 'ada'), (2, 'ben@example.com', 'ben'), (3, 'cy@example.com', 'cy')",
                        "INSERT INTO auth_groups VALUES (1, 'editors', 'Edit'), (2, 'writers', 'Write')",
                        "INSERT INTO auth_permissions VALUES (1, 'publish', ''), (2, 'write', ''), (3, 'Upload', '')",
                        "INSERT INTO auth_groups_users VALUES (1, 1), (2, 2)",
                        "INSERT INTO auth_groups_permissions VALUES (1, 1), (1, 2), (2, 2), (2, 2)",
                        "INSERT INTO auth_users_permissions VALUES (3, 3)");
    }

    /** Adds Permits 2 to {@link #myth}. Ben owns post 1, and post 2 belongs to the editors. */
    public App withPermits2(String version, String modelMembers) {
        return requires("myth/auth 1.2.1", "tatter/permits " + version)
                .file(
                        "app/Models/PostModel.php",
                        "<?php\n\nnamespace App\\Models;\n\nclass PostModel extends \\Tatter\\Permits\\Model\n{\n    protected $table = 'posts';\n"
                                + modelMembers + "}\n")
                .sql(
                        "CREATE TABLE permits (" + ID
                                + ", name varchar NOT NULL, user_id int, group_id int, created_at datetime, updated_at datetime)")
                .posts();
    }

    /** Adds Permits 3 to {@link #shield}. Ben owns post 1, and Cy shares post 2. */
    public App withPermits3(String configMembers) {
        return requires("codeigniter4/shield 1.1.0", "tatter/permits 3.0.0-rc.2")
                .file(
                        "app/Config/Permits.php",
                        "<?php\n\nnamespace Config;\n\nclass Permits extends \\Tatter\\Permits\\Config\\Permits\n{\n"
                                + configMembers + "}\n")
                .file(
                        "app/Models/PostModel.php",
                        "<?php\nnamespace App\\Models;\nclass PostModel extends \\CodeIgniter\\Model { use \\Tatter\\Permits\\Traits\\PermitsTrait; protected $table = 'posts'; }")
                .posts();
    }

    private App posts() {
        return sql(
                "CREATE TABLE posts (" + ID + ", title varchar, user_id int, group_id int)",
                "INSERT INTO posts VALUES (1, 'First', 2, NULL), (2, 'Second', NULL, 1)",
                "CREATE TABLE posts_users (post_id int, user_id int)",
                "INSERT INTO posts_users VALUES (2, 3)");
    }

    /** Each package is a name, a space and a version. */
    public App requires(String... packages) {
        return file(
                "composer.lock",
                Json.write(Map.of(
                        "packages",
                        Stream.of(packages)
                                .map(each -> each.split(" "))
                                .map(parts -> Map.of("name", parts[0], "version", parts[1]))
                                .toList())));
    }

    /** Writes the groups and permissions, followed by these members. */
    public App authGroups(String members) {
        return file(AUTH_GROUPS, """
                <?php

                namespace Config;

                class AuthGroups extends \\CodeIgniter\\Shield\\Config\\AuthGroups
                {
                    public string $defaultGroup = 'guest';

                    public array $groups = [
                        'admin' => ['title' => 'Admin', 'description' => ''],
                        'clerk' => ['title' => 'Clerk', 'description' => '', 'colour' => 'blue'],
                        'guest' => ['title' => 'Guest', 'description' => ''],
                    ];

                    public array $permissions = [
                        'admin.access' => 'Back office',
                        'shop.view'    => 'See',
                        'shop.edit'    => 'Change',
                        'shop.refund'  => 'Refund',
                    ];

                """ + members + "}\n");
    }

    /** Each group holds a quarter of the permissions directly, and one scope through its wildcard. */
    public App largeMatrix(int groups, int permissions) {
        StringBuilder php = new StringBuilder(
                "<?php\n\nnamespace Config;\n\nclass AuthGroups extends \\CodeIgniter\\Shield\\Config\\AuthGroups\n{\n");
        php.append("    public string $defaultGroup = 'group0';\n    public array $groups = [\n");
        IntStream.range(0, groups)
                .forEach(group ->
                        php.append("        'group" + group + "' => ['title' => 'Group', 'description' => ''],\n"));
        php.append("    ];\n    public array $permissions = [\n");
        IntStream.range(0, permissions)
                .forEach(each -> php.append("        '" + largeName(each) + "' => 'Does one thing of many',\n"));
        php.append("    ];\n    public array $matrix = [\n");
        for (int group = 0; group < groups; group++) {
            php.append("        'group" + group + "' => [\n            'scope" + (group + 3) + ".*',\n");
            for (int each = group % 4; each < permissions; each += 4) {
                php.append("            '" + largeName(each) + "',\n");
            }
            php.append("        ],\n");
        }
        return file(AUTH_GROUPS, php + "    ];\n}\n");
    }

    public static String largeName(int permission) {
        return "scope" + permission / 20 + ".do" + permission % 20;
    }

    public App member(long user, String group) {
        return sql("INSERT INTO auth_groups_users (user_id, `group`, created_at) VALUES (" + user + ", '" + group
                + "', " + THEN + ")");
    }

    public App direct(long user, String permission) {
        return sql("INSERT INTO auth_permissions_users (user_id, permission, created_at) VALUES (" + user + ", '"
                + permission + "', " + THEN + ")");
    }

    public App setting(String key, String serialized) {
        database.execute(
                "INSERT INTO settings (class, \"key\", value, type, created_at, updated_at) VALUES ('Config\\AuthGroups', '"
                        + key + "', '" + serialized + "', 'array', " + THEN + ", " + THEN + ")");
        return this;
    }

    /** Runs statements written for SQLite on any of the databases. */
    public App sql(String... statements) {
        database.execute(Stream.of(statements).map(this::translate).toArray(String[]::new));
        return this;
    }

    private String translate(String statement) {
        String sql = statement.replace('`', '"');
        if (database.kind() == TestDatabase.SQLITE || !sql.startsWith("CREATE TABLE")) {
            return sql;
        }
        sql = sql.replaceAll("(?i)\\bvarchar\\b(?!\\()", "varchar(255)");
        return database.kind() == TestDatabase.MARIADB
                ? sql.replace("AUTOINCREMENT", "AUTO_INCREMENT")
                : sql.replace(
                                "PRIMARY KEY AUTOINCREMENT",
                                "GENERATED BY DEFAULT AS IDENTITY (START WITH 1000) PRIMARY KEY")
                        .replaceAll("(?i)datetime", "timestamp")
                        .replace("tinyint", "smallint");
    }

    public App file(String path, String text) {
        files.file(path, text);
        return this;
    }

    public String text(String path) {
        return new String(SafeFiles.read(root().resolve(path)).orElseThrow(), StandardCharsets.UTF_8);
    }

    public Path root() {
        return files.root();
    }

    public TestDatabase.Created database() {
        return database;
    }

    public List<String> column(String query) {
        return database.column(query.replace('`', '"'));
    }

    public Session session() {
        if (session == null) {
            session = TestSessions.open(files.open(), home);
        }
        return session;
    }

    public Permissions read() {
        return Permissions.require(session());
    }

    public SavePlan save(UnaryOperator<Draft> edit) {
        Permissions permissions = read();
        SavePlan plan = permissions.plan(edit.apply(permissions.draft()));
        permissions.save(plan);
        return plan;
    }

    public Decision ask(String user, String action, String row) {
        Permissions permissions = read();
        return permissions.questions(permissions.draft()).ask(new Questions.Question(user, action, row));
    }

    public List<Long> whoCan(String action, String row) {
        Permissions permissions = read();
        return permissions
                .questions(permissions.draft())
                .whoCan(action, row, Progress.NONE)
                .users();
    }

    public Draft give(Draft draft, Link link, boolean given, Long... users) {
        Map<Long, List<Link>> stored = new HashMap<>();
        read().accounts()
                .byId(List.of(users))
                .forEach((id, account) -> stored.put(id, account.subject().links()));
        return draft.withLink(stored, link, given);
    }

    public static Draft toggle(Draft draft, String group, String permission, boolean granted) {
        return Toggles.set(draft, Link.Kind.GRANT, List.of(new Draft.Cell(group, permission)), granted);
    }

    @Override
    public void close() {
        if (session != null) {
            session.close();
            session = null;
        }
    }
}
