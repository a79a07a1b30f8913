package dev.stoker.data;

import dev.stoker.connect.Session;
import dev.stoker.core.Finding;
import dev.stoker.core.Finding.Severity;
import dev.stoker.core.Progress;
import dev.stoker.data.relations.Join;
import dev.stoker.data.relations.Relation;
import dev.stoker.data.rows.TableSql;
import dev.stoker.data.schema.DataTable;
import dev.stoker.data.schema.Inflector;
import dev.stoker.data.schema.Models;
import dev.stoker.project.InstalledPackage;
import dev.stoker.project.Project;
import dev.stoker.project.config.Configuration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jooq.Field;
import org.jooq.impl.DSL;

/** Finds what makes {@code tatter/relations} fail or give wrong answers. A project without that package has none. */
public final class DataChecks {
    private static final String PACKAGE = "tatter/relations";
    private static final String MODEL_TRAIT = "Tatter\\Relations\\Traits\\ModelTrait";

    private DataChecks() {}

    public static List<Finding> findings(Session session, Progress progress) {
        Optional<InstalledPackage> installed = session.project().packages().find(PACKAGE);
        if (installed.isEmpty()) {
            return List.of();
        }
        List<Finding> findings = new ArrayList<>(fatalModels(session.project(), installed.get()));
        DataBrowser data = DataBrowser.open(session);
        Set<String> pivots = new HashSet<>();
        for (Relation relation : data.relations().all()) {
            Join.Pivot pivot = relation.join().pivot();
            if (relation.inPhp() == Relation.InPhp.FAILS) {
                Join join = relation.join();
                // Each key once, from the side that holds it. Of a self reference PHP keeps only the other side.
                if (join.type() == Join.Type.BELONGS_TO) {
                    findings.add(unloadable(join));
                } else if (join.table().equals(join.related())) {
                    findings.add(unloadable(join.inverse(Join.Type.BELONGS_TO)));
                }
            } else if (pivot != null && relation.inPhp() == Relation.InPhp.LOADS && pivots.add(pivot.table())) {
                repeatedLinks(data, pivot, progress).ifPresent(findings::add);
            }
        }
        return findings;
    }

    /** The table that one of these findings is about. Its problem begins with that name. */
    public static Optional<DataTable> tableOf(Finding finding, DataBrowser data) {
        return data.tables().stream()
                .filter(table -> finding.problem().startsWith(table.name() + " "))
                .max(Comparator.comparingInt(table -> table.name().length()));
    }

    private static List<Finding> fatalModels(Project project, InstalledPackage installed) {
        boolean clash = installed.version().matches("[01]\\..*|2\\.0\\..*|2\\.1\\.[01]")
                && project.framework()
                        .filter(framework -> !framework.version().matches("4\\.[0-4]\\..*"))
                        .isPresent();
        if (!clash) {
            return List.of();
        }
        Configuration config = project.config();
        return Models.files(config).stream()
                .flatMap(path -> config.autoloader().file(path).stream())
                .flatMap(file -> file.classes().stream())
                .filter(type -> type.traitNames().contains(MODEL_TRAIT))
                .map(type -> new Finding(
                        Severity.ERROR,
                        "data.model-trait",
                        type.shortName() + " uses the ModelTrait of " + PACKAGE + " " + installed.version()
                                + ", which is a fatal error from CodeIgniter 4.5 on.",
                        "Remove the trait from the model. EntityTrait still loads relations.",
                        type.file().name()))
                .toList();
    }

    private static Finding unloadable(Join join) {
        return new Finding(
                Severity.NOTE,
                "data.relation-fails",
                join.table() + " belongs to " + join.related() + " by " + String.join(", ", join.columns()) + ", but "
                        + PACKAGE + " throws when it loads that relation.",
                "If the code needs it, name the column " + Inflector.singular(join.related())
                        + "_id or describe the relation in app/Schemas.",
                null);
    }

    private static Optional<Finding> repeatedLinks(DataBrowser data, Join.Pivot pivot, Progress progress) {
        DataTable table = data.catalog().table(pivot.table());
        List<String> pair = List.of(pivot.column(), pivot.relatedColumn());
        if (table.isUnique(pair)) {
            return Optional.empty();
        }
        TableSql links = new TableSql(data.catalog(), table);
        List<Field<Object>> fields = pair.stream().map(links::field).toList();
        int repeated = data.database()
                .read(
                        progress,
                        sql -> sql.fetchCount(DSL.select(fields)
                                .from(links.from())
                                .where(fields.stream().map(Field::isNotNull).toList())
                                .groupBy(fields)
                                .having(DSL.count().gt(1))));
        return repeated == 0
                ? Optional.empty()
                : Optional.of(new Finding(
                        Severity.WARNING,
                        "data.repeated-links",
                        table.name() + " holds " + (repeated == 1 ? "a link" : repeated + " links")
                                + " more than once, so PHP lists those rows twice.",
                        "Delete the repeats, and add a unique key on " + String.join(" and ", pair) + ".",
                        null));
    }
}
