package dev.stoker.data.rows;

import dev.stoker.connect.database.settings.Driver;
import dev.stoker.data.schema.Catalog;
import dev.stoker.data.schema.DataColumn;
import dev.stoker.data.schema.DataTable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.Record;
import org.jooq.Table;
import org.jooq.impl.DSL;
import org.jooq.impl.SQLDataType;

/** One table's columns and values in one database's SQL. Names are always quoted and values always bound. */
public final class TableSql {
    private final Catalog catalog;
    private final DataTable table;

    public TableSql(Catalog catalog, DataTable table) {
        this.catalog = catalog;
        this.table = table;
    }

    public Table<Record> from() {
        return DSL.table(DSL.name(catalog.prefix() + table.name()));
    }

    public Field<Object> field(String column) {
        return DSL.field(DSL.name(catalog.prefix() + table.name(), column));
    }

    public Field<Object> bind(String name, Value value) {
        DataColumn column = table.column(name);
        boolean number = switch (catalog.driver()) {
            case SQLITE -> value.kind() == Value.Kind.NUMBER;
            // MySQL would compare a number with text as floats, and use no index.
            case MYSQL -> column.isNumber();
            case POSTGRES -> column.kind() == DataColumn.Kind.INTEGER;
        };
        if (value.isNull()) {
            return DSL.inline((Object) null);
        }
        Object bound = value.kind() == Value.Kind.BINARY
                ? HexFormat.of().parseHex(value.text())
                : number ? number(value.text()) : value.text();
        return DSL.val(bound);
    }

    /** Rows whose columns hold one of these keys. A key that the columns cannot hold matches nothing. */
    public Condition in(List<String> columns, Collection<List<Value>> keys) {
        List<List<Field<Object>>> bound = keys.stream()
                .distinct()
                .filter(key -> IntStream.range(0, key.size()).allMatch(part -> fits(columns.get(part), key.get(part))))
                .map(key -> IntStream.range(0, key.size())
                        .mapToObj(part -> bind(columns.get(part), key.get(part)))
                        .toList())
                .toList();
        if (bound.isEmpty()) {
            return DSL.falseCondition();
        }
        if (bound.size() == 1) {
            return DSL.and(IntStream.range(0, columns.size())
                    .mapToObj(part -> field(columns.get(part)).eq(bound.get(0).get(part)))
                    .toList());
        }
        return columns.size() == 1
                ? field(columns.get(0)).in(bound.stream().map(key -> key.get(0)).toArray(Field<?>[]::new))
                : DSL.row(columns.stream().map(this::field).toList())
                        .in(bound.stream().map(DSL::row).toList());
    }

    /** What the database takes for the same key is the same list of texts. */
    public List<String> comparable(List<String> columns, List<Value> key) {
        return IntStream.range(0, key.size())
                .mapToObj(part -> {
                    DataColumn column = table.column(columns.get(part));
                    String text = key.get(part).text();
                    if (column.isNumber() && Values.tryParse(column, text).isPresent()) {
                        return new BigDecimal(text.strip()).stripTrailingZeros().toPlainString();
                    }
                    return column.caseless() ? text.stripTrailing().toLowerCase(Locale.ROOT) : text;
                })
                .toList();
    }

    /** The server turns the value into text, so that no driver reinterprets a zero date, a time zone or a big number. */
    Field<Object> readable(DataColumn column) {
        Field<Object> field = field(column.name());
        if (catalog.driver() == Driver.SQLITE || column.kind() == DataColumn.Kind.BINARY) {
            return field;
        }
        return column.type().startsWith("bit") && catalog.driver() == Driver.MYSQL
                ? DSL.field("CAST({0} + 0 AS CHAR)", Object.class, field)
                : text(column.name()).coerce(Object.class);
    }

    Field<String> text(String column) {
        return DSL.field(
                catalog.driver() == Driver.MYSQL ? "CAST({0} AS CHAR)" : "CAST({0} AS TEXT)",
                SQLDataType.VARCHAR,
                field(column));
    }

    /** PostgreSQL can neither order nor compare some types, such as json. */
    Field<Object> ordered(DataColumn column) {
        boolean asText = catalog.driver() == Driver.POSTGRES
                && column.type().matches("(json|xml|point|line|lseg|box|path|polygon|circle)(\\[])?");
        return asText ? text(column.name()).coerce(Object.class) : field(column.name());
    }

    /** A name alone can relate columns of different types, which PostgreSQL refuses to compare. */
    Condition joined(String column, TableSql other, String otherColumn) {
        return catalog.driver() == Driver.POSTGRES
                        && table.column(column).kind()
                                != other.table.column(otherColumn).kind()
                ? text(column).eq(other.text(otherColumn))
                : field(column).eq(other.field(otherColumn));
    }

    Condition matching(Filter filter) {
        filter.check(table);
        DataColumn column = table.column(filter.column());
        Field<Object> field = ordered(column);
        Supplier<Field<Object>> value = () -> bind(column.name(), Values.parse(column, filter.value()));
        return switch (filter.operator()) {
            case IS -> field.eq(value.get());
            case IS_NOT -> field.ne(value.get()).or(field.isNull());
            case CONTAINS -> like(column, "%", filter.value());
            case STARTS_WITH -> like(column, "", filter.value());
            case LESS -> field.lt(value.get());
            case AT_MOST -> field.le(value.get());
            case MORE -> field.gt(value.get());
            case AT_LEAST -> field.ge(value.get());
            case IS_NULL -> field.isNull();
            case IS_NOT_NULL -> field.isNotNull();
        };
    }

    /** Rows in which each word occurs in some text, or is the key. */
    Condition searching(String words) {
        List<DataColumn> searched = table.columns().stream()
                .filter(column -> !Masking.hides(table, column))
                .toList();
        return DSL.and(Stream.of(words.split("\\s+"))
                .filter(word -> !word.isEmpty())
                .map(word -> DSL.falseCondition()
                        .or(DSL.or(searched.stream()
                                .filter(column -> column.isText() || table.key().contains(column.name()))
                                .map(column -> column.isText()
                                        ? like(column, "%", word)
                                        : in(
                                                List.of(column.name()),
                                                Values.tryParse(column, word).map(List::of).stream()
                                                        .toList()))
                                .toList())))
                .toList());
    }

    private Condition like(DataColumn column, String start, String text) {
        return DSL.lower(text(column.name())).like(DSL.lower(start + text.replaceAll("[!%_]", "!$0") + "%"), '!');
    }

    private boolean fits(String name, Value value) {
        DataColumn column = table.column(name);
        if (value.isNull() || catalog.driver() == Driver.SQLITE) {
            return !value.isNull();
        }
        return value.kind() == Value.Kind.BINARY
                ? column.kind() == DataColumn.Kind.BINARY
                : Values.tryParse(column, value.text()).isPresent();
    }

    private Object number(String text) {
        if (text.matches("-?\\d+") && new BigInteger(text).bitLength() < Long.SIZE) {
            return Long.valueOf(text);
        }
        return catalog.driver() == Driver.SQLITE ? Double.valueOf(text) : new BigDecimal(text.strip());
    }
}
