package dev.stoker.data.schema;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stoker.connect.database.Database;
import dev.stoker.connect.database.settings.Driver;
import dev.stoker.core.StokerException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jooq.Record;

/** The tables of one database that bear the prefix, in the order in which CodeIgniter lists them. */
public record Catalog(Driver driver, String prefix, List<DataTable> tables) {

    public static Catalog read(Database database) {
        Driver driver = database.driver();
        String prefix = database.address().prefix();
        return database.read(sql -> {
            Map<String, List<Record>> indexes = group(CatalogQueries.uniqueIndexes(sql, driver), 0);
            Map<String, List<Record>> keys = group(CatalogQueries.foreignKeys(sql, driver), 0);
            List<DataTable> tables = new ArrayList<>();
            group(CatalogQueries.columns(sql, driver), 0).forEach((name, columns) -> {
                if (name.startsWith(prefix)) {
                    List<Record> own = indexes.getOrDefault(name, List.of());
                    List<String> primaryKey = primaryKey(driver, columns, own);
                    tables.add(new DataTable(
                            name.substring(prefix.length()),
                            flag(columns.get(0), 1),
                            columns.stream()
                                    .map(column -> column(column, driver))
                                    .toList(),
                            primaryKey,
                            unique(primaryKey, own),
                            foreignKeys(keys.getOrDefault(name, List.of()), prefix)));
                }
            });
            return new Catalog(driver, prefix, List.copyOf(tables));
        });
    }

    /** Letter case matters only where two names differ in nothing else. */
    public Optional<DataTable> find(String name) {
        return tables.stream()
                .filter(table -> table.name().equals(name))
                .findFirst()
                .or(() -> tables.stream()
                        .filter(table -> table.name().equalsIgnoreCase(name))
                        .findFirst());
    }

    /** Also takes the name with its prefix. */
    public DataTable table(String name) {
        return find(name)
                .or(() -> name.startsWith(prefix) ? find(name.substring(prefix.length())) : Optional.empty())
                .orElseThrow(() -> new StokerException(
                        "The database has no table \"" + name + "\".", "\"stoker data tables\" lists those it has."));
    }

    private static DataColumn column(Record row, Driver driver) {
        String type = text(row, 3);
        boolean nullable = flag(row, 4);
        return new DataColumn(
                text(row, 2),
                type,
                DataColumn.Kind.of(type, driver),
                nullable,
                !nullable && !flag(row, 5) && !flag(row, 6),
                flag(row, 6),
                flag(row, 7));
    }

    private static List<String> primaryKey(Driver driver, List<Record> columns, List<Record> indexes) {
        // SQLite keeps no index for an INTEGER PRIMARY KEY.
        Stream<Record> parts = driver == Driver.SQLITE
                ? columns.stream()
                        .filter(column -> column.get(8, int.class) > 0)
                        .sorted(Comparator.comparingInt(column -> column.get(8, int.class)))
                : indexes.stream().filter(index -> flag(index, 3));
        return texts(parts.toList(), 2);
    }

    private static List<List<String>> unique(List<String> primaryKey, List<Record> indexes) {
        return Stream.concat(
                        Stream.of(primaryKey),
                        group(indexes, 1).values().stream().map(index -> texts(index, 2)))
                .filter(columns -> !columns.isEmpty() && !columns.contains(""))
                .distinct()
                .toList();
    }

    private static List<ForeignKey> foreignKeys(List<Record> rows, String prefix) {
        return group(rows, 1).values().stream()
                .filter(key -> text(key.get(0), 3).regionMatches(true, 0, prefix, 0, prefix.length()))
                .map(key -> new ForeignKey(
                        texts(key, 2),
                        text(key.get(0), 3).substring(prefix.length()),
                        texts(key, 4).stream()
                                .filter(column -> !column.isEmpty())
                                .toList()))
                .toList();
    }

    private static Map<String, List<Record>> group(List<Record> rows, int by) {
        return rows.stream()
                .collect(Collectors.groupingBy(row -> text(row, by), LinkedHashMap::new, Collectors.toList()));
    }

    private static List<String> texts(List<Record> rows, int index) {
        return rows.stream().map(row -> text(row, index)).toList();
    }

    /** MySQL 8 hands some names over as bytes. */
    private static String text(Record row, int index) {
        return row.get(index) instanceof byte[] bytes ? new String(bytes, UTF_8) : Objects.toString(row.get(index), "");
    }

    private static boolean flag(Record row, int index) {
        return row.get(index, boolean.class);
    }
}
