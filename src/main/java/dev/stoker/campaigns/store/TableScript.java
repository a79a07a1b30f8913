package dev.stoker.campaigns.store;

import dev.stoker.connect.Session;
import dev.stoker.connect.database.Database;
import dev.stoker.connect.database.settings.Driver;
import dev.stoker.core.Resources;
import dev.stoker.core.StokerException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Creates the tables of the newest Courier in a project that has none. */
public final class TableScript {
    private TableScript() {}

    /** For showing before {@link #run}. */
    public static String text(Database database) {
        return Stream.of("courier-tables.sql", "own-tables.sql")
                .flatMap(script -> statements(script, database).stream())
                .collect(Collectors.joining(";\n", "", ";\n"));
    }

    /** With Courier installed, tables made behind its back would make its migrations fail. */
    public static void requireNeeded(Session session) {
        if (Store.exists(session.database())) {
            throw new StokerException("The database already has Courier's tables.", "Nothing was changed.");
        }
        if (new CourierConfig(session.project()).installed().isPresent()) {
            throw new StokerException(
                    "Courier is installed, and its own migrations create its tables.", "Run php spark migrate --all.");
        }
    }

    public static void run(Session session) {
        requireNeeded(session);
        create(session.database());
    }

    /** Whatever the project has installed. */
    public static void create(Database database) {
        database.write("Create the tables for campaigns", sql -> {
            statements("courier-tables.sql", database).forEach(sql::execute);
            new OwnTables(database).create(true);
            return true;
        });
    }

    /** A line that starts with a list of engines in brackets is for those alone. */
    static List<String> statements(String script, Database database) {
        Driver driver = database.driver();
        String prefix = database.address().prefix();
        if (!prefix.matches("\\w*")) {
            throw new StokerException(
                    "Stoker cannot create tables with the prefix \"" + prefix + "\".",
                    "Use a DBPrefix of letters, digits and underscores.");
        }
        boolean mysql = driver == Driver.MYSQL;
        String quote = mysql ? "`" : "\"";
        String text = Resources.text(TableScript.class, script)
                .lines()
                .filter(line -> !line.startsWith("[")
                        || line.substring(0, line.indexOf(']')).contains(driver.name()))
                .map(line -> line.replaceFirst("^\\[.*?] ", ""))
                .collect(Collectors.joining("\n"))
                .replace(
                        "$ID",
                        switch (driver) {
                            case SQLITE -> "INTEGER PRIMARY KEY AUTOINCREMENT";
                            case MYSQL -> "INT UNSIGNED NOT NULL AUTO_INCREMENT PRIMARY KEY";
                            case POSTGRES -> "SERIAL PRIMARY KEY";
                        })
                .replace("$TIMES", "created_at $DATE, updated_at $DATE")
                .replace("$DATE", driver == Driver.POSTGRES ? "TIMESTAMP" : "DATETIME")
                .replace("$TINY", mysql ? "TINYINT UNSIGNED" : "SMALLINT")
                .replace("$INT", mysql ? "INT UNSIGNED" : "INT")
                .replace("$CASCADE", "ON DELETE CASCADE ON UPDATE CASCADE")
                .replace(" $ENGINE", mysql ? " ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci" : "")
                .replace("\"", quote)
                .replaceAll("@(\\w+)", quote + prefix + "$1" + quote);
        return Stream.of(text.split(";"))
                .map(String::strip)
                .filter(statement -> !statement.isEmpty())
                .toList();
    }
}
