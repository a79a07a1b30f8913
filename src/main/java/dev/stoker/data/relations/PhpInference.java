package dev.stoker.data.relations;

import dev.stoker.connect.database.settings.Driver;
import dev.stoker.data.schema.Catalog;
import dev.stoker.data.schema.DataTable;
import dev.stoker.data.schema.ForeignKey;
import dev.stoker.data.schema.Inflector;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Exactly what Tatter\Schemas infers. It keeps one relation for each pair of tables, so each step overwrites. */
public final class PhpInference {
    private final Map<String, DataTable> tables = new LinkedHashMap<>();
    private final Map<List<String>, Join> joins = new HashMap<>();
    private final Set<List<String>> onlyByForeignKey = new HashSet<>();
    private final List<Join> pivotHalves = new ArrayList<>();
    /** CodeIgniter's PostgreSQL driver does not say which columns are primary keys. */
    private final boolean seesPrimaryKeys;

    public PhpInference(Catalog catalog, List<String> ignoredTables) {
        seesPrimaryKeys = catalog.driver() != Driver.POSTGRES;
        catalog.tables().stream()
                .filter(table -> !(table.view() && catalog.driver() == Driver.SQLITE))
                .filter(table -> !ignoredTables.contains(table.name())
                        && !ignoredTables.contains(catalog.prefix() + table.name()))
                .forEach(table -> tables.put(table.name(), table));
        tables.values().forEach(this::followForeignKeys);
        tables.values().forEach(this::tryAsPivot);
        tables.values().forEach(this::followColumnNames);
        joins.keySet().removeIf(pair -> pair.stream().anyMatch(this::isPivot));
    }

    /** Sorted by table, then by related table. */
    public List<Join> joins() {
        return joins.values().stream()
                .sorted(Comparator.comparing(Join::table).thenComparing(Join::related))
                .toList();
    }

    Optional<Join> between(String table, String related) {
        return Optional.ofNullable(joins.get(List.of(table, related)));
    }

    boolean isOnlyByForeignKey(Join join) {
        return onlyByForeignKey.contains(List.of(join.table(), join.related()));
    }

    boolean sees(String table) {
        return tables.containsKey(table);
    }

    boolean isPivot(String table) {
        return pivotHalves.stream().anyMatch(half -> half.table().equals(table));
    }

    /** How each pivot points at its two tables. */
    List<Join> pivotHalves() {
        return pivotHalves;
    }

    private void followForeignKeys(DataTable table) {
        for (ForeignKey key : table.foreignKeys()) {
            if (sees(key.target())) {
                storeBothWays(Join.belongsTo(table.name(), key.columns(), key.target(), key.targetColumns()));
                onlyByForeignKey.add(List.of(table.name(), key.target()));
                onlyByForeignKey.add(List.of(key.target(), table.name()));
            }
        }
    }

    private void tryAsPivot(DataTable table) {
        List<Join> halves = Stream.of(table.name().split("_", 2))
                .flatMap(name -> half(table, name).stream())
                .toList();
        if (halves.size() == 2) {
            pivotHalves.addAll(halves);
            store(Join.through(halves.get(0), halves.get(1)));
            store(Join.through(halves.get(1), halves.get(0)));
        }
    }

    private Optional<Join> half(DataTable pivot, String target) {
        String singular = Inflector.singular(target);
        return Stream.of(target, target + "_id", singular, singular + "_id")
                .filter(pivot.columnNames()::contains)
                .findFirst()
                .flatMap(column -> pointing(pivot, column, target));
    }

    private void followColumnNames(DataTable table) {
        for (String column : table.columnNames()) {
            if (column.matches(".+_id") && !isPrimary(table, column)) {
                pointing(table, column, Inflector.plural(column.replaceFirst("_id$", "")))
                        .ifPresent(this::storeBothWays);
            }
        }
    }

    private Optional<Join> pointing(DataTable table, String column, String targetName) {
        return Optional.ofNullable(tables.get(targetName))
                .flatMap(target -> Stream.concat(
                                target.columnNames().stream().filter(name -> isPrimary(target, name)),
                                target.columnNames().stream().filter("id"::equals))
                        .findFirst())
                .map(key -> Join.belongsTo(table.name(), List.of(column), targetName, List.of(key)));
    }

    private boolean isPrimary(DataTable table, String column) {
        return seesPrimaryKeys && table.primaryKey().contains(column);
    }

    private void storeBothWays(Join belongsTo) {
        store(belongsTo);
        store(belongsTo.inverse(Join.Type.HAS_MANY));
    }

    private void store(Join join) {
        joins.put(List.of(join.table(), join.related()), join);
        onlyByForeignKey.remove(List.of(join.table(), join.related()));
    }
}
