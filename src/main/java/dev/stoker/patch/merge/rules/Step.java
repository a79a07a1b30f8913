package dev.stoker.patch.merge.rules;

import dev.stoker.patch.merge.align.Row;
import dev.stoker.patch.merge.outline.Unit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thing to write: a row, or a conflict.
 *
 * @param reason why the rows are a conflict; null for a single row that is settled
 * @param vacated the code that both sides removed from the place of a conflict
 */
public record Step(List<Row> rows, @Nullable String reason, List<Unit> vacated) {

    public static Step of(Row row) {
        return new Step(List.of(row), null, List.of());
    }

    public boolean isComment() {
        return reason == null && rows.get(0).unit().isComment();
    }
}
