package dev.stoker.data.relations;

import dev.stoker.data.schema.DataTable;
import dev.stoker.data.schema.Inflector;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Names one table's relations as PHP names its properties, and tells apart those that would share a name. */
final class RelationNames {
    private RelationNames() {}

    static Map<Join, String> of(DataTable table, List<Join> joins) {
        Set<String> taken = new HashSet<>(table.columnNames());
        Map<Join, String> names = new LinkedHashMap<>();
        Map<String, List<Join>> byPlainName = joins.stream().collect(Collectors.groupingBy(RelationNames::plain));
        for (Join join : joins) {
            List<Join> rivals = byPlainName.getOrDefault(plain(join), List.of());
            boolean keepsPlain = rivals.size() == 1
                    || rivals.stream()
                            .filter(RelationNames::isConventional)
                            .findFirst()
                            .equals(Optional.of(join));
            String wanted = keepsPlain && !taken.contains(plain(join)) ? plain(join) : qualified(join);
            String name = wanted;
            for (int number = 2; !taken.add(name); number++) {
                name = wanted + "_" + number;
            }
            names.put(join, name);
        }
        return names;
    }

    private static String plain(Join join) {
        String one = Inflector.singular(join.related());
        return switch (join.type()) {
            case BELONGS_TO ->
                join.columns().size() == 1 ? Parents.stem(join.columns().get(0)).orElse(one) : one;
            case HAS_ONE -> one;
            case HAS_MANY, MANY_TO_MANY -> join.related();
        };
    }

    private static boolean isConventional(Join join) {
        return join.type() == Join.Type.BELONGS_TO
                ? Parents.stem(join.columns().get(0)).isPresent()
                : join.relatedColumns().equals(List.of(Inflector.singular(join.table()) + "_id"));
    }

    private static String qualified(Join join) {
        Join.Pivot pivot = join.pivot();
        if (pivot != null) {
            return join.related() + "_via_"
                    + (join.table().equals(join.related()) ? role(pivot.relatedColumn()) : pivot.table());
        }
        return join.type() == Join.Type.BELONGS_TO
                ? role(join.columns().get(0)) + "_" + Inflector.singular(join.related())
                : plain(join) + "_as_" + role(join.relatedColumns().get(0));
    }

    private static String role(String column) {
        return Parents.stem(column).orElse(column);
    }
}
