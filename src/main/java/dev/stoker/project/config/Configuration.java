package dev.stoker.project.config;

import dev.stoker.core.StokerException;
import dev.stoker.php.edit.PhpEditor;
import dev.stoker.php.eval.Evaluator;
import dev.stoker.php.eval.Origin;
import dev.stoker.php.eval.PhpObject;
import dev.stoker.php.model.Names;
import dev.stoker.php.model.PhpClass;
import dev.stoker.php.model.PhpFile;
import dev.stoker.project.Project;
import dev.stoker.project.change.PlannedChange;
import dev.stoker.project.env.EnvVariables;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The project's config classes as the running application would have them. Files are read on first use and then kept,
 * so ask {@link Project#config()} again for a fresh view.
 */
public final class Configuration {
    private final Project project;
    private final Map<String, String> serverVariables;
    private final List<PhpFile> standIns;
    private final Map<String, Optional<PhpObject>> objects = new HashMap<>();
    private @Nullable Boot boot;

    public Configuration(Project project) {
        this(project, Map.of(), List.of());
    }

    private Configuration(Project project, Map<String, String> serverVariables, List<PhpFile> standIns) {
        this.project = project;
        this.serverVariables = serverVariables;
        this.standIns = standIns;
    }

    /** As on a server that has these environment variables, which beat {@code .env}. */
    public Configuration withVariables(Map<String, String> variables) {
        Map<String, String> all = new LinkedHashMap<>(serverVariables);
        all.putAll(variables);
        return new Configuration(project, all, standIns);
    }

    /** With PHP source that stands in for a package's config classes when {@code vendor} lacks them. */
    public Configuration withDefaults(String php) {
        PhpFile file = PhpFile.parse(null, "the package's defaults", php.getBytes(StandardCharsets.UTF_8));
        return new Configuration(
                project,
                serverVariables,
                Stream.concat(standIns.stream(), Stream.of(file.requireValid())).toList());
    }

    /** The constant {@code ENVIRONMENT}. */
    public String environment() {
        return Boot.environment(variables());
    }

    public synchronized EnvVariables variables() {
        // The variables alone need no PHP, so a broken config file does not hide them.
        return boot == null ? project.env().variables(serverVariables) : boot.variables();
    }

    public Autoloader autoloader() {
        return boot().autoloader();
    }

    /** A new evaluator that knows the project's constants, classes and variables. */
    public Evaluator evaluator() {
        return boot().newEvaluator();
    }

    /** The class that {@code config(name)} gives: for a short name the application's, or else a module's. */
    public Optional<PhpClass> find(String name) {
        Autoloader autoloader = autoloader();
        if (name.contains("\\")) {
            return autoloader.find(name);
        }
        if (!name.matches("\\w+")) {
            return Optional.empty();
        }
        return autoloader
                .find("Config\\" + name)
                .or(() -> autoloader.search("Config/" + name + ".php").stream()
                        .flatMap(file -> file.requireValid().classes().stream())
                        .findFirst())
                .or(() -> standIns.stream()
                        .flatMap(file -> file.classes().stream())
                        .filter(type -> type.shortName().equals(name))
                        .findFirst());
    }

    /** The name of the class in {@code app/Config} that is spelt like this in any letter case. */
    public Optional<String> classNamed(String name) {
        return Stream.ofNullable(boot().paths().app().resolve("Config").toFile().list())
                .flatMap(Stream::of)
                .filter((name + ".php")::equalsIgnoreCase)
                .map(file -> file.substring(0, name.length()))
                .findFirst();
    }

    /** For example {@code get("Email", "SMTPPort")} or {@code get("Queue").get("redis", "host")}. */
    public ConfigValue get(String className, String... path) {
        return object(className)
                .map(object -> new ConfigValue(className, object.properties(), below -> origin(object, below)))
                .orElseGet(() -> new ConfigValue(className, null, below -> Optional.empty()))
                .get(path);
    }

    /** The registrars, variables and constructor lines that change a property, and so may undo an edit of the file. */
    public List<Origin> overrides(String className, String property) {
        return object(className).map(object -> object.overrides(property)).orElse(List.of());
    }

    /** The group that the application uses unless it names one. */
    public DatabaseGroup database() {
        return database(
                environment().equals("testing")
                        ? "tests"
                        : get("Database", "defaultGroup").text("default"));
    }

    public DatabaseGroup database(String group) {
        ConfigValue settings = get("Database", group);
        if (settings.unknown().isEmpty() && !settings.isArray()) {
            throw new StokerException(
                    "app/Config/Database.php declares no connection group \"" + group + "\".",
                    "Add the group there. A variable in .env cannot create one.");
        }
        return new DatabaseGroup(group, settings, boot().paths());
    }

    public List<String> databaseGroups() {
        ConfigValue database = get("Database");
        return database.keys().stream()
                .filter(key -> database.get(key).isArray())
                .toList();
    }

    /** The zone of the wall-clock times in the application's DATETIME columns. */
    public ZoneId timeZone() {
        ConfigValue setting = get("App", "appTimezone");
        String written = setting.text("UTC");
        // PHP, unlike Java, ignores the case of a zone's name.
        String id = ZoneId.getAvailableZoneIds().stream()
                .filter(written::equalsIgnoreCase)
                .findFirst()
                .orElse(written);
        try {
            return ZoneId.of(id, ZoneId.SHORT_IDS);
        } catch (DateTimeException invalid) {
            throw new StokerException(
                    "\"" + written + "\" is not a time zone"
                            + setting.origin().map(at -> ", at " + at).orElse("") + ".",
                    "Use a name such as Europe/Lisbon.");
        }
    }

    /**
     * Plans an edit of the class in {@code app/Config}. If only a module has the class, the plan creates one that extends
     * it. The plan applies only while the file is as this configuration read it.
     */
    public PlannedChange edit(String className, UnaryOperator<PhpEditor> edit) {
        String shortName = Names.lastPart(className);
        Path path = boot().paths().app().resolve("Config/" + shortName + ".php");
        Optional<PhpFile> existing = autoloader().file(path);
        PhpFile start = existing.orElseGet(() -> {
            PhpClass parent = find(className)
                    .orElseThrow(() -> new StokerException(
                            "The project has no config class " + className + ".",
                            "Install the package that brings it."));
            String source = "<?php\n\nnamespace Config;\n\nuse %s as Base%s;\n\nclass %s extends Base%s\n{\n}\n"
                    .formatted(parent.name(), shortName, shortName, shortName);
            return PhpFile.parse(path, project.display(path), source.getBytes(StandardCharsets.UTF_8));
        });
        PhpEditor edited = edit.apply(PhpEditor.of(start, evaluator()));
        return new PlannedChange(
                path,
                start.name(),
                existing.map(PhpFile::bytes).orElse(null),
                edited.file().bytes());
    }

    private synchronized Optional<Origin> origin(PhpObject object, List<String> path) {
        return object.origin(path);
    }

    private synchronized Optional<PhpObject> object(String className) {
        return objects.computeIfAbsent(className, name -> find(name).map(evaluator()::construct));
    }

    private synchronized Boot boot() {
        if (boot == null) {
            boot = Boot.of(project, variables(), standIns);
        }
        return boot;
    }
}
