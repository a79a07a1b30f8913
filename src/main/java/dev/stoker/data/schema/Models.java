package dev.stoker.data.schema;

import dev.stoker.core.StokerException;
import dev.stoker.php.model.PhpClass;
import dev.stoker.php.value.Casts;
import dev.stoker.php.value.PhpArray;
import dev.stoker.php.value.PhpValue;
import dev.stoker.project.config.Autoloader;
import dev.stoker.project.config.Configuration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The models of the application and its modules, by table.
 *
 * @param problems why a model was not understood, so that its deleted rows may show
 */
public record Models(Map<String, Model> byTable, List<String> problems) {

    /** The group is the one that the catalog was read from. */
    public static Models read(Configuration config, Catalog catalog, String group, boolean isDefaultGroup) {
        Map<String, Model> byTable = new HashMap<>();
        List<String> problems = new ArrayList<>();
        for (Path path : files(config)) {
            try {
                for (PhpClass type : config.autoloader()
                        .file(path)
                        .orElseThrow()
                        .requireValid()
                        .classes()) {
                    PhpArray properties = config.evaluator().declare(type).properties();
                    String own = text(properties, "DBGroup", "");
                    if (type.isInstantiable()
                            && type.parentName().isPresent()
                            && (own.isEmpty() ? isDefaultGroup : own.equals(group))) {
                        table(type, properties, catalog)
                                .ifPresent(table -> byTable.merge(
                                        table.name(),
                                        model(type, properties, table, problems),
                                        (first, later) -> first.deletedField().isEmpty()
                                                        && !later.deletedField().isEmpty()
                                                ? later
                                                : first));
                    }
                }
            } catch (StokerException unreadable) {
                problems.add(unreadable.getMessage());
            }
        }
        return new Models(Map.copyOf(byTable), List.copyOf(problems));
    }

    public Model of(DataTable table) {
        return byTable.getOrDefault(table.name(), Model.NONE);
    }

    /** Every PHP file in a {@code Models} folder of the application or a module. */
    public static List<Path> files(Configuration config) {
        Set<Path> files = new LinkedHashSet<>();
        for (Autoloader.Root module : config.autoloader().modules()) {
            Path folder = module.folder().resolve("Models");
            if (Files.isDirectory(folder)) {
                try (Stream<Path> found = Files.walk(folder)) {
                    found.filter(path -> path.toString().endsWith(".php") && Files.isRegularFile(path))
                            .sorted()
                            .forEach(files::add);
                } catch (IOException failure) {
                    throw StokerException.couldNot("read " + folder, failure);
                }
            }
        }
        return List.copyOf(files);
    }

    /** A model that sets its table while it runs, as Shield's do, is taken to follow the naming convention. */
    private static Optional<DataTable> table(PhpClass type, PhpArray properties, Catalog catalog) {
        String noun = type.shortName().replaceFirst("Model$", "").replaceAll("(?<=[a-z])(?=[A-Z])", "_");
        return catalog.find(text(properties, "table", Inflector.plural(noun.toLowerCase(Locale.ROOT))));
    }

    private static Model model(PhpClass type, PhpArray properties, DataTable table, List<String> problems) {
        properties
                .get("useSoftDeletes")
                .flatMap(PhpValue::firstUnknown)
                .ifPresent(unknown -> problems.add("Only PHP can tell whether " + type.shortName() + " deletes softly: "
                        + unknown.explanation() + "."));
        return new Model(
                type.name(),
                column(properties, "useSoftDeletes", text(properties, "deletedField", "deleted_at"), table),
                column(properties, "useTimestamps", text(properties, "updatedField", "updated_at"), table),
                text(properties, "dateFormat", "datetime"));
    }

    private static String column(PhpArray properties, String option, String name, DataTable table) {
        boolean used = properties.get(option).flatMap(Casts::toBoolean).orElse(false);
        return table.find(name).filter(column -> used).map(DataColumn::name).orElse("");
    }

    private static String text(PhpArray properties, String name, String absent) {
        return properties.get(name).orElse(PhpValue.NULL) instanceof PhpValue.Text text ? text.value() : absent;
    }
}
