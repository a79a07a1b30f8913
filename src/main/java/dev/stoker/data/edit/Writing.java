package dev.stoker.data.edit;

import dev.stoker.connect.database.Database;
import dev.stoker.core.StokerException;
import dev.stoker.data.rows.Value;
import dev.stoker.data.schema.DataTable;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jooq.Field;
import org.jooq.Query;
import org.jooq.impl.DSL;

/** What edits of fields and of links have in common. */
final class Writing {
    private Writing() {}

    static void checkWritable(DataTable table) {
        if (table.view()) {
            throw new StokerException(
                    table.name() + " is a view, which Stoker only reads.", "Edit the table behind it.");
        }
    }

    /** A column to set, which no database lets bear its table's name. */
    static Field<Object> target(String column) {
        return DSL.field(DSL.name(column));
    }

    /** For the user to read. A key that is a secret is masked. */
    static String render(Database database, List<Query> statements, List<Value> keys) {
        String text = database.read(sql -> statements.stream()
                .map(statement -> sql.renderInlined(statement) + ";")
                .collect(Collectors.joining("\n")));
        for (Value key : keys) {
            if (key.secret() && !key.text().isEmpty()) {
                text = text.replaceAll("(?i)" + Pattern.quote(key.text()), Value.MASK);
            }
        }
        return text;
    }
}
