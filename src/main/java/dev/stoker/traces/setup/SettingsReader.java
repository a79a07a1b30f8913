package dev.stoker.traces.setup;

import dev.stoker.core.SafeFiles;
import dev.stoker.php.eval.Evaluator;
import dev.stoker.php.model.PhpFile;
import dev.stoker.php.syntax.PhpNode;
import dev.stoker.php.value.Casts;
import dev.stoker.php.value.Location;
import dev.stoker.php.value.PhpArray;
import dev.stoker.php.value.PhpValue;
import dev.stoker.project.config.Configuration;
import dev.stoker.project.env.DotEnv;
import dev.stoker.project.env.EnvVariables;
import dev.stoker.traces.setup.ToolSettings.Value;
import dev.stoker.traces.setup.install.RecorderFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Reads the tools' settings from where each framework keeps them, without running PHP. */
final class SettingsReader {
    private SettingsReader() {}

    static ToolSettings ofCodeIgniter(Configuration config, Tool tool) {
        Map<Setting, Value> values = new EnumMap<>(Setting.class);
        if (tool == Tool.PERFBASE) {
            // The package's constructor only lays .env over these, which is done below.
            config.find("Perfbase").map(config.evaluator()::declare).ifPresent(declared -> {
                for (Setting setting : Setting.of(tool)) {
                    List<String> path = List.of(setting.key(tool));
                    declared.origin(path)
                            .ifPresent(origin -> declared.properties()
                                    .at(path)
                                    .ifPresent(
                                            value -> values.put(setting, Value.of(setting, value, origin.toString()))));
                }
            });
        }
        addVariables(values, tool, config.variables());
        return new ToolSettings(tool, Framework.CODEIGNITER, values);
    }

    static ToolSettings ofOther(Path folder, Framework framework, Tool tool) {
        Map<Setting, Value> values = new EnumMap<>(Setting.class);
        if (framework == Framework.DRUPAL && tool == Tool.PERFBASE) {
            Setting.of(tool)
                    .forEach(setting ->
                            values.put(setting, new Value(List.of(), "set in Drupal's admin form, if at all", false)));
        }
        Evaluator evaluator = new Evaluator(
                name -> Optional.empty(),
                DotEnv.read(folder.resolve(".env"), ".env").variables());
        List<Path> files =
                tool == Tool.RECORDER ? List.of(folder.resolve(RecorderFiles.SETTINGS)) : framework.markersIn(folder);
        for (Path file : files) {
            String name = folder.relativize(file).toString().replace('\\', '/');
            SafeFiles.read(file).ifPresent(bytes -> {
                PhpValue block = block(PhpFile.parse(file, name, bytes), evaluator, framework, tool);
                for (Setting setting : Setting.of(tool)) {
                    block.at(path(setting, tool))
                            .ifPresent(value -> values.put(setting, Value.of(setting, value, name)));
                }
            });
        }
        return new ToolSettings(tool, framework, values);
    }

    private static void addVariables(Map<Setting, Value> values, Tool tool, EnvVariables variables) {
        for (Setting setting : Setting.of(tool)) {
            String upper = "STOKER_" + setting.snakeKey(tool).toUpperCase(Locale.ROOT);
            for (String name :
                    tool == Tool.RECORDER ? List.of(upper, setting.variable(tool)) : List.of(setting.variable(tool))) {
                String origin = variables.where(name).map(Location::toString).orElse("server variable");
                variables.get(name).ifPresent(text -> values.put(setting, Value.of(setting, text, origin)));
            }
        }
    }

    private static List<String> path(Setting setting, Tool tool) {
        if (tool == Tool.RECORDER) {
            return List.of(setting.key(tool));
        }
        return setting.isPatterns() ? List.of(setting.snakeKey(tool).split("_", -1)) : List.of(setting.snakeKey(tool));
    }

    /** The array of the tool's settings in this file. */
    private static PhpValue block(PhpFile file, Evaluator evaluator, Framework framework, Tool tool) {
        PhpNode root = file.source().root();
        if (tool == Tool.PERFBASE && framework == Framework.DRUPAL) {
            PhpValue settings = PhpArray.EMPTY;
            for (PhpNode assignment : root.find(node -> node.is("assignment_expression"))) {
                List<String> keys = keysUnderSettings(assignment.field("left").orElseThrow(), file, evaluator);
                if (!keys.isEmpty() && keys.get(0).equals("perfbase")) {
                    boolean always = root.parts().stream()
                            .anyMatch(statement -> statement.parts().contains(assignment));
                    settings = settings.withAt(
                            keys,
                            always
                                    ? evaluator.evaluate(
                                            file, assignment.field("right").orElseThrow())
                                    : new PhpValue.Unknown(file.locate(assignment), "it is set under a condition"));
                }
            }
            return settings.at(List.of("perfbase")).orElse(PhpArray.EMPTY);
        }
        List<String> path =
                tool == Tool.RECORDER ? List.of() : List.of(framework == Framework.CAKEPHP ? "Perfbase" : "perfbase");
        return root.child("return_statement")
                .flatMap(statement -> statement.parts().stream().findFirst())
                .flatMap(returned -> evaluator.evaluate(file, returned).at(path))
                .orElse(PhpArray.EMPTY);
    }

    /** For {@code $settings['a']['b']}, a and b. Empty for any other target. */
    private static List<String> keysUnderSettings(PhpNode target, PhpFile file, Evaluator evaluator) {
        List<String> keys = new ArrayList<>();
        PhpNode node = target;
        while (node.is("subscript_expression") && node.parts().size() == 2) {
            keys.add(
                    0,
                    Casts.toText(evaluator.evaluate(file, node.parts().get(1))).orElse(""));
            node = node.parts().get(0);
        }
        return node.text().equals("$settings") ? keys : List.of();
    }
}
