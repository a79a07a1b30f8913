package dev.stoker.data.export;

import dev.stoker.data.relations.Relation;
import dev.stoker.data.rows.DataRow;
import dev.stoker.data.rows.Related;
import dev.stoker.data.rows.Rows;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A row with all the rows of the relations that were asked for. Values are whole. */
public record RowTree(DataRow row, Map<Relation, List<RowTree>> related) {
    /** Keeps a query's keys within what every database accepts. */
    private static final int KEYS_A_QUERY = 5000;

    /** One query for each relation and each 5,000 rows. */
    public static List<RowTree> load(Rows rows, List<DataRow> owners, List<With> with, boolean withDeleted) {
        List<RowTree> trees = owners.stream()
                .map(row -> new RowTree(row, new LinkedHashMap<>()))
                .toList();
        for (With each : with) {
            List<Related> related = new ArrayList<>();
            for (int start = 0; start < owners.size(); start += KEYS_A_QUERY) {
                List<DataRow> some = owners.subList(start, Math.min(owners.size(), start + KEYS_A_QUERY));
                related.addAll(rows.related(some, each.relation(), 0, withDeleted, Rows.WHOLE));
            }
            List<DataRow> distinct = related.stream()
                    .flatMap(found -> found.rows().stream())
                    .distinct()
                    .toList();
            Map<DataRow, RowTree> below = new HashMap<>();
            load(rows, distinct, each.below(), withDeleted).forEach(tree -> below.put(tree.row(), tree));
            for (int index = 0; index < trees.size(); index++) {
                trees.get(index)
                        .related()
                        .put(
                                each.relation(),
                                related.get(index).rows().stream()
                                        .map(below::get)
                                        .toList());
            }
        }
        return trees;
    }
}
