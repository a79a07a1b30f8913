package dev.stoker.permissions.store.shield;

import dev.stoker.connect.Session;
import dev.stoker.connect.database.Database;
import dev.stoker.connect.database.settings.Driver;
import dev.stoker.core.StokerException;
import dev.stoker.permissions.store.Writes;
import dev.stoker.permissions.users.Sql;
import dev.stoker.php.value.Location;
import dev.stoker.php.value.PhpValue;
import dev.stoker.project.config.ConfigValue;
import dev.stoker.project.config.Configuration;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.Record;
import org.jooq.Table;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/** The rows of the {@code settings} table for one class, without a context. */
final class SettingsTable implements Overrides {
    private static final Field<String> CLASS = Sql.text("class");
    private static final Field<String> KEY = Sql.text("key");
    private static final Field<String> VALUE = Sql.text("value");
    private static final Field<String> TYPE = Sql.text("type");
    private static final Field<String> UPDATED = Sql.text("updated_at");
    private static final int MYSQL_TEXT_BYTES = 65_535;

    private final Database database;
    private final Configuration config;
    private final String group;
    private final String name;
    private final Table<Record> table;
    private final String className;
    private final Condition general;
    private final List<Stored> rows;

    private record Stored(long id, String key, @Nullable String value, String type) {}

    SettingsTable(Session session, Configuration config, ConfigValue options, String className) {
        this.config = config;
        this.group = options.get("group").text("");
        this.database = session.database(group);
        this.name = options.get("table").text("settings");
        this.table = database.table(name);
        this.className = className;
        Set<String> columns = Sql.columns(database, name);
        // Settings 1 has no context column.
        this.general = Sql.exact(database, CLASS)
                .eq(className)
                .and(columns.contains("context") ? Sql.text("context").isNull() : DSL.noCondition());
        this.rows = columns.containsAll(List.of("id", "class", "key", "value", "type")) ? read() : List.of();
    }

    private List<Stored> read() {
        return database.read(sql -> sql.select(Sql.ID, KEY, VALUE, TYPE)
                .from(table)
                .where(general)
                .orderBy(Sql.ID)
                .fetch(row -> new Stored(
                        row.value1(), row.value2(), row.value3(), Objects.requireNonNullElse(row.value4(), "string"))));
    }

    @Override
    public Optional<PhpValue> get(String property) {
        return rows.stream()
                .filter(row -> row.key().equals(property))
                .reduce((earlier, later) -> later)
                .map(row -> Overrides.decode(
                        row.value(), row.type(), new Location(table.getName() + " row", (int) row.id())));
    }

    @Override
    public String describe(String property) {
        return "the " + table.getName() + " row " + property;
    }

    @Override
    public Map<String, Object> stamps() {
        return Map.of("The table " + table.getName(), rows);
    }

    @Override
    public void plan(Map<String, PhpValue> changed, Writes writes) {
        changed.forEach((property, value) -> {
            String text = Overrides.encode(value);
            String type = Overrides.typeOf(value);
            requireStorable(property, text);
            List<Long> ids = rows.stream()
                    .filter(row -> row.key().equals(property))
                    .map(Stored::id)
                    .toList();
            Field<String> now = Sql.now(database);
            writes.add(
                    database,
                    describe(property),
                    ids.isEmpty()
                            ? DSL.insertInto(table)
                                    .set(CLASS, className)
                                    .set(KEY, property)
                                    .set(VALUE, text)
                                    .set(TYPE, type)
                                    .set(Sql.text("created_at"), now)
                                    .set(UPDATED, now)
                            : DSL.update(table)
                                    .set(VALUE, text)
                                    .set(TYPE, type)
                                    .set(UPDATED, now)
                                    .where(Sql.in(Sql.ID, ids)));
            // A value that was cut short or transliterated would make every request of the site throw.
            writes.check(database, sql -> {
                if (!read().stream()
                        .filter(row -> row.key().equals(property))
                        .allMatch(row -> text.equals(row.value()))) {
                    throw unstorable(
                            property,
                            "the database altered it",
                            "Make the value column a larger text type with a full Unicode character set.");
                }
            });
        });
    }

    private void requireStorable(String property, String text) {
        if (database.driver() != Driver.MYSQL) {
            return;
        }
        boolean small = database.columns(name).stream()
                .anyMatch(
                        column -> column.name().equals("value") && column.type().equalsIgnoreCase("TEXT"));
        if (small && text.getBytes(StandardCharsets.UTF_8).length > MYSQL_TEXT_BYTES) {
            throw unstorable(
                    property,
                    "it is longer than the 65,535 bytes of a TEXT column",
                    "Change the value column to MEDIUMTEXT, or use wildcards.");
        }
        // PHP counts the bytes that its own connection delivers.
        String charset = (group.isEmpty() ? config.database() : config.database(group))
                .get("charset")
                .text("utf8mb4")
                .toLowerCase(Locale.ROOT);
        int highest = charset.equals("utf8mb4")
                ? Character.MAX_CODE_POINT
                : charset.startsWith("utf8") ? Character.MAX_VALUE : 127;
        if (text.codePoints().anyMatch(character -> character > highest)) {
            throw unstorable(
                    property,
                    "the application connects with charset " + charset + ", which would change one of its characters",
                    "Leave that character out, or connect with utf8mb4.");
        }
    }

    private StokerException unstorable(String property, String why, String nextStep) {
        return new StokerException(
                "PHP could not read " + describe(property) + " back, because " + why + ". Nothing was saved.",
                nextStep);
    }
}
