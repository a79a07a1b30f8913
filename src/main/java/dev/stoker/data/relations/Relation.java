package dev.stoker.data.relations;

/**
 * A relation in Stoker's own list.
 *
 * @param name unique among the table's relations and columns
 * @param declared foreign keys back it; otherwise only names do
 * @param remark what the application's PHP makes of it, as a sentence; empty when it simply loads
 */
public record Relation(String name, Join join, boolean declared, InPhp inPhp, String remark) {

    /** What Tatter\Schemas and Tatter\Relations do with it. */
    public enum InPhp {
        LOADS("loads"),
        FAILS("fails to load"),
        MISSED("missed");

        private final String words;

        InPhp(String words) {
            this.words = words;
        }

        public String words() {
            return words;
        }
    }

    public Join.Type type() {
        return join.type();
    }

    public String related() {
        return join.related();
    }
}
