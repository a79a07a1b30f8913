package dev.stoker.data.relations;

import dev.stoker.data.schema.Catalog;
import dev.stoker.data.schema.DataColumn;
import dev.stoker.data.schema.DataTable;
import dev.stoker.data.schema.ForeignKey;
import dev.stoker.data.schema.Inflector;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds what a table's columns point at: by its foreign keys, and where it has none, by their names. */
final class Parents {
    private static final Pattern REFERENCE = Pattern.compile("(.+?)(?:_(?i:id)|(?<=[a-z])I[dD])");

    private final Catalog catalog;

    Parents(Catalog catalog) {
        this.catalog = catalog;
    }

    /** {@code author} for {@code author_id} and {@code authorId}. */
    static Optional<String> stem(String column) {
        Matcher reference = REFERENCE.matcher(column);
        return reference.matches() ? Optional.of(reference.group(1)) : Optional.empty();
    }

    List<Join> declared(DataTable table) {
        List<Join> joins = new ArrayList<>();
        for (ForeignKey key : table.foreignKeys()) {
            catalog.find(key.target()).ifPresent(target -> {
                // SQLite keeps a key as it was typed, and does not check that its columns exist.
                List<String> own = spelled(table, key.columns());
                List<String> others =
                        spelled(target, key.targetColumns().isEmpty() ? target.primaryKey() : key.targetColumns());
                if (own.size() == key.columns().size() && own.size() == others.size()) {
                    joins.add(Join.belongsTo(table.name(), own, target.name(), others));
                }
            });
        }
        return joins;
    }

    List<Join> named(DataTable table) {
        List<Join> joins = new ArrayList<>();
        for (String column : table.columnNames()) {
            if (table.foreignKeys().stream().noneMatch(key -> key.columns().equals(List.of(column)))) {
                stem(column).stream()
                        .flatMap(stem -> candidates(table, stem))
                        .flatMap(name -> catalog.find(name).stream())
                        .filter(target -> target.key().size() == 1)
                        .findFirst()
                        .filter(target -> !(target.equals(table) && table.key().contains(column)))
                        .ifPresent(target ->
                                joins.add(Join.belongsTo(table.name(), List.of(column), target.name(), target.key())));
            }
        }
        return joins;
    }

    /** In a family of tables such as {@code auth_*}, {@code group_id} also means {@code auth_groups}. */
    private static Stream<String> candidates(DataTable table, String stem) {
        String word = stem.replaceAll("(?<=[a-z])(?=[A-Z])", "_").toLowerCase(Locale.ROOT);
        String family = table.name().substring(0, table.name().indexOf('_') + 1);
        Stream<String> byName = Stream.of("", family)
                .flatMap(start -> Stream.of(Inflector.plural(word), word, word + "s", word + "es")
                        .map(start::concat));
        return word.equals("parent") ? Stream.concat(byName, Stream.of(table.name())) : byName;
    }

    private static List<String> spelled(DataTable table, List<String> columns) {
        return columns.stream()
                .flatMap(column -> table.find(column).stream())
                .map(DataColumn::name)
                .toList();
    }
}
