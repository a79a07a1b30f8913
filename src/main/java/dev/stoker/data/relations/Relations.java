package dev.stoker.data.relations;

import dev.stoker.core.StokerException;
import dev.stoker.data.relations.Relation.InPhp;
import dev.stoker.data.schema.Catalog;
import dev.stoker.data.schema.DataTable;
import dev.stoker.data.schema.Inflector;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every relation of a database, each marked with what the application's PHP makes of it. */
public final class Relations {
    private static final Pattern BOOKKEEPING = Pattern.compile("(?i)id|(created|updated|deleted|added)(_at|_on)?");

    private final PhpInference php;
    private final Set<Join> declared = new HashSet<>();
    private final Set<String> pivots = new HashSet<>();
    private final Map<String, List<Relation>> byTable = new TreeMap<>();

    /** The ignored tables are those of {@code Config\Schemas}, which only PHP leaves out. */
    public Relations(Catalog catalog, List<String> ignoredTables) {
        php = new PhpInference(catalog, ignoredTables);
        Map<String, List<Join>> joins = catalog.tables().stream()
                .flatMap(table -> startingIn(table, new Parents(catalog)).stream())
                .sorted(Comparator.comparing((Join join) -> isPivot(join.related()))
                        .thenComparing(Join::type)
                        .thenComparingInt(join -> catalog.table(join.table())
                                .columnNames()
                                .indexOf(join.columns().get(0)))
                        .thenComparing(Join::related))
                .collect(Collectors.groupingBy(Join::table));
        joins.forEach((table, own) -> byTable.put(
                table,
                RelationNames.of(catalog.table(table), own).entrySet().stream()
                        .map(named -> judge(named.getValue(), named.getKey()))
                        .toList()));
    }

    public List<Relation> all() {
        return byTable.values().stream().flatMap(List::stream).toList();
    }

    /** Parents first, and the rows of pivots last. */
    public List<Relation> of(String table) {
        return byTable.getOrDefault(table, List.of());
    }

    /** By its name, or by the related table's if only one relation leads there. */
    public Relation named(String table, String name) {
        List<Relation> byTarget = of(table).stream()
                .filter(each -> each.related().equalsIgnoreCase(name))
                .toList();
        return of(table).stream()
                .filter(each -> each.name().equalsIgnoreCase(name))
                .findFirst()
                .or(() -> byTarget.size() == 1 ? Optional.of(byTarget.get(0)) : Optional.empty())
                .orElseThrow(() -> new StokerException(
                        table + (byTarget.isEmpty() ? " has no relation \"" : " has several relations to \"") + name
                                + "\".",
                        of(table).isEmpty()
                                ? "No foreign key or column name relates it to another table."
                                : "Choose from: "
                                        + (byTarget.isEmpty() ? of(table) : byTarget)
                                                .stream().map(Relation::name).collect(Collectors.joining(", "))
                                        + "."));
    }

    public boolean isPivot(String table) {
        return pivots.contains(table);
    }

    /** What Tatter\Schemas infers, sorted. */
    public List<Join> asPhp() {
        return php.joins();
    }

    /** The joins that this table's columns make: to its parents, back from them, and between them. */
    private List<Join> startingIn(DataTable table, Parents finder) {
        List<Join> keys = finder.declared(table);
        List<Join> phpHalves = php.pivotHalves().stream()
                .filter(half -> half.table().equals(table.name()))
                .toList();
        Set<Join> parents = new LinkedHashSet<>(keys);
        parents.addAll(finder.named(table));
        phpHalves.stream()
                .filter(half ->
                        parents.stream().noneMatch(parent -> parent.columns().equals(half.columns())))
                .forEach(parents::add);

        List<Join> joins = new ArrayList<>();
        for (Join parent : parents) {
            List<Join> both = List.of(
                    parent, parent.inverse(table.isUnique(parent.columns()) ? Join.Type.HAS_ONE : Join.Type.HAS_MANY));
            joins.addAll(both);
            if (keys.contains(parent)) {
                declared.addAll(both);
            }
        }
        List<Join> halves = !phpHalves.isEmpty()
                        && parents.containsAll(phpHalves)
                        && !phpHalves.get(0).equals(phpHalves.get(1))
                ? phpHalves
                : pivotHalves(
                        table,
                        parents.stream()
                                .filter(parent -> parent.columns().size() == 1)
                                .toList());
        if (!halves.isEmpty()) {
            List<Join> both =
                    List.of(Join.through(halves.get(0), halves.get(1)), Join.through(halves.get(1), halves.get(0)));
            pivots.add(table.name());
            joins.addAll(both);
            if (keys.containsAll(halves)) {
                declared.addAll(both);
            }
        }
        return joins;
    }

    /** A pivot is named after two of its parents, or holds nothing but the keys of two. */
    private static List<Join> pivotHalves(DataTable table, List<Join> parents) {
        for (Join first : parents) {
            for (Join second : parents) {
                if (!first.columns().equals(second.columns())
                        && !table.isUnique(first.columns())
                        && !table.isUnique(second.columns())
                        && (isNamedAfter(table, first.related(), second.related())
                                || holdsOnly(table, first, second))) {
                    return List.of(first, second);
                }
            }
        }
        return List.of();
    }

    private static boolean isNamedAfter(DataTable table, String first, String second) {
        return forms(first)
                .anyMatch(start -> forms(second).anyMatch(end -> table.name().equalsIgnoreCase(start + "_" + end)));
    }

    private static Stream<String> forms(String table) {
        return Stream.of(table, Inflector.singular(table), Inflector.plural(table));
    }

    private static boolean holdsOnly(DataTable table, Join first, Join second) {
        return !first.related().equals(table.name())
                && !second.related().equals(table.name())
                && table.columnNames().stream()
                        .allMatch(column -> first.columns().contains(column)
                                || second.columns().contains(column)
                                || BOOKKEEPING.matcher(column).matches());
    }

    private Relation judge(String name, Join join) {
        Join.Type asPhp = join.type() == Join.Type.HAS_ONE ? Join.Type.HAS_MANY : join.type();
        Optional<Join> found = php.between(join.table(), join.related());
        boolean same = found.filter(other -> other.type() == asPhp
                        && Objects.equals(other.pivot(), join.pivot())
                        && agree(other.columns(), join.columns())
                        && agree(other.relatedColumns(), join.relatedColumns()))
                .isPresent();
        if (!same) {
            return new Relation(name, join, declared.contains(join), InPhp.MISSED, whyMissed(join, found));
        }
        if (php.isOnlyByForeignKey(join)) {
            return new Relation(
                    name,
                    join,
                    true,
                    InPhp.FAILS,
                    "Tatter\\Schemas finds it only through the foreign key, and such a relation throws when it is loaded.");
        }
        return new Relation(
                name,
                join,
                declared.contains(join),
                InPhp.LOADS,
                asPhp == join.type() ? "" : "PHP loads it as a list, because Tatter\\Schemas never infers hasOne.");
    }

    /** PHP has no column for an SQLite key that names none. */
    private static boolean agree(List<String> inPhp, List<String> columns) {
        return inPhp.isEmpty() || inPhp.toString().equalsIgnoreCase(columns.toString());
    }

    private String whyMissed(Join join, Optional<Join> instead) {
        for (String table : List.of(join.table(), join.related())) {
            if (!php.sees(table)) {
                return "Tatter\\Schemas does not look at " + table + ".";
            }
            if (php.isPivot(table)) {
                return "Tatter\\Schemas drops the relations of the pivot " + table + ".";
            }
        }
        if (instead.isPresent()) {
            Join kept = instead.get();
            String by = kept.pivot() != null
                    ? kept.pivot().table()
                    : String.join(", ", kept.type() == Join.Type.BELONGS_TO ? kept.columns() : kept.relatedColumns());
            return "Tatter\\Schemas keeps one relation to " + join.related() + ": "
                    + kept.type().phpName() + " by " + by + ".";
        }
        return join.pivot() != null
                ? "Tatter\\Schemas does not take " + join.pivot().table() + " for a pivot."
                : "No foreign key declares it, and its names are not of the form that Tatter\\Schemas follows.";
    }
}
