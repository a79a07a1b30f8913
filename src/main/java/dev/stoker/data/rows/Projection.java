package dev.stoker.data.rows;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stoker.data.schema.DataColumn;
import dev.stoker.data.schema.DataTable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import org.jooq.Field;
import org.jooq.Record;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/** What to select of a table, and how to make rows of the answer. Long values are cut, and secrets left, on the server. */
final class Projection {
    private final DataTable table;
    private final String deletedField;
    private final List<Field<?>> fields = new ArrayList<>();
    private final List<Slot> slots = new ArrayList<>();

    /**
     * Selects every column.
     *
     * @param keys the columns that other rows are found by, which are read whole
     * @param room how much to read of any other value; 0 for all of it
     */
    Projection(TableSql sql, DataTable table, String deletedField, Set<String> keys, int room) {
        this.table = table;
        this.deletedField = deletedField;
        for (DataColumn column : table.columns()) {
            Field<Object> whole = sql.readable(column);
            boolean secret = Masking.hides(table, column);
            boolean key = keys.contains(column.name());
            boolean measured =
                    room > 0 && !key && !secret && (column.isText() || column.kind() == DataColumn.Kind.BINARY);
            slots.add(new Slot(column, fields.size(), measured, secret));
            if (measured) {
                add(DSL.field(
                        "CASE WHEN octet_length({0}) > {1} THEN substr({0}, 1, {1}) ELSE {0} END",
                        whole, DSL.inline(room)));
                add(DSL.field("CASE WHEN octet_length({0}) > {1} THEN octet_length({0}) END", whole, DSL.inline(room)));
            } else {
                add(secret && !key ? DSL.field("CASE WHEN {0} IS NOT NULL THEN '' END", whole) : whole);
            }
        }
    }

    List<Field<?>> fields() {
        return fields;
    }

    DataRow row(Record record) {
        List<Value> values = new ArrayList<>(slots.size());
        boolean deleted = false;
        boolean secretSetting = false;
        for (Slot slot : slots) {
            String name = slot.column().name();
            Object read = record.get(slot.index());
            Value value = value(slot.column(), read);
            if (!value.isNull()
                    && (slot.secret()
                            || Masking.isPasswordHash(value.text())
                            || (secretSetting && name.equals("value")))) {
                value = new Value(value.kind(), value.text(), 0, true);
            } else if (slot.measured()
                    && record.get(slot.index() + 1) instanceof Number size
                    && size.longValue()
                            > (read instanceof byte[] bytes
                                            ? bytes
                                            : value.text().getBytes(UTF_8))
                                    .length) {
                value = new Value(value.kind(), value.text(), size.longValue(), false);
            }
            deleted |= name.equals(deletedField) && !value.isNull();
            secretSetting |= name.equals("key") && Masking.isSecretName(value.text());
            values.add(value);
        }
        return new DataRow(table, values, deleted);
    }

    static Value value(DataColumn column, @Nullable Object read) {
        if (read == null) {
            return Value.NULL;
        }
        if (read instanceof byte[] bytes) {
            return Value.of(Value.Kind.BINARY, HexFormat.of().formatHex(bytes));
        }
        if (read instanceof Double real && Double.isFinite(real) && Math.abs(real) < 1e15 && Math.abs(real) > 1e-9) {
            return Value.of(Value.Kind.NUMBER, BigDecimal.valueOf(real).toPlainString());
        }
        String text = read.toString();
        // An SQLite column may hold any type, and a PostgreSQL number may be NaN.
        if (read instanceof Number
                || (column.isNumber() && Values.tryParse(column, text).isPresent())) {
            return Value.of(Value.Kind.NUMBER, text);
        }
        return Value.of(column.kind() == DataColumn.Kind.BOOLEAN ? Value.Kind.BOOLEAN : Value.Kind.TEXT, text);
    }

    private void add(Field<Object> field) {
        fields.add(field.as("stoker_" + fields.size()));
    }

    private record Slot(DataColumn column, int index, boolean measured, boolean secret) {}
}
