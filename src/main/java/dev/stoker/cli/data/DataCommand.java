package dev.stoker.cli.data;

import dev.stoker.cli.Terminal;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import dev.stoker.core.StokerHome;
import dev.stoker.core.paging.PageRequest;
import dev.stoker.data.edit.FieldEdit;
import dev.stoker.data.edit.LinkEdit;
import dev.stoker.data.export.Export;
import dev.stoker.data.export.RowJson;
import dev.stoker.data.export.RowTree;
import dev.stoker.data.export.With;
import dev.stoker.data.relations.Relation;
import dev.stoker.data.rows.DataRow;
import dev.stoker.data.rows.Filter;
import dev.stoker.data.rows.RowQuery;
import dev.stoker.data.rows.Rows;
import dev.stoker.data.rows.Value;
import dev.stoker.data.rows.Values;
import dev.stoker.data.schema.DataColumn;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code stoker data}. */
@Command(name = "data", description = "List relations, and show, export, edit and link records.")
public final class DataCommand {
    private static final String WITH =
            "Relations to include, with commas between; dots nest them, as in order_items.product.";
    private static final String DELETED = "Include softly deleted rows.";
    private static final String DRY_RUN = "Print the SQL and change nothing.";

    private final Terminal terminal;
    private final StokerHome home;

    public DataCommand(Terminal terminal, StokerHome home) {
        this.terminal = terminal;
        this.home = home;
    }

    @Command(description = "List the tables with their keys and the names of their relations.")
    int tables(@Mixin DataOptions options, @Option(names = "--json", description = "Print JSON.") boolean json) {
        return options.run(terminal, home, data -> {
            List<Listed> tables = data.tables().stream()
                    .map(table -> new Listed(
                            table.name(),
                            table.key(),
                            data.relations().of(table.name()).stream()
                                    .map(Relation::name)
                                    .toList()))
                    .toList();
            if (json) {
                terminal.printJson(Map.of("tables", tables));
                return;
            }
            for (Listed table : tables) {
                terminal.out()
                        .println(table.name() + " ("
                                + (table.key().isEmpty() ? "no key" : String.join(", ", table.key())) + ")"
                                + (table.relations().isEmpty() ? "" : ": " + String.join(", ", table.relations())));
            }
        });
    }

    @Command(description = "List the relations between the tables, as CSV.")
    int relations(
            @Mixin DataOptions options,
            @Option(names = "--as-php", description = "Exactly what Tatter\\Schemas infers.") boolean asPhp,
            @Option(names = "--explain", description = "Add each relation's name and what PHP makes of it.")
                    boolean explain,
            @Option(names = "--json", description = "Print JSON.") boolean json) {
        return options.run(
                terminal, home, data -> RelationList.print(terminal, data.relations(), asPhp, explain, json));
    }

    @Command(description = "Show one record and its related records.")
    int show(
            @Mixin DataOptions options,
            @Mixin RowOption record,
            @Option(names = "--with", split = ",", paramLabel = "RELATION", description = WITH) @Nullable
                    List<String> with,
            @Option(names = "--with-deleted", description = DELETED) boolean withDeleted,
            @Option(names = "--json", description = "Print JSON.") boolean json) {
        return options.run(terminal, home, data -> {
            RowTree tree = data.database().read(sql -> {
                DataRow row = record.read(data, Rows.WHOLE);
                if (row.deleted() && !withDeleted) {
                    throw new StokerException(
                            row.reference() + " is softly deleted.", "Pass --with-deleted to see it.");
                }
                List<With> relations = With.parse(data.relations(), row.table().name(), orNone(with));
                return RowTree.load(data.rows(), List.of(row), relations, withDeleted)
                        .get(0);
            });
            if (json) {
                terminal.out().println(RowJson.indented(tree));
            } else {
                print(tree, "");
            }
        });
    }

    @Command(description = "Export a table as CSV or JSON.")
    int export(
            @Mixin DataOptions options,
            @Parameters(paramLabel = "TABLE", description = "Without the prefix.") String table,
            @Option(names = "--with", split = ",", paramLabel = "RELATION", description = WITH) @Nullable
                    List<String> with,
            @Option(
                            names = "--where",
                            paramLabel = "FILTER",
                            description = "Such as 'total>=20', 'name~oak' or 'paid_at is null'. May be repeated.")
                    @Nullable
                    List<String> where,
            @Option(names = "--sort", paramLabel = "COLUMN", defaultValue = "", description = "Default: the key.")
                    String sort,
            @Option(names = "--descending", description = "Reverse the order.") boolean descending,
            @Option(names = "--with-deleted", description = DELETED) boolean withDeleted,
            @Option(
                            names = {"-o", "--output"},
                            paramLabel = "FILE",
                            description = "Default: standard output.")
                    @Nullable
                    Path file,
            @Option(names = "--json", description = "Write JSON, as for a FILE that ends in .json.") boolean json) {
        return options.run(terminal, home, data -> {
            RowQuery query = RowQuery.of(data.catalog().table(table))
                    .filtered(orNone(where).stream().map(Filter::parse).toList())
                    .showingDeleted(withDeleted);
            PageRequest order = PageRequest.first(0)
                    .sorted(sort.isEmpty() ? "" : query.table().column(sort).name(), descending);
            Export export = new Export(
                    data,
                    query,
                    order,
                    With.parse(data.relations(), query.table().name(), orNone(with)));
            Export.Format format =
                    json || String.valueOf(file).endsWith(".json") ? Export.Format.JSON : Export.Format.CSV;
            if (file == null) {
                export.write(terminal.out(), format, Progress.NONE);
            } else {
                terminal.err()
                        .println("Rows written to " + file + ": " + export.save(file, format, terminal.progress()));
            }
        });
    }

    @Command(description = "Change fields of one record.")
    int edit(
            @Mixin DataOptions options,
            @Mixin RowOption record,
            @Option(names = "--set", paramLabel = "COLUMN=VALUE", description = "May be repeated.") @Nullable
                    Map<String, String> set,
            @Option(names = "--null", split = ",", paramLabel = "COLUMN", description = "Columns to set to NULL.")
                    @Nullable
                    List<String> nulls,
            @Option(names = "--dry-run", description = DRY_RUN) boolean dryRun) {
        Map<String, Optional<String>> typed = new LinkedHashMap<>();
        if (set != null) {
            set.forEach((column, value) -> typed.put(column, Optional.of(value)));
        }
        orNone(nulls).forEach(column -> typed.put(column, Optional.empty()));
        if (typed.isEmpty()) {
            throw new StokerException("No field is named.", "Pass --set COLUMN=VALUE or --null COLUMN.");
        }
        return options.run(terminal, home, data -> {
            FieldEdit edit = new FieldEdit(data, record.read(data, Rows.DETAILED), typed);
            carryOut(edit.sql(), edit.summary(), dryRun, options.yes(), edit::apply);
        });
    }

    @Command(description = "Add, remove or set one record's many-to-many links.")
    int link(
            @Mixin DataOptions options,
            @Mixin RowOption record,
            @Parameters(index = "2", paramLabel = "RELATION", description = "As \"data tables\" names it.") String name,
            @Option(names = "--add", split = ",", paramLabel = "KEY", description = "Link these rows.") @Nullable
                    List<String> add,
            @Option(names = "--remove", split = ",", paramLabel = "KEY", description = "Unlink these rows.") @Nullable
                    List<String> remove,
            @Option(
                            names = "--set",
                            split = ",",
                            paramLabel = "KEY",
                            description = "Link exactly these rows; '' for none.")
                    @Nullable
                    List<String> set,
            @Option(names = "--dry-run", description = DRY_RUN) boolean dryRun) {
        if (add == null && remove == null && set == null) {
            throw new StokerException("No link is named.", "Pass --add, --remove or --set.");
        }
        return options.run(terminal, home, data -> {
            DataRow owner = record.read(data, Rows.BRIEF);
            Relation relation = data.relations().named(owner.table().name(), name);
            Set<Value> before = LinkEdit.current(data, owner, relation);
            DataColumn key = data.catalog()
                    .table(relation.related())
                    .column(relation.join().relatedColumns().get(0));
            List<Value> wanted = new ArrayList<>(set == null ? before : keys(key, set));
            wanted.addAll(keys(key, add));
            List<Value> kept = LinkEdit.without(data, relation, wanted, keys(key, remove));
            LinkEdit edit = new LinkEdit(data, owner, relation, before, kept);
            carryOut(
                    edit.sql(),
                    edit.summary(),
                    dryRun,
                    options.yes() || edit.removed().isEmpty(),
                    edit::apply);
        });
    }

    private void carryOut(String sql, String summary, boolean dryRun, boolean agreed, Runnable apply) {
        if (sql.isEmpty()) {
            terminal.out().println("Nothing to change.");
            return;
        }
        terminal.out().println(sql);
        if (!dryRun) {
            terminal.confirm(summary + "?", agreed);
            apply.run();
            terminal.out().println("Saved.");
        }
    }

    private void print(RowTree tree, String indent) {
        DataRow row = tree.row();
        terminal.out().println(indent + row.reference() + (row.deleted() ? " (deleted)" : ""));
        int width = row.table().columnNames().stream()
                .mapToInt(String::length)
                .max()
                .orElse(1);
        for (String column : row.table().columnNames()) {
            terminal.out()
                    .println(indent + "  " + column + " ".repeat(width - column.length() + 2)
                            + row.get(column).brief());
        }
        tree.related().forEach((relation, rows) -> {
            terminal.out()
                    .println(indent + "  " + relation.name() + " (" + (rows.isEmpty() ? "none" : rows.size()) + ")");
            rows.forEach(related -> print(related, indent + "    "));
        });
    }

    private static List<Value> keys(DataColumn column, @Nullable List<String> typed) {
        return orNone(typed).stream()
                .filter(key -> !key.isEmpty())
                .map(key -> Values.parse(column, key))
                .toList();
    }

    private static List<String> orNone(@Nullable List<String> given) {
        return Objects.requireNonNullElse(given, List.of());
    }

    record Listed(String name, List<String> key, List<String> relations) {}
}
