package dev.stoker.testing.database;

import dev.stoker.testing.TestProject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** The real databases that tests run on: {@code @EnumSource(TestDatabase.class)}, then {@link #create}. */
public enum TestDatabase {
    SQLITE("SQLite3"),
    POSTGRES("Postgre"),
    MARIADB("MySQLi");

    private static final AtomicInteger COUNT = new AtomicInteger();

    private final String phpDriver;

    TestDatabase(String phpDriver) {
        this.phpDriver = phpDriver;
    }

    /** A new, empty database. SQLite's file is made in the folder. */
    public Created create(Path folder) {
        String name = "app" + COUNT.incrementAndGet();
        try {
            if (this == SQLITE) {
                Path file = Files.createFile(Files.createDirectories(folder).resolve(name + ".db"));
                return new Created(this, file.toString(), new TestServers.Server(0, ""));
            }
            TestServers.Server server = this == POSTGRES ? TestServers.postgres() : TestServers.mariaDb();
            new Created(this, this == POSTGRES ? "postgres" : "mysql", server).execute("CREATE DATABASE " + name);
            return new Created(this, name, server);
        } catch (Exception failure) {
            throw new IllegalStateException("Could not start " + this, failure);
        }
    }

    /** One database, which tests reach past Stoker to set it up and to look at the result. */
    public record Created(TestDatabase kind, String name, TestServers.Server server) {

        public Connection connect() throws SQLException {
            return kind == SQLITE
                    ? DriverManager.getConnection("jdbc:sqlite:" + name)
                    : DriverManager.getConnection(
                            (kind == POSTGRES ? "jdbc:postgresql" : "jdbc:mariadb") + "://127.0.0.1:" + server.port()
                                    + "/" + name,
                            TestServers.USER,
                            TestServers.PASSWORD);
        }

        /** Names may be in double quotes on all three. */
        public Created execute(String... statements) {
            try (Connection connection = connect();
                    Statement statement = standardSql(connection)) {
                for (String sql : statements) {
                    statement.execute(sql);
                }
                return this;
            } catch (SQLException failure) {
                throw new IllegalStateException(failure);
            }
        }

        /** The first column of every row, as text. */
        public List<String> column(String query) {
            try (Connection connection = connect();
                    Statement statement = standardSql(connection);
                    ResultSet rows = statement.executeQuery(query)) {
                List<String> values = new ArrayList<>();
                while (rows.next()) {
                    values.add(rows.getString(1));
                }
                return values;
            } catch (SQLException failure) {
                throw new IllegalStateException(failure);
            }
        }

        /** The connection group as PHP, with further entries such as {@code 'DBPrefix' => 'shop_'}, which win. */
        public String group(String furtherEntries) {
            return "['DBDriver' => '%s', 'hostname' => '127.0.0.1', 'port' => %d, 'database' => '%s', 'username' => '%s', 'password' => '%s', 'DBPrefix' => '', %s]"
                    .formatted(
                            kind.phpDriver,
                            server.port(),
                            name.replace('\\', '/'),
                            TestServers.USER,
                            TestServers.PASSWORD,
                            furtherEntries);
        }

        /** Makes this the project's default group, and its {@code .env} that of a development machine. */
        public TestProject configure(TestProject project, String furtherEntries) {
            return project.file(".env", "CI_ENVIRONMENT = development\n")
                    .config(
                            "Database",
                            "public string $defaultGroup = 'default';\npublic array $default = " + group(furtherEntries)
                                    + ";");
        }

        private Statement standardSql(Connection connection) throws SQLException {
            Statement statement = connection.createStatement();
            if (kind == MARIADB) {
                statement.execute("SET sql_mode = CONCAT(@@sql_mode, ',ANSI_QUOTES,NO_BACKSLASH_ESCAPES')");
            }
            return statement;
        }
    }
}
