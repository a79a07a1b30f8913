package dev.stoker.permissions.store.permits;

import dev.stoker.core.Finding;
import dev.stoker.core.StokerException;
import dev.stoker.permissions.rules.Ordered;
import dev.stoker.permissions.rules.tables.GuardedTable;
import dev.stoker.permissions.rules.tables.Verb;
import dev.stoker.php.eval.Evaluator;
import dev.stoker.php.model.Lineage;
import dev.stoker.php.model.PhpClass;
import dev.stoker.php.model.PhpFile;
import dev.stoker.php.value.Casts;
import dev.stoker.php.value.Location;
import dev.stoker.php.value.PhpValue;
import dev.stoker.project.config.Autoloader;
import dev.stoker.project.config.Configuration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the models that ask Permits, in the application and in its modules. */
final class GuardedModels {
    private static final String TRAIT = "Tatter\\Permits\\Traits\\PermitsTrait";
    private static final List<String> SETTINGS = List.of(
            GuardedTable.MODE,
            GuardedTable.USER_KEY,
            GuardedTable.GROUP_KEY,
            GuardedTable.PIVOT_KEY,
            GuardedTable.USERS_PIVOT,
            GuardedTable.GROUPS_PIVOT);

    private final Autoloader autoloader;
    private final Evaluator evaluator;
    private final boolean modes;
    private final Map<String, GuardedTable> tables = new LinkedHashMap<>();
    private final Map<String, PhpClass> classes = new LinkedHashMap<>();
    private final List<Finding> skipped = new ArrayList<>();

    /** @param modes whether the settings are properties of the model, as in Permits 2 */
    GuardedModels(Configuration config, boolean modes) {
        this.autoloader = config.autoloader();
        this.evaluator = config.evaluator();
        this.modes = modes;
        autoloader.modules().stream()
                .filter(root -> !isLibrary(root.namespace() + "\\"))
                .flatMap(root -> phpFiles(root.folder().resolve("Models")).stream())
                .distinct()
                .flatMap(path -> autoloader.file(path).stream())
                .forEach(this::read);
    }

    Map<String, GuardedTable> tables() {
        return tables;
    }

    /** By the name of their table's entry. */
    Map<String, PhpClass> classes() {
        return classes;
    }

    List<Finding> skipped() {
        return skipped;
    }

    private static List<Path> phpFiles(Path folder) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> paths = Files.walk(folder)) {
            return paths.filter(path -> path.toString().endsWith(".php"))
                    .sorted()
                    .toList();
        } catch (IOException failure) {
            throw StokerException.couldNot("list the models in " + folder, failure);
        }
    }

    private void read(PhpFile file) {
        try {
            file.requireValid().classes().stream()
                    .filter(PhpClass::isInstantiable)
                    .map(evaluator::lineage)
                    .filter(lineage -> lineage.includes(TRAIT))
                    .forEach(this::add);
        } catch (StokerException unreadable) {
            skipped.add(new Finding(
                    Finding.Severity.WARNING,
                    "permissions.unread-model",
                    file.name() + " is left out. " + unreadable.getMessage(),
                    unreadable.nextStep(),
                    file.name()));
        }
    }

    private void add(Lineage lineage) {
        PhpClass type = lineage.self();
        PhpValue named = value(lineage.classes(), "table").orElse(PhpValue.NULL);
        if (!(named instanceof PhpValue.Text table)) {
            throw new StokerException(
                    "Its $table is not plain text.", "Declare $table as a property with a plain value.");
        }
        Map<String, PhpValue> own = new LinkedHashMap<>();
        Map<String, PhpValue> inherited = new LinkedHashMap<>();
        for (String setting : modes ? SETTINGS : List.<String>of()) {
            value(List.of(type), setting).ifPresent(value -> own.put(setting, value));
            value(lineage.classes().subList(1, lineage.classes().size()), setting)
                    .ifPresent(value -> inherited.put(setting, value));
        }
        Optional<Lineage> entity =
                autoloader.find(text(lineage, "returnType", "array")).map(evaluator::lineage);
        Set<String> integers = new HashSet<>(integerCasts(lineage));
        // Permits 3 looks at an entity's raw values, and Permits 2 at its cast ones.
        entity.filter(found -> modes).ifPresent(found -> integers.addAll(integerCasts(found)));
        String name = tables.containsKey(table.value()) ? type.shortName() : table.value();
        classes.put(name, type);
        tables.put(
                name,
                new GuardedTable(
                        name,
                        new GuardedTable.Model(
                                type.name(),
                                table.value(),
                                text(lineage, "primaryKey", "id"),
                                text(lineage, "DBGroup", ""),
                                entity.isPresent(),
                                integers,
                                ownVerbs(lineage),
                                inherited),
                        own));
    }

    private Set<Verb> ownVerbs(Lineage lineage) {
        Set<Verb> own = EnumSet.noneOf(Verb.class);
        Stream.of(Verb.values())
                .filter(verb -> lineage.method("may" + verb.word())
                        .filter(method -> !isLibrary(method.owner().name()))
                        .isPresent())
                .forEach(own::add);
        // In Permits 2 every verb calls mayAdmin(), and mayDelete() calls mayUpdate().
        if (modes && own.contains(Verb.UPDATE)) {
            own.add(Verb.DELETE);
        }
        boolean setsRules = !modes && code(lineage.classes(), "->setPermits\\(").isPresent();
        return setsRules || (modes && own.contains(Verb.ADMIN)) ? EnumSet.allOf(Verb.class) : own;
    }

    private List<String> integerCasts(Lineage lineage) {
        return Ordered.entries(value(lineage.classes(), "casts").orElse(PhpValue.NULL)).entrySet().stream()
                .filter(cast -> Casts.toText(cast.getValue()).orElse("").matches("\\??int(eger)?"))
                .map(Map.Entry::getKey)
                .toList();
    }

    private String text(Lineage lineage, String property, String absent) {
        return value(lineage.classes(), property)
                .flatMap(Casts::toText)
                .filter(text -> !text.isEmpty())
                .orElse(absent);
    }

    /** The first declaration among these classes; unknown if one of their methods sets the property. */
    private Optional<PhpValue> value(List<PhpClass> owners, String property) {
        String assignment = "\\$this->" + property + "\\s*=(?![=>])"
                + (property.equals(GuardedTable.MODE) ? "|\\$this->setMode\\(" : "");
        return code(owners, assignment)
                .<PhpValue>map(where -> new PhpValue.Unknown(where, "a method sets $" + property))
                .or(() -> owners.stream()
                        .flatMap(owner -> owner.property(property).stream())
                        .findFirst()
                        .map(found -> found.initializer()
                                .map(node -> evaluator.evaluate(found.owner(), node))
                                .orElse(PhpValue.NULL)));
    }

    private static Optional<Location> code(List<PhpClass> owners, String regex) {
        Pattern pattern = Pattern.compile(regex);
        return owners.stream()
                .filter(owner -> !isLibrary(owner.name())
                        && pattern.matcher(owner.node().text()).find())
                .flatMap(owner ->
                        owner
                                .node()
                                .find(node -> node.is("expression_statement")
                                        && pattern.matcher(node.text()).find())
                                .stream()
                                .map(owner.file()::locate))
                .findFirst();
    }

    private static boolean isLibrary(String name) {
        return name.startsWith("CodeIgniter\\") || name.startsWith("Tatter\\Permits\\");
    }
}
