package dev.stoker.ui.data.record;

import dev.stoker.data.relations.Relation;
import dev.stoker.data.rows.DataRow;
import dev.stoker.data.rows.Related;
import dev.stoker.data.schema.DataColumn;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One line of the record pane. */
sealed interface Entry {
    /** What it is called among its siblings, which stays the same when the record is read again. */
    String name();

    record OfField(DataRow row, DataColumn column) implements Entry {
        @Override
        public String name() {
            return "field " + column.name();
        }
    }

    /** What it leads to is null until it has been read. */
    record OfRelation(
            DataRow owner, Relation relation, @Nullable Related found) implements Entry {
        @Override
        public String name() {
            return "relation " + relation.name();
        }

        Optional<DataRow> single() {
            return found != null && relation.type().isToOne()
                    ? found.rows().stream().findFirst()
                    : Optional.empty();
        }
    }

    record OfRow(DataRow row) implements Entry {
        @Override
        public String name() {
            return row.reference();
        }
    }

    record Action(String name, Runnable run) implements Entry {}

    record Note(String name) implements Entry {}
}
