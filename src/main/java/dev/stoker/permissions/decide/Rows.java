package dev.stoker.permissions.decide;

import dev.stoker.permissions.rules.tables.GuardedTable;
import dev.stoker.php.value.PhpValue;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The application's rows, with the types that PHP's database driver gives them. */
public interface Rows {
    /** Whether integer columns of the users' database reach PHP as integers rather than as text. */
    boolean integersAreNative();

    /** The name of a row of {@code auth_groups}. */
    Optional<String> groupName(long id);

    Optional<Map<String, PhpValue>> find(GuardedTable.Model model, String id);

    /** The ids in one column of the pivot rows for a row; empty if the table or a column does not exist. */
    Optional<Set<Long>> pivot(GuardedTable.Model model, String table, String idColumn, String rowColumn, String rowId);
}
