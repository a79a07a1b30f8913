package dev.stoker.cli.data;

import dev.stoker.cli.Terminal;
import dev.stoker.core.csv.CsvOutput;
import dev.stoker.data.relations.Join;
import dev.stoker.data.relations.Relation;
import dev.stoker.data.relations.Relations;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Relations as rows of named fields, for CSV and JSON alike. */
final class RelationList {
    private static final List<String> COLUMNS = List.of(
            "table",
            "related",
            "type",
            "column",
            "related_column",
            "pivot_table",
            "pivot_column",
            "pivot_related_column");
    private static final List<String> EXPLAINED = List.of("name", "found_by", "in_php", "remark");

    private RelationList() {}

    static void print(Terminal terminal, Relations relations, boolean asPhp, boolean explain, boolean json) {
        boolean explained = !asPhp && (explain || json);
        List<String> header = explained ? concat(COLUMNS, EXPLAINED) : COLUMNS;
        List<List<String>> rows = asPhp
                ? relations.asPhp().stream().map(RelationList::cells).toList()
                : relations.all().stream()
                        .sorted(Comparator.comparing(
                                        (Relation each) -> each.join().table())
                                .thenComparing(Relation::related))
                        .map(each -> explained ? concat(cells(each.join()), explanation(each)) : cells(each.join()))
                        .toList();
        if (json) {
            terminal.printJson(Map.of(
                    "relations", rows.stream().map(row -> named(header, row)).toList()));
        } else {
            CsvOutput.write(terminal.out(), csv -> {
                csv.row(header);
                rows.forEach(csv::row);
            });
        }
    }

    private static List<String> cells(Join join) {
        Join.Pivot pivot = Objects.requireNonNullElse(join.pivot(), new Join.Pivot("", "", ""));
        return List.of(
                join.table(),
                join.related(),
                join.type().phpName(),
                String.join(",", join.columns()),
                String.join(",", join.relatedColumns()),
                pivot.table(),
                pivot.column(),
                pivot.relatedColumn());
    }

    private static List<String> explanation(Relation relation) {
        return List.of(
                relation.name(),
                relation.declared() ? "foreign key" : "name",
                relation.inPhp().words(),
                relation.remark());
    }

    private static Map<String, String> named(List<String> header, List<String> row) {
        Map<String, String> fields = new LinkedHashMap<>();
        IntStream.range(0, header.size()).forEach(index -> fields.put(header.get(index), row.get(index)));
        return fields;
    }

    private static List<String> concat(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
