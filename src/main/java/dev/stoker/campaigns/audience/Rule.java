package dev.stoker.campaigns.audience;

import static dev.stoker.campaigns.store.Tables.CONTACTS;

import dev.stoker.campaigns.store.Store;
import dev.stoker.connect.database.settings.Driver;
import dev.stoker.core.StokerException;
import java.util.List;
import java.util.Map;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.impl.DSL;

/**
 * One rule of a segment, as it is stored.
 *
 * @param field a column, {@code tag} or {@code custom:KEY}
 * @param value text, a number or a boolean: SQLite compares custom fields by type
 */
public record Rule(String field, String op, Object value) {
    public static final String TAG = "tag";
    public static final String CUSTOM = "custom:";
    public static final List<String> COLUMNS =
            List.of("email", "first_name", "last_name", "status", "source", "subscribed_at", "unsubscribed_at");
    public static final List<String> OPERATORS = List.of("eq", "neq", "gt", "gte", "lt", "lte");
    private static final List<String> SIGNS = List.of("=", "!=", ">", ">=", "<", "<=");

    /** Refuses whatever Courier would throw on. */
    Condition condition(Store store) {
        if (value instanceof List || value instanceof Map) {
            throw refused("its value is a list", "Add one rule for each value, and match any of them.");
        }
        if (field.equals(TAG)) {
            return Selection.tagged(value).condition(store);
        }
        if (!OPERATORS.contains(op)) {
            throw refused("\"" + op + "\" is not a comparison", "Use one of " + String.join(", ", OPERATORS) + ".");
        }
        return DSL.condition(
                "{0} " + SIGNS.get(OPERATORS.indexOf(op)) + " {1}",
                column(store.database().driver()),
                bound(value));
    }

    static Field<?> bound(Object value) {
        if (value instanceof Boolean truth) {
            return DSL.inline(truth ? 1 : 0);
        }
        // As a literal, a number has the type that it has in PHP's query.
        return value instanceof Number number ? DSL.field(number.toString()) : DSL.val(value.toString());
    }

    private Field<?> column(Driver driver) {
        if (COLUMNS.contains(field)) {
            return DSL.field(DSL.name(field));
        }
        if (!field.matches(CUSTOM + "\\w+")) {
            throw refused(
                    "there is no such field",
                    "Use tag, custom:KEY (letters, digits and _) or one of " + String.join(", ", COLUMNS) + ".");
        }
        if (driver == Driver.POSTGRES) {
            throw refused("custom fields cannot be compared on PostgreSQL", "Tag those contacts, and use the tag.");
        }
        return DSL.field(
                "JSON_EXTRACT({0}, {1})", CONTACTS.customFields, DSL.inline("$." + field.substring(CUSTOM.length())));
    }

    private StokerException refused(String reason, String nextStep) {
        return new StokerException("Courier cannot use the rule on \"" + field + "\": " + reason + ".", nextStep);
    }
}
