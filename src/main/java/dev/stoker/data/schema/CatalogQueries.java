package dev.stoker.data.schema;

import dev.stoker.connect.database.settings.Driver;
import java.util.ArrayList;
import java.util.List;
import org.jooq.DSLContext;
import org.jooq.Record;
import org.jooq.exception.DataAccessException;
import org.slf4j.LoggerFactory;

/** Each database's way to describe its tables, brought into the same three shapes. */
final class CatalogQueries {
    private static final String POSTGRES_VISIBLE =
            "pg_table_is_visible(c.oid) AND NOT c.relispartition" + " AND c.relnamespace <> 'pg_catalog'::regnamespace";

    private CatalogQueries() {}

    /** Table, is a view, column, type, nullable, has a default, computed, caseless, place in SQLite's primary key. */
    static List<Record> columns(DSLContext sql, Driver driver) {
        return switch (driver) {
            case SQLITE -> sqliteColumns(sql);
            case MYSQL -> sql.fetch("""
                    SELECT table_name,
                        table_name IN (SELECT table_name FROM information_schema.views WHERE table_schema = DATABASE()),
                        column_name, CAST(column_type AS CHAR), is_nullable = 'YES',
                        column_default IS NOT NULL OR extra LIKE '%auto_increment%',
                        extra REGEXP 'VIRTUAL|STORED|PERSISTENT', COALESCE(RIGHT(collation_name, 3) = '_ci', 0), 0
                    FROM information_schema.columns WHERE table_schema = DATABASE()
                    ORDER BY CAST(table_name AS BINARY), ordinal_position""");
            case POSTGRES -> sql.fetch("""
                    SELECT c.relname::text, c.relkind IN ('v', 'm', 'f') AS view, a.attname::text,
                        format_type(a.atttypid, a.atttypmod), NOT a.attnotnull AS nullable,
                        a.atthasdef OR a.attidentity <> '' AS has_default,
                        COALESCE(to_jsonb(a) ->> 'attgenerated', '') <> '' AS computed,
                        a.atttypid::regtype::text = 'citext' AS caseless, 0 AS place
                    FROM pg_class c JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped
                    WHERE c.relkind IN ('r', 'p', 'v', 'm', 'f') AND %s
                    ORDER BY c.oid, a.attnum""".formatted(POSTGRES_VISIBLE));
        };
    }

    /** Table, index, column (null for an expression), is the primary key. Partial indexes promise nothing. */
    static List<Record> uniqueIndexes(DSLContext sql, Driver driver) {
        return sql.fetch(
                switch (driver) {
                    case SQLITE -> """
                    SELECT m.name, i.name AS index_name, c.name AS column_name, i.origin = 'pk'
                    FROM sqlite_master m, pragma_index_list(m.name) i, pragma_index_info(i.name) c
                    WHERE m.type = 'table' AND i."unique" AND NOT i.partial ORDER BY m.name, i.name, c.seqno""";
                    case MYSQL -> """
                    SELECT table_name, index_name, column_name, index_name = 'PRIMARY'
                    FROM information_schema.statistics WHERE table_schema = DATABASE() AND non_unique = 0
                    ORDER BY table_name, index_name, seq_in_index""";
                    case POSTGRES -> """
                    SELECT c.relname::text, i.indexrelid::text, a.attname::text, i.indisprimary
                    FROM pg_index i JOIN pg_class c ON c.oid = i.indrelid
                        CROSS JOIN unnest(i.indkey) WITH ORDINALITY k(attnum, place)
                        LEFT JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum = k.attnum
                    WHERE i.indisunique AND i.indpred IS NULL AND k.place <= i.indnkeyatts AND %s
                    ORDER BY i.indexrelid, k.place""".formatted(POSTGRES_VISIBLE);
                });
    }

    /** Table, constraint, column, target table, target column. */
    static List<Record> foreignKeys(DSLContext sql, Driver driver) {
        return sql.fetch(
                switch (driver) {
                    case SQLITE -> """
                    SELECT m.name, k.id, k."from", k."table", COALESCE(k."to", '')
                    FROM sqlite_master m, pragma_foreign_key_list(m.name) k
                    WHERE m.type = 'table' ORDER BY m.name, k.id, k.seq""";
                    case MYSQL -> """
                    SELECT table_name, constraint_name, column_name, referenced_table_name, referenced_column_name
                    FROM information_schema.key_column_usage
                    WHERE table_schema = DATABASE() AND referenced_table_schema = DATABASE()
                    ORDER BY table_name, CAST(constraint_name AS BINARY), ordinal_position""";
                    case POSTGRES -> """
                    SELECT c.relname::text, f.conname::text, a.attname::text, t.relname::text AS target,
                        b.attname::text AS target_column
                    FROM pg_constraint f JOIN pg_class c ON c.oid = f.conrelid JOIN pg_class t ON t.oid = f.confrelid
                        CROSS JOIN unnest(f.conkey, f.confkey) WITH ORDINALITY k(own, other, place)
                        JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum = k.own
                        JOIN pg_attribute b ON b.attrelid = t.oid AND b.attnum = k.other
                    WHERE f.contype = 'f' AND pg_table_is_visible(t.oid) AND %s
                    ORDER BY f.conname, k.place""".formatted(POSTGRES_VISIBLE);
                });
    }

    /** Table by table, because a broken view or a missing extension would fail a query over all of them. */
    private static List<Record> sqliteColumns(DSLContext sql) {
        List<Record> columns = new ArrayList<>();
        for (Record table : sql.fetch("SELECT name, type FROM sqlite_master"
                + " WHERE type IN ('table', 'view') AND substr(name, 1, 7) <> 'sqlite_' ORDER BY rowid")) {
            try {
                columns.addAll(sql.fetch("""
                        SELECT ? AS owner, ? = 'view', name, type, NOT "notnull",
                            dflt_value IS NOT NULL OR (pk = 1 AND upper(type) = 'INTEGER'), hidden > 1, 0, pk
                        FROM pragma_table_xinfo(?) WHERE hidden <> 1 ORDER BY cid""", table.get(0), table.get(1), table.get(0)));
            } catch (DataAccessException unreadable) {
                LoggerFactory.getLogger(CatalogQueries.class)
                        .warn("SQLite cannot describe {}", table.get(0), unreadable);
            }
        }
        return columns;
    }
}
