package dev.stoker.permissions.users;

import dev.stoker.connect.Session;
import dev.stoker.connect.database.Database;
import dev.stoker.connect.database.settings.Driver;
import dev.stoker.core.StokerException;
import dev.stoker.core.paging.Page;
import dev.stoker.core.paging.PageRequest;
import dev.stoker.permissions.decide.Rows;
import dev.stoker.permissions.rules.Link;
import dev.stoker.permissions.rules.tables.GuardedTable;
import dev.stoker.php.value.Casts;
import dev.stoker.php.value.PhpValue;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.Table;
import org.jooq.impl.DSL;

/** Reads the rows of guarded tables, remembering the latest. Make a new one to see changes. */
public final class GuardedRows implements Rows {
    private static final int REMEMBERED = 1000;
    private static final Pattern SECRET = Pattern.compile("(?i)pass|secret|token|hash|key");
    private static final List<String> LABELS = List.of("title", "name", "headline", "subject", "number", "slug");

    private final Session session;
    private final Accounts accounts;
    private final Map<List<String>, Map<String, String>> columnTypes = new ConcurrentHashMap<>();
    private final Map<List<Object>, Optional<Map<String, PhpValue>>> rows = new ConcurrentHashMap<>();
    private final Map<List<String>, Set<Long>> pivots = new ConcurrentHashMap<>();

    /** A row to choose: its key, and a column that tells people which one it is. */
    public record Choice(String id, String label) {}

    public GuardedRows(Session session, Accounts accounts) {
        this.session = session;
        this.accounts = accounts;
    }

    /** PHP's PostgreSQL driver gives everything as text, and its MySQL driver does unless {@code numberNative} is set. */
    public static boolean integersAreNative(Database database) {
        return switch (database.driver()) {
            case SQLITE -> true;
            case MYSQL -> database.numberNative();
            case POSTGRES -> false;
        };
    }

    @Override
    public boolean integersAreNative() {
        return integersAreNative(accounts.database());
    }

    @Override
    public Optional<String> groupName(long id) {
        return accounts.linkTable(Link.Kind.GROUP).map(LinkTable::names).map(names -> names.get(id));
    }

    @Override
    public Optional<Map<String, PhpValue>> find(GuardedTable.Model model, String id) {
        if (rows.size() > REMEMBERED) {
            rows.clear();
            pivots.clear();
        }
        return rows.computeIfAbsent(List.of(model.className(), model.table(), id), unused -> read(model, id));
    }

    @Override
    public Optional<Set<Long>> pivot(
            GuardedTable.Model model, String table, String idColumn, String rowColumn, String rowId) {
        Map<String, String> types = types(model, table);
        if (!types.containsKey(idColumn) || !types.containsKey(rowColumn)) {
            return Optional.empty();
        }
        Database database = session.database(model.group());
        return Optional.of(pivots.computeIfAbsent(List.of(model.group(), table, idColumn, rowColumn, rowId), unused -> {
            Set<Long> ids = new HashSet<>();
            Sql.each(
                    database,
                    sql -> sql.select(Sql.text(idColumn))
                            .from(database.table(table))
                            .where(is(types, rowColumn, rowId))
                            .and(Sql.text(idColumn).isNotNull()),
                    row -> ids.add(row.getLong(1)));
            return ids;
        }));
    }

    /** In the table's order; empty when the model's database has no such table. */
    public List<String> columns(GuardedTable.Model model, String table) {
        return List.copyOf(types(model, table).keySet());
    }

    public List<String> tables(GuardedTable.Model model) {
        return session.database(model.group()).tables();
    }

    public Page<Choice> page(GuardedTable.Model model, PageRequest request) {
        Map<String, String> types = types(model, model.table());
        if (!types.containsKey(model.primaryKey())) {
            throw new StokerException(
                    "The database has no table " + model.table() + " with a column " + model.primaryKey() + ".",
                    "Run the application's migrations.");
        }
        Field<String> key = Sql.text(model.primaryKey());
        Optional<Field<String>> label = Stream.concat(LABELS.stream(), types.keySet().stream())
                .filter(name -> types.getOrDefault(name, "").matches("(?i).*(char|text).*")
                        && !name.equals(model.primaryKey())
                        && !SECRET.matcher(name).find())
                .findFirst()
                .map(Sql::text);
        String search = request.search();
        Condition wanted = search.isEmpty()
                ? DSL.noCondition()
                : is(types, model.primaryKey(), search)
                        .or(label.map(field -> field.containsIgnoreCase(search)).orElse(DSL.falseCondition()));
        Database database = session.database(model.group());
        Table<?> table = database.table(model.table());
        return database.read(sql -> new Page<>(
                sql.select(key, label.orElse(DSL.inline("")))
                        .from(table)
                        .where(wanted)
                        .orderBy(key)
                        .limit(request.offset(), request.limit())
                        .fetch(row -> new Choice(row.value1(), Objects.requireNonNullElse(row.value2(), ""))),
                sql.fetchCount(table, wanted)));
    }

    private Optional<Map<String, PhpValue>> read(GuardedTable.Model model, String id) {
        Map<String, String> types = types(model, model.table());
        if (!types.containsKey(model.primaryKey())) {
            return Optional.empty();
        }
        Database database = session.database(model.group());
        List<String> names = List.copyOf(types.keySet());
        Map<String, PhpValue> values = new HashMap<>();
        Sql.each(
                database,
                sql -> sql.select(names.stream().map(Sql::text).toList())
                        .from(database.table(model.table()))
                        .where(is(types, model.primaryKey(), id))
                        .limit(1),
                row -> {
                    for (int i = 0; i < names.size(); i++) {
                        String name = names.get(i);
                        boolean typed = database.driver() == Driver.SQLITE
                                ? row.getObject(i + 1) instanceof Number
                                : integersAreNative(database) && isInteger(types, name);
                        PhpValue text = PhpValue.of(row.getString(i + 1));
                        boolean integer =
                                (typed || model.integerColumns().contains(name)) && text instanceof PhpValue.Text;
                        values.put(
                                name, integer ? PhpValue.of(Casts.toLong(text).orElse(0L)) : text);
                    }
                });
        return values.isEmpty() ? Optional.empty() : Optional.of(values);
    }

    private static Condition is(Map<String, String> types, String column, String value) {
        if (isInteger(types, column)) {
            return Sql.parseId(value).map(id -> Sql.number(column).eq(id)).orElse(DSL.falseCondition());
        }
        // PostgreSQL refuses to compare a uuid with text that is none.
        return types.getOrDefault(column, "").equalsIgnoreCase("uuid")
                ? Sql.text(column).cast(String.class).equalIgnoreCase(value)
                : Sql.text(column).eq(value);
    }

    private static boolean isInteger(Map<String, String> types, String column) {
        return types.getOrDefault(column, "").matches("(?i)(tiny|small|medium|big)?(int(eger|\\d)?|serial)\\b.*");
    }

    private Map<String, String> types(GuardedTable.Model model, String table) {
        return columnTypes.computeIfAbsent(List.of(model.group(), table), unused -> {
            Map<String, String> types = new LinkedHashMap<>();
            session.database(model.group()).columns(table).forEach(column -> types.put(column.name(), column.type()));
            return types;
        });
    }
}
