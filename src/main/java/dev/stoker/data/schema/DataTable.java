package dev.stoker.data.schema;

import dev.stoker.core.StokerException;
import java.util.List;
import java.util.Optional;

/**
 * A table or view, named without the prefix.
 *
 * @param unique the sets of columns that no two rows share, the primary key included
 * @param foreignKeys in the order in which CodeIgniter's driver lists them
 */
public record DataTable(
        String name,
        boolean view,
        List<DataColumn> columns,
        List<String> primaryKey,
        List<List<String>> unique,
        List<ForeignKey> foreignKeys) {

    /** Letter case matters only where two names differ in nothing else. */
    public Optional<DataColumn> find(String column) {
        return columns.stream()
                .filter(each -> each.name().equals(column))
                .findFirst()
                .or(() -> columns.stream()
                        .filter(each -> each.name().equalsIgnoreCase(column))
                        .findFirst());
    }

    public DataColumn column(String column) {
        return find(column)
                .orElseThrow(() -> new StokerException(
                        name + " has no column \"" + column + "\".",
                        "Its columns are " + String.join(", ", columnNames()) + "."));
    }

    public List<String> columnNames() {
        return columns.stream().map(DataColumn::name).toList();
    }

    /** What names one row: the primary key, else unique columns that cannot be null, else {@code id}. May be empty. */
    public List<String> key() {
        if (!primaryKey.isEmpty()) {
            return primaryKey;
        }
        return unique.stream()
                .filter(set -> set.stream().noneMatch(column -> column(column).nullable()))
                .findFirst()
                .orElseGet(() -> find("id").map(DataColumn::name).stream().toList());
    }

    public boolean isUnique(List<String> columnSet) {
        return unique.stream().anyMatch(columnSet::containsAll);
    }
}
