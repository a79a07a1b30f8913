package dev.stoker.permissions.users;

import dev.stoker.connect.database.Column;
import dev.stoker.connect.database.Database;
import dev.stoker.core.StokerException;
import dev.stoker.permissions.rules.AuthSystem;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.ResultQuery;
import org.jooq.exception.DataAccessException;
import org.jooq.impl.DSL;

/** The pieces of SQL that the permission tables share. */
public final class Sql {
    /** Ids are written into statements as literals, this many at a time. */
    private static final int IDS_PER_STATEMENT = 5000;

    private static final Pattern WHOLE_NUMBER = Pattern.compile("(-?\\d{1,18})(?:\\.0+)?");

    public static final Field<Long> ID = number("id");
    public static final Field<Long> USER_ID = number("user_id");
    public static final Field<Long> GROUP_ID = number("group_id");
    public static final Field<String> NAME = text("name");

    private Sql() {}

    public static Field<Long> number(String column) {
        return DSL.field(DSL.name(column), Long.class);
    }

    public static Field<String> text(String column) {
        return DSL.field(DSL.name(column), String.class);
    }

    /** A date as the application writes it, in a form that every database converts to the column's type. */
    public static Field<String> now(Database database) {
        return DSL.inline(database.now());
    }

    /** The column in a form that compares byte for byte, as PHP does, whatever its collation. */
    public static Field<String> exact(Database database, Field<String> column) {
        return switch (database.driver()) {
            case MYSQL -> DSL.field("cast(convert({0} using utf8mb4) as binary)", String.class, column);
            case SQLITE -> column.collate("binary");
            case POSTGRES -> column;
        };
    }

    /** Also reads {@code 7.0}, which is how data tools write the ids of a column that has empty cells. */
    public static Optional<Long> parseId(String text) {
        Matcher id = WHOLE_NUMBER.matcher(text);
        return id.matches() ? Optional.of(Long.parseLong(id.group(1))) : Optional.empty();
    }

    public static Condition in(Field<Long> column, Collection<Long> ids) {
        return ids.isEmpty()
                ? DSL.falseCondition()
                : DSL.condition(
                        "{0} in (" + ids.stream().map(Object::toString).collect(Collectors.joining(", ")) + ")",
                        column);
    }

    public static List<List<Long>> chunks(Collection<Long> ids) {
        List<Long> all = List.copyOf(ids);
        return IntStream.iterate(0, from -> from < all.size(), from -> from + IDS_PER_STATEMENT)
                .mapToObj(from -> all.subList(from, Math.min(all.size(), from + IDS_PER_STATEMENT)))
                .toList();
    }

    public static Set<String> columns(Database database, String table) {
        return database.columns(table).stream().map(Column::name).collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** What to do with the current row of a result. */
    public interface RowReader {
        void read(ResultSet row) throws SQLException;
    }

    /** Streams a large result without building a record for each row. */
    public static void each(Database database, Function<DSLContext, ResultQuery<?>> query, RowReader reader) {
        database.read(sql -> {
            try (ResultSet rows = query.apply(sql).fetchSize(10_000).fetchResultSet()) {
                while (rows.next()) {
                    reader.read(rows);
                }
                return true;
            } catch (SQLException failure) {
                throw new DataAccessException(failure.getMessage(), failure);
            }
        });
    }

    public static void requireTable(Database database, String table, String column, AuthSystem system) {
        if (!columns(database, table).contains(column)) {
            throw new StokerException(
                    "The database lacks the table " + database.table(table).getName() + " of " + system.title()
                            + ", or its column " + column + ".",
                    "Run php spark migrate --all, or check that this is the application's database.");
        }
    }
}
