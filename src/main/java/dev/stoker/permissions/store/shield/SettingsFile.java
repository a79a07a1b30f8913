package dev.stoker.permissions.store.shield;

import dev.stoker.core.StokerException;
import dev.stoker.permissions.store.Writes;
import dev.stoker.php.edit.PhpLiterals;
import dev.stoker.php.model.PhpClass;
import dev.stoker.php.model.PhpFile;
import dev.stoker.php.value.Casts;
import dev.stoker.php.value.Location;
import dev.stoker.php.value.PhpArray;
import dev.stoker.php.value.PhpValue;
import dev.stoker.project.Project;
import dev.stoker.project.change.PlannedChange;
import dev.stoker.project.config.ConfigValue;
import dev.stoker.project.config.Configuration;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The file that the {@code file} handler of Settings keeps for one class. The handler itself rewrites it whole. */
final class SettingsFile implements Overrides {
    private final Path path;
    private final String name;
    private final Optional<PhpFile> file;
    private final PhpValue content;

    SettingsFile(Project project, Configuration config, ConfigValue options, PhpClass type) {
        String folder = options.get("path")
                .text(project.paths().writable().resolve("settings").toString());
        this.path = project.paths()
                .publicFolder()
                .resolve(folder)
                .resolve(type.name().replace('\\', '_') + ".php")
                .normalize();
        this.name = project.display(path);
        this.file = config.autoloader().file(path).map(PhpFile::requireValid);
        this.content = file.flatMap(found -> found.source().root().child("return_statement"))
                .flatMap(statement -> statement.parts().stream().findFirst())
                .map(returned -> config.evaluator().evaluate(type, returned))
                .orElse(PhpArray.EMPTY);
        if (content.firstUnknown().isPresent()) {
            throw new StokerException(
                    name + " holds code, and not only the values that Settings writes there.",
                    "Restore or delete the file.");
        }
    }

    @Override
    public Optional<PhpValue> get(String property) {
        Optional<String> type = content.at(List.of(property, "type")).flatMap(Casts::toText);
        return content.at(List.of(property, "value"))
                .filter(value -> !value.equals(PhpValue.NULL) && type.isPresent())
                .map(value -> value instanceof PhpValue.Text text
                        ? Overrides.decode(text.value(), type.orElseThrow(), new Location(name, 1))
                        : value);
    }

    @Override
    public String describe(String property) {
        return name;
    }

    @Override
    public Map<String, Object> stamps() {
        return Map.of(name, content);
    }

    @Override
    public void plan(Map<String, PhpValue> changed, Writes writes) {
        PhpValue all = content;
        for (Map.Entry<String, PhpValue> entry : changed.entrySet()) {
            all = all.withAt(List.of(entry.getKey(), "value"), entry.getValue())
                    .withAt(List.of(entry.getKey(), "type"), PhpValue.of(Overrides.typeOf(entry.getValue())));
        }
        String php = "<?php\n\nreturn " + PhpLiterals.write(all) + ";\n";
        writes.add(new PlannedChange(
                path, name, file.map(PhpFile::bytes).orElse(null), php.getBytes(StandardCharsets.UTF_8)));
    }
}
