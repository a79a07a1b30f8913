package dev.stoker.data.schema;

import dev.stoker.connect.database.settings.Driver;
import java.util.Locale;

/**
 * A column as the database declares it.
 *
 * @param required a new row must be given a value for it
 * @param computed the database derives it from other columns
 * @param caseless the database compares it without regard to letter case
 */
public record DataColumn(
        String name, String type, Kind kind, boolean nullable, boolean required, boolean computed, boolean caseless) {

    /** What Stoker has to know of a type to show, compare and check its values. */
    public enum Kind {
        INTEGER,
        DECIMAL,
        BOOLEAN,
        TEXT,
        DATE,
        BINARY,
        /** JSON, UUIDs, arrays and the like, which are handled as the text that the database writes for them. */
        OTHER;

        static Kind of(String declared, Driver driver) {
            String type = declared.toLowerCase(Locale.ROOT);
            String word = type.replaceFirst("^unsigned ", "").replaceFirst("[ (].*", "");
            if (type.endsWith("]")) {
                return OTHER;
            }
            if (word.matches("bool(ean)?")) {
                return driver == Driver.POSTGRES ? BOOLEAN : INTEGER;
            }
            if (word.matches("(tiny|small|medium|big)?int(eger|\\d)?|big")
                    || (driver == Driver.MYSQL && word.matches("bit|year"))) {
                return INTEGER;
            }
            if (word.matches("decimal|numeric|real|float|double")) {
                return DECIMAL;
            }
            if (word.matches("date|datetime|timestamp")) {
                return DATE;
            }
            if (word.matches("\\w*blob|\\w*binary|bytea")
                    || (driver == Driver.MYSQL && word.matches("geom\\w*|(multi)?(point|linestring|polygon)|vector"))) {
                return BINARY;
            }
            return word.matches("\\w*char(acter)?|\\w*text|clob|enum|set") ? TEXT : OTHER;
        }
    }

    public boolean isNumber() {
        return kind == Kind.INTEGER || kind == Kind.DECIMAL;
    }

    /** Whether it holds words: something to search in, and of no fixed size. */
    public boolean isText() {
        return kind == Kind.TEXT || kind == Kind.OTHER;
    }
}
