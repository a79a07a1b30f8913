package dev.stoker.connect.database.settings;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** PostgreSQL's own forms of {@code DSN}: {@code pgsql:host=h;dbname=d} and libpq's {@code host=h dbname=d}. */
final class PostgresDsn {
    private static final Pattern PAIR =
            Pattern.compile("(\\w+)\\s*=\\s*(?:'((?:[^'\\\\]|\\\\.)*+)'|((?:[^\\s\\\\]|\\\\.)*+))");
    private static final Pattern SEPARATOR =
            Pattern.compile(";(?=(host|port|dbname|user|password|connect_timeout|options|sslmode|service)=|$)");
    private static final Map<String, String> GROUP_KEYS =
            Map.of("host", "hostname", "hostaddr", "hostname", "dbname", "database", "user", "username");

    private PostgresDsn() {}

    /** As the keys of a connection group. It replaces the group's whole address, so missing parts are empty. */
    static Map<String, String> read(String dsn) {
        String pairs = dsn.startsWith("pgsql:")
                ? SEPARATOR.matcher(dsn.substring("pgsql:".length())).replaceAll(" ")
                : dsn;
        Map<String, String> keys = new HashMap<>();
        for (String key : List.of("hostname", "port", "database", "username", "password", "sslmode", "options")) {
            keys.put(key, "");
        }
        Matcher pair = PAIR.matcher(pairs);
        while (pair.find()) {
            String value = Objects.requireNonNullElse(pair.group(2), pair.group(3));
            keys.put(GROUP_KEYS.getOrDefault(pair.group(1), pair.group(1)), value.replaceAll("\\\\(.)", "$1"));
        }
        return keys;
    }
}
