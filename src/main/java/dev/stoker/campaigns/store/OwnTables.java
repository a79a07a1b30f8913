package dev.stoker.campaigns.store;

import static dev.stoker.campaigns.store.Tables.FORMAT;

import dev.stoker.connect.database.Database;
import dev.stoker.core.StokerException;
import java.util.List;

/**
 * What Stoker must remember beyond Courier's columns. It is in the same database so that senders on several machines
 * see it, and it has no foreign keys, which would get in the way of Courier's migrations.
 */
public final class OwnTables {
    private static final int VERSION = 1;

    private final Database database;
    private volatile boolean known;

    OwnTables(Database database) {
        this.database = database;
    }

    /** They are made by the first send or schedule. */
    public boolean exist() {
        if (!known && database.hasTable(FORMAT.name())) {
            List<Integer> versions = database.read(sql -> sql.select(FORMAT.version)
                    .from(database.table(FORMAT.name()))
                    .fetch(FORMAT.version));
            if (versions.stream().anyMatch(version -> version > VERSION)) {
                throw new StokerException("A newer Stoker has sent mail from this database.", "Update Stoker.");
            }
            known = !versions.isEmpty();
        }
        return known;
    }

    /** Whether Stoker created Courier's tables too. */
    public boolean isStandalone() {
        return exist() && database.read(sql -> sql.fetchExists(database.table(FORMAT.name()), FORMAT.standalone.eq(1)));
    }

    public void ensure() {
        if (exist()) {
            return;
        }
        try {
            create(false);
        } catch (StokerException failure) {
            // Another sender may have been creating them at the same moment.
            if (!exist()) {
                throw failure;
            }
        }
    }

    void create(boolean standalone) {
        database.write("Create Stoker's tables for sending mail", sql -> {
            TableScript.statements("own-tables.sql", database).forEach(sql::execute);
            return sql.fetchExists(database.table(FORMAT.name()))
                    ? 0
                    : sql.insertInto(database.table(FORMAT.name()))
                            .set(FORMAT.version, VERSION)
                            .set(FORMAT.standalone, standalone ? 1 : 0)
                            .execute();
        });
    }
}
