package dev.stoker.permissions.store;

import dev.stoker.php.edit.PhpEditor;
import dev.stoker.php.eval.Origin;
import dev.stoker.php.model.PhpClass;
import dev.stoker.php.model.PhpFile;
import dev.stoker.php.value.PhpValue;
import dev.stoker.project.Project;
import dev.stoker.project.change.PlannedChange;
import dev.stoker.project.config.ConfigValue;
import dev.stoker.project.config.Configuration;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The files of config and model classes, and which of their values an edit of the file would not change. */
public record ClassFiles(Project project, Configuration config) {
    /** Whether the class is the application's, and not a package's. */
    public boolean isOwn(PhpClass type) {
        Path path = type.file().path();
        return path != null
                && path.startsWith(project.root())
                && !project.display(path).startsWith("vendor/")
                && project.packages().all().stream().noneMatch(each -> path.startsWith(each.folder()));
    }

    public PlannedChange edit(PhpClass type, UnaryOperator<PhpEditor> edit) {
        PhpFile file = type.file();
        return new PlannedChange(
                Objects.requireNonNull(file.path()),
                file.name(),
                file.bytes(),
                edit.apply(PhpEditor.of(file, config.evaluator())).file().bytes());
    }

    /** Edits the application's class wherever it lies, and creates one in app/Config if only a package has it. */
    public PlannedChange editConfig(String name, UnaryOperator<PhpEditor> edit) {
        return config.find(name)
                .filter(this::isOwn)
                .map(type -> edit(type, edit))
                .orElseGet(() -> config.edit(name, edit));
    }

    public String configFile(String name) {
        return config.find(name)
                .filter(this::isOwn)
                .map(type -> type.file().name())
                .orElseGet(() -> project.display(project.paths().app().resolve("Config/" + name + ".php")));
    }

    public Map<String, Object> stamp(String name) {
        return Map.of(
                configFile(name),
                config.find(name).map(type -> type.file().source().text()).orElse(""));
    }

    /** Why the file does not decide this value or something in it, as a clause. */
    public Optional<String> whyOverridden(ConfigValue value) {
        return ownOverride(value)
                .or(() -> value.keys().stream()
                        .flatMap(key -> whyOverridden(value.get(key)).stream())
                        .findFirst());
    }

    public Optional<String> ownOverride(ConfigValue value) {
        return value.origin()
                .filter(origin -> origin.kind() != Origin.Kind.DECLARED && origin.kind() != Origin.Kind.INHERITED)
                .map(origin -> "is set at " + origin + ", which beats the config file");
    }

    void noteCache(Writes writes) {
        if (!writes.files().isEmpty()
                && config.get("Optimize", "configCacheEnabled").value().equals(PhpValue.of(true))) {
            writes.note("The application caches its config. Run php spark cache:clear after saving.");
        }
    }
}
