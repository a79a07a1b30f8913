package dev.stoker.data.rows;

import dev.stoker.data.schema.DataColumn;
import dev.stoker.data.schema.DataTable;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One row, with a value for each of its table's columns.
 *
 * @param deleted the table's model would hide it
 */
public record DataRow(DataTable table, List<Value> values, boolean deleted) {
    private static final List<String> NAMING_COLUMNS = List.of(
            "name",
            "title",
            "label",
            "display_name",
            "full_name",
            "username",
            "subject",
            "number",
            "reference",
            "email",
            "description",
            "code",
            "sku",
            "slug");

    public Value get(String column) {
        return values.get(table.columns().indexOf(table.column(column)));
    }

    public List<Value> get(List<String> columns) {
        return columns.stream().map(this::get).toList();
    }

    /** Empty in a table without a key. */
    public List<Value> key() {
        return get(table.key());
    }

    /** Such as "orders 17". */
    public String reference() {
        return (table.name() + " " + keyText()).strip();
    }

    /** What a person would call it: its name or title, failing that its first text, failing that its key. */
    public String label() {
        Optional<String> person =
                text("first_name").flatMap(first -> text("last_name").map(last -> first + " " + last));
        Stream<String> otherTexts = table.columns().stream()
                .filter(column ->
                        column.kind() == DataColumn.Kind.TEXT && !column.name().endsWith("_id"))
                .map(DataColumn::name);
        return person.or(() -> Stream.concat(NAMING_COLUMNS.stream(), otherTexts)
                        .map(this::text)
                        .flatMap(Optional::stream)
                        .findFirst())
                .orElseGet(() -> table.key().isEmpty() ? join(values.stream().limit(3)) : "#" + keyText());
    }

    public String keyText() {
        return join(key().stream());
    }

    private Optional<String> text(String name) {
        return table.find(name)
                .map(column -> get(column.name()))
                .filter(value -> !value.secret() && !value.text().isBlank())
                .map(Value::brief);
    }

    private static String join(Stream<Value> parts) {
        return parts.map(Value::brief).collect(Collectors.joining(", "));
    }
}
