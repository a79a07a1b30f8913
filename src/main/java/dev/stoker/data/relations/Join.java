package dev.stoker.data.relations;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the rows of one table lead to those of another.
 *
 * @param columns in {@code table}, pairing with {@code relatedColumns} directly or through the pivot
 */
public record Join(
        Type type,
        String table,
        List<String> columns,
        String related,
        List<String> relatedColumns,
        @Nullable Pivot pivot) {

    public enum Type {
        BELONGS_TO("belongsTo"),
        HAS_ONE("hasOne"),
        HAS_MANY("hasMany"),
        MANY_TO_MANY("manyToMany");

        private final String phpName;

        Type(String phpName) {
            this.phpName = phpName;
        }

        public String phpName() {
            return phpName;
        }

        public boolean isToOne() {
            return this == BELONGS_TO || this == HAS_ONE;
        }
    }

    /** Its {@code column} points at the join's table, and {@code relatedColumn} at the related one. */
    public record Pivot(String table, String column, String relatedColumn) {}

    static Join belongsTo(String table, List<String> columns, String parent, List<String> parentColumns) {
        return new Join(Type.BELONGS_TO, table, columns, parent, parentColumns, null);
    }

    /** The many-to-many join that two of a pivot's own joins make. */
    static Join through(Join first, Join second) {
        Pivot pivot = new Pivot(first.table, first.columns.get(0), second.columns.get(0));
        return new Join(
                Type.MANY_TO_MANY, first.related, first.relatedColumns, second.related, second.relatedColumns, pivot);
    }

    public Join inverse(Type inverseType) {
        return new Join(inverseType, related, relatedColumns, table, columns, null);
    }
}
