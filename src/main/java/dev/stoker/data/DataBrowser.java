package dev.stoker.data;

import dev.stoker.connect.Session;
import dev.stoker.connect.database.Database;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import dev.stoker.core.paging.PageRequest;
import dev.stoker.data.relations.Relation;
import dev.stoker.data.relations.Relations;
import dev.stoker.data.rows.DataRow;
import dev.stoker.data.rows.GridSource;
import dev.stoker.data.rows.Related;
import dev.stoker.data.rows.RowQuery;
import dev.stoker.data.rows.Rows;
import dev.stoker.data.rows.Values;
import dev.stoker.data.schema.Catalog;
import dev.stoker.data.schema.DataTable;
import dev.stoker.data.schema.Model;
import dev.stoker.data.schema.Models;
import dev.stoker.project.config.ConfigValue;
import dev.stoker.project.config.Configuration;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** One database as the Data tab and its commands see it: its tables, models and relations when it was opened. */
public record DataBrowser(Database database, Catalog catalog, Models models, Relations relations) {

    /** The default group. */
    public static DataBrowser open(Session session) {
        return open(session, "");
    }

    /** An empty group is the default one. */
    public static DataBrowser open(Session session, String group) {
        Database database = session.database(group);
        Catalog catalog = Catalog.read(database);
        Configuration config = session.project().config();
        String defaultGroup = session.groups().get(0);
        String chosen = group.isEmpty() ? defaultGroup : group;
        ConfigValue ignored = config.get("Schemas", "ignoredTables");
        boolean known = ignored.isArray() && ignored.value().firstUnknown().isEmpty();
        return new DataBrowser(
                database,
                catalog,
                Models.read(config, catalog, chosen, chosen.equals(defaultGroup)),
                new Relations(catalog, known ? ignored.texts() : List.of("migrations")));
    }

    /** Sorted by name. */
    public List<DataTable> tables() {
        return catalog.tables().stream()
                .sorted(Comparator.comparing(DataTable::name))
                .toList();
    }

    public List<DataTable> mostRelatedFirst() {
        return tables().stream()
                .sorted(Comparator.comparingInt(
                        table -> -relations.of(table.name()).size()))
                .toList();
    }

    public Model model(DataTable table) {
        return models.of(table);
    }

    public Rows rows() {
        return new Rows(database, catalog, models, relations);
    }

    public GridSource grid(RowQuery query, List<Relation> with) {
        return new GridSource(database, rows(), query, with);
    }

    /** By its key as a user types it: one text for each of the key's columns. */
    public DataRow row(String tableName, List<String> key, int room) {
        DataTable table = catalog.table(tableName);
        List<String> columns = table.key();
        if (!columns.isEmpty() && key.size() != columns.size()) {
            throw new StokerException(
                    "The key of " + table.name() + " is " + String.join(", ", columns) + ".",
                    "Give one value for each, separated by commas.");
        }
        return rows().one(
                        table,
                        IntStream.range(0, columns.size())
                                .mapToObj(part -> Values.parse(table.column(columns.get(part)), key.get(part)))
                                .toList(),
                        room);
    }

    /** The rows that a relation leads to from one row. */
    public RowQuery related(DataRow owner, Relation relation) {
        return RowQuery.of(catalog.table(relation.related())).within(new RowQuery.Scope(owner, relation));
    }

    /** The first rows of a query and their number, which is counted only if there may be more. */
    public Related first(RowQuery query, int most, Progress progress) {
        return database.read(progress, sql -> {
            List<DataRow> found = rows().page(query, PageRequest.first(most), Rows.BRIEF);
            return new Related(found, found.size() < most ? found.size() : rows().count(query, ""));
        });
    }
}
