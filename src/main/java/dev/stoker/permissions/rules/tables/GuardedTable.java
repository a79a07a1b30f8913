package dev.stoker.permissions.rules.tables;

import dev.stoker.permissions.rules.Ordered;
import dev.stoker.php.value.PhpValue;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A table whose model asks Permits. Its settings are the keys of its {@code Config\Permits} property under Permits 3,
 * and the model's own properties under Permits 2.
 *
 * @param name how actions name it: the table, or the model's class where an earlier model has the same table
 * @param own the settings that it does not inherit
 */
public record GuardedTable(String name, Model model, Map<String, PhpValue> own) {
    public static final String MODE = "mode";
    public static final String USER_KEY = "userKey";
    public static final String GROUP_KEY = "groupKey";
    public static final String PIVOT_KEY = "pivotKey";
    public static final String PIVOT_TABLE = "pivotTable";
    public static final String USERS_PIVOT = "usersPivot";
    public static final String GROUPS_PIVOT = "groupsPivot";

    /**
     * Where the rows are.
     *
     * @param className empty when only {@code Config\Permits} names the table
     * @param group the database group, or empty for the default one
     * @param integerColumns those that reach Permits as integers because of a cast
     * @param ownVerbs those whose {@code may…()} method the application replaces with its own code
     * @param inherited the settings that its parent classes give it
     */
    public record Model(
            String className,
            String table,
            String primaryKey,
            String group,
            boolean returnsEntities,
            Set<String> integerColumns,
            Set<Verb> ownVerbs,
            Map<String, PhpValue> inherited) {
        public static Model ofTable(String table) {
            return new Model("", table, "id", "", false, Set.of(), Set.of(), Map.of());
        }
    }

    public String table() {
        return model.table();
    }

    public String action(Verb verb) {
        return verb.grant(name);
    }

    /** A null value goes back to inheriting. */
    public GuardedTable with(String setting, @Nullable PhpValue value) {
        return new GuardedTable(
                name, model, value == null ? Ordered.without(own, setting) : Ordered.with(own, setting, value));
    }
}
