package dev.stoker.data.edit;

import dev.stoker.connect.database.Database;
import dev.stoker.core.ChangedSinceReadException;
import dev.stoker.core.StokerException;
import dev.stoker.data.DataBrowser;
import dev.stoker.data.relations.Join;
import dev.stoker.data.relations.Relation;
import dev.stoker.data.rows.DataRow;
import dev.stoker.data.rows.Masking;
import dev.stoker.data.rows.Rows;
import dev.stoker.data.rows.TableSql;
import dev.stoker.data.rows.Value;
import dev.stoker.data.rows.Values;
import dev.stoker.data.schema.DataColumn;
import dev.stoker.data.schema.DataTable;
import dev.stoker.data.schema.Model;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jooq.Field;
import org.jooq.Query;
import org.jooq.impl.DSL;

/** A planned change to some fields of one row. */
public final class FieldEdit {
    private final Database database;
    private final Rows rows;
    private final DataRow row;
    private final List<Change> changes = new ArrayList<>();
    private final List<Query> statements = new ArrayList<>();
    private final String sql;

    /** The automatic one is the model's timestamp, which the application would set too. */
    public record Change(String column, Value before, Value after, boolean automatic) {}

    /**
     * Checks the values and writes nothing.
     *
     * @param row as read with {@link Rows#DETAILED}
     * @param typed the new text by column, empty for NULL
     */
    public FieldEdit(DataBrowser data, DataRow row, Map<String, Optional<String>> typed) {
        this.database = data.database();
        this.rows = data.rows();
        this.row = row;
        DataTable table = row.table();
        Writing.checkWritable(table);
        rows.one(table, row.key(), Rows.BRIEF);
        typed.forEach((name, text) -> plan(table.column(name), text));
        checkParents(data);

        Model model = data.model(table);
        String stamp = model.updatedField();
        if (!changes.isEmpty()
                && !stamp.isEmpty()
                && changes.stream().noneMatch(change -> change.column().equals(stamp))) {
            Value.Kind kind = model.dateFormat().equals("int") ? Value.Kind.NUMBER : Value.Kind.TEXT;
            changes.add(new Change(stamp, row.get(stamp), Value.of(kind, model.now(database)), true));
        }
        if (!changes.isEmpty()) {
            TableSql target = new TableSql(data.catalog(), table);
            Map<Field<?>, Field<?>> values = new LinkedHashMap<>();
            changes.forEach(change ->
                    values.put(Writing.target(change.column()), target.bind(change.column(), change.after())));
            statements.add(DSL.update(target.from()).set(values).where(target.in(table.key(), List.of(row.key()))));
        }
        sql = Writing.render(database, statements, row.key());
    }

    /** Why the field cannot be edited, in a few words; empty if it can. */
    public static Optional<String> obstacle(DataRow row, DataColumn column) {
        Value value = row.get(column.name());
        if (value.secret() || Masking.hides(row.table(), column)) {
            return Optional.of("masked");
        }
        if (row.table().key().contains(column.name())) {
            return Optional.of("part of the key");
        }
        if (column.computed()) {
            return Optional.of("computed");
        }
        // U+FFFD stands for bytes that were not text, and saving would replace them.
        if (column.kind() == DataColumn.Kind.BINARY
                || value.kind() == Value.Kind.BINARY
                || value.text()
                        .chars()
                        .anyMatch(c -> c == '\uFFFD' || c == 0x7F || (c < ' ' && "\t\r\n".indexOf(c) < 0))) {
            return Optional.of("binary");
        }
        return value.isCut() ? Optional.of("too long") : Optional.empty();
    }

    public List<Change> changes() {
        return List.copyOf(changes);
    }

    public String sql() {
        return sql;
    }

    /** It names the fields but not their values, since it goes to the activity log. */
    public String summary() {
        return "Edit " + row.reference() + ": "
                + typedChanges().map(Change::column).collect(Collectors.joining(", "));
    }

    /** Refused if one of these fields has changed since the row was read. Changes to other fields are kept. */
    public void apply() {
        if (changes.isEmpty()) {
            return;
        }
        database.write(summary(), context -> {
            DataRow now = rows.one(row.table(), row.key(), Rows.DETAILED);
            if (typedChanges().anyMatch(change -> !now.get(change.column()).equals(change.before()))) {
                throw new ChangedSinceReadException(row.reference());
            }
            return context.execute(statements.get(0));
        });
    }

    private Stream<Change> typedChanges() {
        return changes.stream().filter(change -> !change.automatic());
    }

    private void plan(DataColumn column, Optional<String> text) {
        obstacle(row, column).ifPresent(reason -> {
            throw new StokerException(
                    column.name() + " is " + reason + ", so Stoker does not edit it.",
                    "Change it through the application.");
        });
        if (text.isEmpty() && !column.nullable()) {
            throw new StokerException(column.name() + " cannot be NULL.", "Give it a value.");
        }
        Value before = row.get(column.name());
        Value after = text.map(typed -> Values.parse(column, typed)).orElse(Value.NULL);
        if (before.isNull() != after.isNull() || !before.text().equals(after.text())) {
            changes.add(new Change(column.name(), before, after, false));
        }
    }

    /** CodeIgniter leaves SQLite's foreign keys unenforced unless told otherwise. */
    private void checkParents(DataBrowser data) {
        for (Relation relation : data.relations().of(row.table().name())) {
            Join join = relation.join();
            for (Change change : changes) {
                if (relation.declared()
                        && join.type() == Join.Type.BELONGS_TO
                        && join.columns().equals(List.of(change.column()))
                        && !change.after().isNull()
                        && rows.find(
                                        data.catalog().table(join.related()),
                                        join.relatedColumns(),
                                        List.of(List.of(change.after())),
                                        Rows.BRIEF)
                                .isEmpty()) {
                    throw new StokerException(
                            join.related() + " has no row with "
                                    + join.relatedColumns().get(0) + " "
                                    + change.after().brief() + ".",
                            "Give " + change.column() + " the key of a row that exists.");
                }
            }
        }
    }
}
