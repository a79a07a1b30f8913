package dev.stoker.data.export;

import dev.stoker.data.relations.Relation;
import dev.stoker.data.relations.Relations;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A relation to load, and those to load below it. */
public record With(Relation relation, List<With> below) {

    /** Each path is relation names joined by dots, such as {@code items.product}. */
    public static List<With> parse(Relations relations, String table, List<String> paths) {
        Map<Relation, List<String>> rests = new LinkedHashMap<>();
        for (String path : paths) {
            String[] parts = path.strip().split("\\.", 2);
            List<String> rest = rests.computeIfAbsent(relations.named(table, parts[0]), relation -> new ArrayList<>());
            if (parts.length == 2) {
                rest.add(parts[1]);
            }
        }
        return rests.entrySet().stream()
                .map(each ->
                        new With(each.getKey(), parse(relations, each.getKey().related(), each.getValue())))
                .toList();
    }
}
