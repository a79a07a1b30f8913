package dev.stoker.permissions.store.permits;

import dev.stoker.core.Finding;
import dev.stoker.permissions.edit.Draft;
import dev.stoker.permissions.edit.Locks;
import dev.stoker.permissions.edit.Part;
import dev.stoker.permissions.rules.Ordered;
import dev.stoker.permissions.rules.tables.GuardedTable;
import dev.stoker.permissions.rules.tables.Guards;
import dev.stoker.permissions.rules.tables.Level;
import dev.stoker.permissions.rules.tables.Mode;
import dev.stoker.permissions.rules.tables.Verb;
import dev.stoker.permissions.store.ClassFiles;
import dev.stoker.permissions.store.RuleStore;
import dev.stoker.permissions.store.Writes;
import dev.stoker.php.edit.PhpEditor;
import dev.stoker.php.edit.PhpLiterals;
import dev.stoker.php.model.PhpClass;
import dev.stoker.php.value.Casts;
import dev.stoker.php.value.PhpValue;
import dev.stoker.project.Project;
import dev.stoker.project.config.ConfigValue;
import dev.stoker.project.config.Configuration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The settings of guarded tables: {@code Config\Permits} under Permits 3, and the model classes under Permits 2. */
public final class GuardStore implements RuleStore {
    private static final String CLASS = "Permits";
    private static final String BASE = "Tatter\\Permits\\Config\\Permits";

    private final ClassFiles files;
    private final ConfigValue permits;
    private final GuardedModels models;
    private final Guards guards;

    public GuardStore(Project project, Configuration config, Guards.Edition edition) {
        files = new ClassFiles(project, config);
        permits = config.get(CLASS);
        models = new GuardedModels(config, edition != Guards.Edition.V3);
        Map<String, GuardedTable> tables = new TreeMap<>(models.tables());
        if (edition != Guards.Edition.V3) {
            guards = new Guards(
                    edition, tables, Map.of(), permits.get("useGroups").flag(true));
            return;
        }
        // Models of one table share its rules.
        tables.values().removeIf(table -> !table.name().equals(table.table()));
        permits.keys().stream()
                .filter(name ->
                        !name.equals(Draft.DEFAULTS) && permits.get(name).isArray())
                .forEach(name ->
                        tables.putIfAbsent(name, new GuardedTable(name, GuardedTable.Model.ofTable(name), Map.of())));
        tables.replaceAll((name, table) -> new GuardedTable(name, table.model(), settings(name)));
        guards = new Guards(edition, tables, settings(Draft.DEFAULTS), false);
    }

    private Map<String, PhpValue> settings(String property) {
        PhpValue value = permits.get(property).value();
        if (!(value instanceof PhpValue.Unknown)) {
            return Ordered.entries(value);
        }
        return Stream.concat(
                        Stream.of(Verb.values()).map(Verb::word),
                        Stream.of(GuardedTable.USER_KEY, GuardedTable.PIVOT_KEY, GuardedTable.PIVOT_TABLE))
                .collect(Collectors.toMap(setting -> setting, setting -> value));
    }

    public Guards guards() {
        return guards;
    }

    public long cacheSeconds() {
        return Casts.toLong(permits.get("cacheDuration").value()).orElse(60L);
    }

    public String source(GuardedTable table) {
        PhpClass model = models.classes().get(table.name());
        return guards.usesLevels() || model == null
                ? files.configFile(CLASS)
                : model.file().name();
    }

    @Override
    public Map<String, Object> stamps() {
        Map<String, Object> stamps = new LinkedHashMap<>(files.stamp(CLASS));
        models.classes()
                .values()
                .forEach(type ->
                        stamps.put(type.file().name(), type.file().source().text()));
        return stamps;
    }

    @Override
    public List<Finding> findings() {
        return models.skipped();
    }

    @Override
    public Locks locks() {
        Map<Locks.Key, String> reasons = new LinkedHashMap<>();
        lock(reasons, Draft.DEFAULTS, guards.defaults());
        guards.tables()
                .forEach((name, table) -> lock(reasons, name, guards.usesLevels() ? table.own() : merged(table)));
        models.classes().forEach((name, type) -> {
            if (guards.usesModes() && !files.isOwn(type)) {
                reasons.put(new Locks.Key(Part.TABLES, name), type.name() + " belongs to a package.");
            }
        });
        return new Locks(reasons);
    }

    private static Map<String, PhpValue> merged(GuardedTable table) {
        Map<String, PhpValue> settings = new LinkedHashMap<>(table.model().inherited());
        settings.putAll(table.own());
        return settings;
    }

    private void lock(Map<Locks.Key, String> reasons, String table, Map<String, PhpValue> settings) {
        settings.forEach((setting, value) -> value.firstUnknown()
                .map(unknown -> "cannot be evaluated: " + unknown.explanation())
                .or(() -> guards.usesLevels() ? files.ownOverride(permits.get(table, setting)) : Optional.empty())
                .ifPresent(why -> reasons.put(
                        new Locks.Key(Part.TABLES, table + "." + setting),
                        setting + " of " + table + " " + why + ".")));
    }

    @Override
    public void plan(Draft draft, Writes writes) {
        Guards wanted = draft.policy().guards();
        if (wanted.equals(guards)) {
            return;
        } else if (guards.usesLevels()) {
            writes.add(files.editConfig(CLASS, editor -> editLevels(editor, wanted)));
            return;
        }
        wanted.tables().forEach((name, table) -> {
            if (!table.own().equals(stored(name))) {
                writes.add(files.edit(
                        Objects.requireNonNull(models.classes().get(name)),
                        editor -> edit(editor, List.of(), stored(name), table.own())));
            }
        });
    }

    private PhpEditor editLevels(PhpEditor start, Guards wanted) {
        PhpEditor editor = start;
        if (!wanted.defaults().equals(guards.defaults())) {
            // An application's $default replaces the package's entirely, so the first change writes every key.
            boolean declared =
                    editor.file().classes().get(0).property(Draft.DEFAULTS).isPresent();
            editor = declared
                    ? edit(editor, List.of(Draft.DEFAULTS), guards.defaults(), wanted.defaults())
                    : editor.setCode(List.of(Draft.DEFAULTS), array(wanted.defaults()));
        }
        for (GuardedTable table : wanted.tables().values()) {
            List<String> property = List.of(table.name());
            if (!table.own().equals(stored(table.name()))) {
                editor = editor.get(property).isEmpty()
                        ? editor.setCode(property, array(table.own()))
                        : edit(editor, property, stored(table.name()), table.own());
            }
        }
        return editor;
    }

    private PhpEditor edit(
            PhpEditor start, List<String> parent, Map<String, PhpValue> before, Map<String, PhpValue> after) {
        Function<String, List<String>> path =
                setting -> Stream.concat(parent.stream(), Stream.of(setting)).toList();
        PhpEditor editor = start;
        for (Map.Entry<String, PhpValue> setting : after.entrySet()) {
            if (!setting.getValue().equals(before.get(setting.getKey()))) {
                editor = editor.setCode(path.apply(setting.getKey()), code(setting.getKey(), setting.getValue()));
            }
        }
        for (String setting : before.keySet()) {
            if (!after.containsKey(setting)) {
                editor = parent.isEmpty()
                        ? editor.setCode(path.apply(setting), "null")
                        : editor.remove(path.apply(setting));
            }
        }
        return editor;
    }

    private String array(Map<String, PhpValue> settings) {
        return settings.entrySet().stream()
                .map(setting -> "    " + PhpLiterals.text(setting.getKey()) + " => "
                        + code(setting.getKey(), setting.getValue()) + ",\n")
                .collect(Collectors.joining("", "[\n", "]"));
    }

    private String code(String setting, PhpValue value) {
        if (setting.equals(GuardedTable.MODE)) {
            return Mode.of(value).map(Mode::toString).orElseGet(() -> PhpLiterals.write(value));
        }
        boolean inherits = files.config()
                .find(CLASS)
                .map(files.config().evaluator()::lineage)
                .filter(lineage -> lineage.includes(BASE))
                .isPresent();
        return Level.of(value)
                .map(level -> (inherits ? "self" : "\\" + BASE) + "::" + level)
                .orElseGet(() -> PhpLiterals.write(value));
    }

    private Map<String, PhpValue> stored(String table) {
        return Objects.requireNonNull(guards.tables().get(table)).own();
    }
}
