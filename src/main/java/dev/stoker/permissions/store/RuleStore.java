package dev.stoker.permissions.store;

import dev.stoker.core.Finding;
import dev.stoker.permissions.edit.Draft;
import dev.stoker.permissions.edit.Locks;
import java.util.List;
import java.util.Map;

/** One package's rules, as they were when they were read. */
public interface RuleStore {
    /** By the name of each file or table, a value that differs when it has changed. */
    Map<String, Object> stamps();

    void plan(Draft draft, Writes writes);

    default Locks locks() {
        return Locks.NONE;
    }

    /** Problems with how the rules are stored. */
    default List<Finding> findings() {
        return List.of();
    }
}
