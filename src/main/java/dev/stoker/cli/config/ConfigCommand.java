package dev.stoker.cli.config;

import dev.stoker.cli.ChangeOptions;
import dev.stoker.cli.ExitStatus;
import dev.stoker.cli.ProjectOption;
import dev.stoker.cli.Terminal;
import dev.stoker.core.Finding;
import dev.stoker.core.StokerException;
import dev.stoker.core.StokerHome;
import dev.stoker.project.Project;
import dev.stoker.project.change.PlannedChange;
import dev.stoker.project.config.ConfigChecks;
import dev.stoker.project.config.ConfigValue;
import dev.stoker.project.config.Configuration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "config", description = "Show the configuration that the application really has, and edit .env.")
public final class ConfigCommand {
    private final Terminal terminal;
    private final StokerHome home;

    public ConfigCommand(Terminal terminal, StokerHome home) {
        this.terminal = terminal;
        this.home = home;
    }

    @Command(
            name = "show",
            sortOptions = false,
            description = "Show effective values and where each was set. Secrets are masked.")
    int show(
            @Parameters(
                            paramLabel = "NAME",
                            arity = "0..*",
                            description = "Such as Email or Database.default. Default: App, Database, Email.")
                    @Nullable
                    List<String> names,
            @Option(
                            names = "--variable",
                            paramLabel = "NAME=VALUE",
                            description = "A variable that the server sets, which beats .env.")
                    @Nullable
                    Map<String, String> variables,
            @Option(names = "--json", description = "Print the values as JSON.") boolean json,
            @Mixin ProjectOption option) {
        Project project = option.open();
        Configuration config = project.config().withVariables(variables == null ? Map.of() : variables);
        List<ConfigValue> values = names == null
                ? Stream.of("App", "Database", "Email")
                        .map(config::get)
                        .filter(ConfigValue::exists)
                        .toList()
                : names.stream().map(name -> find(config, name)).toList();
        ConfigReport report = new ConfigReport(config.environment(), values);
        if (json) {
            terminal.printJson(report.json());
        } else {
            report.print(terminal.out());
        }
        List<Finding> findings = ConfigChecks.ofEnvFile(project, config);
        findings.forEach(finding -> terminal.err().println(finding.problem() + " " + finding.nextStep()));
        return report.hasUnknowns() || !findings.isEmpty() ? ExitStatus.NEEDS_ATTENTION : ExitStatus.DONE;
    }

    @Command(name = "set", sortOptions = false, description = "Set a variable in .env, changing nothing else.")
    int set(
            @Parameters(paramLabel = "NAME") String name,
            @Parameters(paramLabel = "VALUE") String value,
            @Mixin ChangeOptions change,
            @Mixin ProjectOption option) {
        Project project = option.open();
        PlannedChange planned = project.env().with(name, value).change();
        return change.carryOut(
                "Set " + name + " in " + planned.name(), List.of(planned), false, project, terminal, home);
    }

    @Command(name = "unset", sortOptions = false, description = "Remove a variable from .env.")
    int unset(@Parameters(paramLabel = "NAME") String name, @Mixin ChangeOptions change, @Mixin ProjectOption option) {
        Project project = option.open();
        PlannedChange planned = project.env().without(name).change();
        return change.carryOut(
                "Remove " + name + " from " + planned.name(), List.of(planned), true, project, terminal, home);
    }

    private static ConfigValue find(Configuration config, String name) {
        String[] parts = name.split("\\.", -1);
        ConfigValue value =
                config.get(config.classNamed(parts[0]).orElse(parts[0]), Arrays.copyOfRange(parts, 1, parts.length));
        if (!value.exists()) {
            throw new StokerException(
                    "The project's configuration has no " + name + ".",
                    "Name a class in app/Config, and after dots a property and its keys, as in Database.default.port.");
        }
        return value;
    }
}
